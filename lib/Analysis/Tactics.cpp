//===- Tactics.cpp - Small combinations of rules --------------------------===//

#include "chc/Analysis/Tactics.h"
#include "chc/Logic/Polynomial.h"
#include "llvm/ADT/Sequence.h"

using namespace chc;

std::optional<ClauseIds> chc::attempt(Derivation &derivation,
                                      const Step &step) {
  return llvm::expectedToOptional(derivation.apply(step));
}

Survivor chc::advance(Derivation &derivation, ClauseId id, const Step &step) {
  std::optional<ClauseIds> results = attempt(derivation, step);
  if (!results)
    return id;
  return results->empty() ? Survivor() : results->front();
}

ClauseIds chc::openGoals(Derivation &derivation, const Clause *claim) {
  if (claim)
    return cantFail(derivation.apply(step::Define{*claim}));
  ClauseIds opened;
  for (unsigned i = 0; i < derivation.theory().index().goals().size(); ++i)
    opened.append(cantFail(derivation.apply(step::Goal{i})));
  return opened;
}

bool chc::plainlyEntails(const Theory &theory, const Clause &clause,
                         Term formula) {
  return theory.entails(clause, formula, Theory::Effort::Plain);
}

Survivor chc::prune(Derivation &derivation, ClauseId id) {
  const Theory &theory = derivation.theory();
  if (!theory.solver().isPlainlyUnsat(theory.hypotheses(derivation[id].clause)))
    return id;
  return advance(derivation, id, step::Delete{id});
}

std::optional<ClauseIds> chc::branch(Derivation &derivation, const Step &step) {
  std::optional<ClauseIds> results = attempt(derivation, step);
  if (results)
    llvm::erase_if(*results,
                   [&](ClauseId id) { return !prune(derivation, id); });
  return results;
}

static SmallVector<Term, 4> argsOf(const Atom &atom, Mode mode, bool outputs) {
  SmallVector<Term, 4> args;
  for (auto [i, arg] : llvm::enumerate(atom.args))
    if (mode.isOutput(i) == outputs)
      args.push_back(arg);
  return args;
}

SmallVector<Term, 4> chc::inputsOf(const Atom &atom, Mode mode) {
  return argsOf(atom, mode, /*outputs=*/false);
}

SmallVector<Term, 4> chc::outputsOf(const Atom &atom, Mode mode) {
  return argsOf(atom, mode, /*outputs=*/true);
}

bool chc::haveSameInputs(const Theory &theory, const Clause &clause,
                         const Atom &a, const Atom &b, Mode mode) {
  if (a.predicate != b.predicate)
    return false;
  SmallVector<unsigned, 4> differing;
  for (unsigned i = 0; i < a.args.size(); ++i) {
    if (mode.isOutput(i) || a.args[i] == b.args[i])
      continue;
    if (!a.args[i]->sort->isInt() ||
        difference(a.args[i], b.args[i]).isConstant())
      return false;
    differing.push_back(i);
  }
  return llvm::all_of(differing, [&](unsigned i) {
    return plainlyEntails(theory, clause,
                          theory.context().equal(a.args[i], b.args[i]));
  });
}

std::optional<step::Merge> chc::findMerge(const Derivation &derivation,
                                          ClauseId id) {
  const Theory &theory = derivation.theory();
  const Clause &clause = derivation[id].clause;
  for (auto [second, atom] : llvm::enumerate(clause.body))
    for (const Theory::Functionality &fact :
         theory.functionalityOf(atom.predicate))
      for (unsigned first = 0; first < second; ++first)
        if (haveSameInputs(theory, clause, clause.body[first], atom, fact.mode))
          return step::Merge{id, first, unsigned(second), fact.mode};
  return std::nullopt;
}

Survivor chc::mergeAll(Derivation &derivation, ClauseId id) {
  while (std::optional<step::Merge> merge = findMerge(derivation, id)) {
    Survivor next = advance(derivation, id, *merge);
    if (!next || *next == id)
      return next;
    id = *next;
  }
  return id;
}

void chc::carry(const Derivation &derivation, ClauseId from, ClauseId to,
                llvm::MutableArrayRef<Term> terms) {
  SmallVector<const Substitution *, 16> path;
  for (ClauseId id = to; id != from; id = *derivation[id].parent)
    if (!derivation[id].solution.empty())
      path.push_back(&derivation[id].solution);
  for (const Substitution *solution : llvm::reverse(path))
    for (Term &term : terms)
      if (term)
        term = instantiate(derivation.theory().context(), term, *solution);
}

SmallVector<unsigned, 4> chc::allAtoms(const Clause &clause) {
  return llvm::to_vector<4>(llvm::seq<unsigned>(clause.body.size()));
}
