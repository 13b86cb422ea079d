//===- Lemma.cpp - Statements that a proof can use ------------------------===//

#include "Lemma.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace chc;
using llvm::SmallBitVector;

/// For each atom: itself and the atoms that compute its inputs.
static std::vector<SmallBitVector> conesOf(const Program &program,
                                           const Pattern &pattern) {
  ArrayRef<Atom> atoms = pattern.clause().body;
  std::vector<SmallBitVector> cones(atoms.size(), SmallBitVector(atoms.size()));
  llvm::SmallDenseMap<Term, unsigned> producers;
  for (unsigned atom : pattern.order()) {
    cones[atom].set(atom);
    SmallVector<Term> vars;
    for (Term input : program.inputs(atoms[atom]))
      collectVars(input, vars);
    for (Term var : vars)
      if (producers.contains(var))
        cones[atom] |= cones[producers[var]];
    for (Term output : program.outputs(atoms[atom]))
      collectVars(output, vars);
    for (Term var : vars)
      if (!llvm::is_contained(pattern.inputs(), var))
        producers.try_emplace(var, atom);
  }
  return cones;
}

Lemma::Lemma(const Program &program, const Clause &definition, Term conclusion)
    : program(&program), body(program, definition), conclusion(conclusion) {
  ArrayRef<Atom> atoms = definition.body;
  std::vector<SmallBitVector> cones = conesOf(program, body);
  std::vector<SmallBitVector> roots;
  SmallBitVector required(atoms.size());
  for (auto [i, cone] : llvm::enumerate(cones)) {
    if (llvm::count_if(cones, [i](auto &other) { return other.test(i); }) == 1)
      roots.push_back(cone);
    if (!program.isTotal(atoms[i].predicate))
      required |= cone;
  }
  auto consider = [&](SmallBitVector chosen) {
    chosen |= required;
    SmallVector<unsigned> trigger;
    SmallVector<Term> vars;
    for (unsigned atom : body.order())
      if (chosen.test(atom)) {
        trigger.push_back(atom);
        for (Term arg : atoms[atom].args)
          collectVars(arg, vars);
      }
    if (!llvm::is_contained(triggers, trigger) &&
        llvm::all_of(body.inputs(),
                     [&](Term var) { return llvm::is_contained(vars, var); }))
      triggers.push_back(trigger);
  };
  llvm::for_each(roots, consider);
  if (triggers.empty())
    for (auto [i, root] : llvm::enumerate(roots))
      for (const SmallBitVector &other : ArrayRef(roots).take_front(i))
        consider(root | other);
  if (triggers.empty())
    consider(SmallBitVector(atoms.size(), true));
}

std::vector<Match> Lemma::suggest(const Clause &clause) const {
  std::vector<Match> matches;
  for (ArrayRef<unsigned> trigger : triggers)
    llvm::append_range(matches, body.find(clause, trigger));
  // A sum does not determine its parts.
  llvm::erase_if(matches, [&](const Match &match) {
    return llvm::any_of(body.inputs(),
                        [&](Term var) { return !match.terms[var->index]; });
  });
  return matches;
}

/// Whether the clause contradicts a constraint that `terms` already determine.
bool Lemma::isRefuted(const Clause &clause, const Substitution &terms) const {
  Context &context = program->context();
  return llvm::any_of(body.clause().constraints, [&](Term constraint) {
    return isBound(constraint, terms) &&
           plainlyEntails(
               program->theory(), clause,
               context.negation(substitute(context, constraint, terms)));
  });
}

std::optional<Survivor> Lemma::tryToUse(Derivation &derivation, ClauseId id,
                                        const Substitution &terms) const {
  Context &context = program->context();
  if (isRefuted(derivation[id].clause, terms))
    return std::nullopt;
  ClauseId before = id;
  std::optional<Instance> instance = body.complete(derivation, id, terms);
  if (!instance)
    return std::nullopt;
  const Clause &clause = derivation[id].clause;
  Term gain = simplify(
      context, context.make(Op::Implies, {body.conditionOf(clause, *instance),
                                          substitute(context, conclusion,
                                                     instance->terms)}));
  if (gain->isTrue() || (id == before && !gain->isFalse() &&
                         plainlyEntails(program->theory(), clause, gain)))
    return std::nullopt;

  Predicate name = body.clause().head.predicate;
  std::optional<ClauseIds> sides =
      attempt(derivation, step::Use{id, name, *instance});
  if (!sides || (derivation.definitionOf(name) &&
                 llvm::errorToBool(derivation.checkDescent())))
    return std::nullopt;
  // A side that was folded needs no more work, as the model will be false.
  if (sides->empty() || !derivation[sides->back()].folds.empty())
    return Survivor();
  return sides->back();
}

std::optional<Survivor> Lemma::use(Derivation &derivation, ClauseId id,
                                   const Substitution &terms) const {
  size_t mark = derivation.mark();
  std::optional<Survivor> result = tryToUse(derivation, id, terms);
  if (!result)
    derivation.rollback(mark);
  return result;
}
