//===- Saturation.h - Brings lemmas to bear on a clause ---------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_INDUCTION_SATURATION_H
#define CHC_LIB_STRATEGY_INDUCTION_SATURATION_H

#include "Lemma.h"

namespace chc {

/// A clause on its way to being closed, and the instances that it has used.
struct Branch {
  struct Used {
    const Lemma *lemma;
    SmallVector<Term, 4> inputs;
    bool operator==(const Used &) const = default;
  };

  /// Moves on to a descendant of the clause.
  void moveTo(const Derivation &derivation, ClauseId next);

  ClauseId id;
  std::vector<Used> used = {};
};

/// An instance that may be used, in the terms of the clause `at`.
struct Suggestion {
  const Lemma *lemma;
  Match match;
  ClauseId at;
};

/// Uses lemmas and an induction hypothesis on the clauses of a derivation. The
/// methods that return a Boolean say whether they closed the branch.
class Saturation {
public:
  /// `lemmas` may grow meanwhile. `hypothesis` is the derivation's definition.
  Saturation(Program &program, Derivation &derivation,
             const std::vector<const Lemma *> &lemmas, const Lemma &hypothesis,
             const Budget &budget)
      : program(program), derivation(derivation), lemmas(lemmas),
        hypothesis(hypothesis), budget(budget) {}

  /// Reduces the clause, and uses the lemmas that need no new atoms.
  bool simplify(Branch &branch);
  /// New instances of the hypothesis, those that match most atoms first.
  std::vector<Suggestion> suggestHypotheses(const Branch &branch) const;
  /// Uses the instances, adding the atoms that they need.
  bool use(Branch &branch, ArrayRef<Suggestion> suggestions);
  /// Rewrites with all lemmas in all directions for a few rounds, keeping both
  /// sides, so that no order of terms is needed and none can loop. Changes
  /// nothing unless it closes the branch with this share of the budget.
  bool close(const Branch &branch, double share);

  /// A step that tells apart the cases of a condition, if the clause has one.
  std::optional<Step> findGuard(ClauseId id);

private:
  bool moveOn(Branch &branch, Survivor next);
  bool reduce(Branch &branch);
  bool isNew(const Branch &branch, const Lemma &lemma,
             const Substitution &terms) const;
  bool saturate(Branch branch, ArrayRef<const Lemma *> allowed, unsigned rounds,
                unsigned splits);

  Program &program;
  Derivation &derivation;
  const std::vector<const Lemma *> &lemmas;
  const Lemma &hypothesis;
  Budget budget;
};

} // namespace chc

#endif // CHC_LIB_STRATEGY_INDUCTION_SATURATION_H
