//===- Catamorphisms.cpp - Finds the folds to abstract by -----------------===//

#include "Templates.h"

using namespace chc;

bool Catamorphisms::isCatamorphism(Predicate predicate) const {
  Theory &theory = program.theory();
  auto valueOf = [&](const Atom &atom) -> Term {
    SmallVector<Term, 4> values;
    for (Term arg : atom.args)
      if (!arg->sort->isBasic())
        values.push_back(arg);
    return values.size() == 1 && values[0]->sort->isRecursive() &&
                   llvm::all_of(program.outputs(atom),
                                [](Term t) { return t->sort->isBasic(); })
               ? values[0]
               : nullptr;
  };
  for (Predicate callee : theory.index().reachableFrom(predicate)) {
    if (!valueOf(makeGenericAtom(program.context(), callee)) ||
        !program.isFunctional(callee) || !program.isTotal(callee) ||
        !theory.totalityOf(callee)[0].precondition->isTrue())
      return false;
    for (const Clause &rule : theory.rulesOf(callee))
      for (const Atom &call : rule.body)
        if (!valueOf(call) ||
            !isProperSubterm(valueOf(call), valueOf(rule.head)))
          return false;
  }
  return true;
}

std::vector<Predicate> Catamorphisms::fromProblem(bool goalsOnly) const {
  std::vector<Clause> clauses;
  llvm::copy_if(
      program.theory().problem().clauses, std::back_inserter(clauses),
      [&](const Clause &clause) { return clause.isGoal() || !goalsOnly; });
  return fromClauses(clauses);
}

std::vector<Predicate>
Catamorphisms::fromClauses(ArrayRef<Clause> clauses) const {
  const Theory &theory = program.theory();
  std::vector<Predicate> roots;
  llvm::DenseSet<Predicate> seen;
  for (const Clause &clause : clauses)
    for (const Atom &atom : clause.body)
      if (!theory.providerOf(atom.predicate) &&
          seen.insert(atom.predicate).second && isCatamorphism(atom.predicate))
        roots.push_back(atom.predicate);
  return theory.index().reachableFrom(roots);
}

std::vector<Predicate> Catamorphisms::fromTemplate(Template kind,
                                                   const Budget &budget) {
  auto [known, isNew] = instances.try_emplace(kind);
  if (!isNew)
    return known->second;
  std::vector<Clause> clauses = instantiateTemplate(
      program.context(), kind, program.theory().problem().datatypes);
  if (clauses.empty())
    return {};
  for (const Clause &clause : clauses)
    if (!llvm::is_contained(known->second, clause.head.predicate))
      known->second.push_back(clause.head.predicate);
  cantFail(program.theory().extend(std::move(clauses)));
  program.analyze(known->second, budget);
  llvm::erase_if(known->second,
                 [&](Predicate p) { return !isCatamorphism(p); });
  return known->second;
}
