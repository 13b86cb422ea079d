//===- Functionality.cpp - Proves that outputs are unique -----------------===//

#include "chc/Analysis/Functions.h"
#include "chc/Analysis/Tactics.h"

using namespace chc;

namespace {
/// Unfolds both atoms of each claim. Two clauses must then either exclude each
/// other, or agree once their calls are merged.
class FunctionalityProver {
public:
  FunctionalityProver(Theory &theory, ModeLookup modeOf, const Budget &budget)
      : theory(theory), modeOf(modeOf), budget(budget),
        derivation(std::make_unique<Derivation>(theory)) {}
  bool run(ArrayRef<Predicate> group);

private:
  std::optional<step::Use> findHypothesis(ClauseId id) const;
  bool close(ClauseId id, unsigned unfoldings);
  bool closeByUnfolding(ClauseId id, unsigned atom, unsigned unfoldings);

  Theory &theory;
  ModeLookup modeOf;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
  llvm::DenseMap<Predicate, Predicate> claims;
};
} // namespace

/// A use of a claim for two recursive calls whose outputs may still differ.
std::optional<step::Use>
FunctionalityProver::findHypothesis(ClauseId id) const {
  const Clause &clause = (*derivation)[id].clause;
  for (auto [second, b] : llvm::enumerate(clause.body)) {
    Predicate claim = claims.lookup(b.predicate);
    for (unsigned first = 0; claim && first < second; ++first) {
      const Atom &a = clause.body[first];
      Mode mode = modeOf(b.predicate);
      if (!haveSameInputs(theory, clause, a, b, mode) ||
          haveSameInputs(theory, clause, a, b, Mode()))
        continue;
      Instance instance{{first, unsigned(second)},
                        Substitution(ArrayRef(a.args))};
      instance.terms.append(outputsOf(b, mode));
      return step::Use{id, claim, instance};
    }
  }
  return std::nullopt;
}

bool FunctionalityProver::closeByUnfolding(ClauseId id, unsigned atom,
                                           unsigned unfoldings) {
  std::optional<ClauseIds> cases = attempt(*derivation, step::Unfold{id, atom});
  return cases && llvm::all_of(*cases, [&](ClauseId next) {
           return close(next, unfoldings);
         });
}

bool FunctionalityProver::close(ClauseId id, unsigned unfoldings) {
  for (unsigned uses = 0; uses < 8; ++uses) {
    Survivor merged = mergeAll(*derivation, id);
    if (!merged)
      return true;
    id = *merged;
    std::optional<step::Use> use = findHypothesis(id);
    std::optional<ClauseIds> sides =
        use ? attempt(*derivation, *use) : std::nullopt;
    if (!sides)
      break;
    // The side that was folded holds, as the claim's model is false.
    if (sides->empty() || !(*derivation)[sides->back()].folds.empty())
      return true;
    id = sides->back();
  }
  if (!prune(*derivation, id))
    return true;
  if (unfoldings == 0 || budget.exhausted())
    return false;
  for (auto [i, atom] : llvm::enumerate((*derivation)[id].clause.body))
    if (!theory.index().isRecursive(atom.predicate) ||
        llvm::any_of(inputsOf(atom, modeOf(atom.predicate)),
                     [](Term arg) { return arg->is(Op::Construct); }))
      return closeByUnfolding(id, i, unfoldings - 1);
  return false;
}

bool FunctionalityProver::run(ArrayRef<Predicate> group) {
  Context &context = theory.context();
  Model model;
  ClauseIds opened;
  for (Predicate predicate : group) {
    if (modeOf(predicate).outputs == 0)
      continue;
    Predicate claim = context.declarePredicate("functional", {});
    std::optional<ClauseIds> ids = attempt(
        *derivation, step::Functional{claim, predicate, modeOf(predicate)});
    if (!ids)
      return false;
    opened.append(*ids);
    claims[predicate] = claim;
    model[claim] = context.boolean(false);
  }
  for (ClauseId id : opened) {
    std::optional<ClauseIds> cases = attempt(*derivation, step::Unfold{id, 1});
    if (!cases || !llvm::all_of(*cases, [&](ClauseId next) {
          return closeByUnfolding(next, 0, /*unfoldings=*/3);
        }))
      return false;
  }
  return claims.empty() ||
         !llvm::errorToBool(theory.establish(derivation, std::move(model)));
}

bool chc::proveFunctional(Theory &theory, ArrayRef<Predicate> group,
                          ModeLookup modeOf, const Budget &budget) {
  return FunctionalityProver(theory, modeOf, budget).run(group);
}
