//===- InductionAttempt.h - One proof by induction --------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_INDUCTION_INDUCTIONATTEMPT_H
#define CHC_LIB_STRATEGY_INDUCTION_INDUCTIONATTEMPT_H

#include "Saturation.h"
#include "chc/Strategy/Induction.h"

namespace chc {

/// Searches for a derivation in which each clause of one definition is removed
/// or is folded with that definition, so that `false` is a model.
class InductionAttempt {
public:
  using Effort = InductionProver::Effort;
  using Outcome = InductionProver::Outcome;

  InductionAttempt(InductionProver &prover, const Clause &definition,
                   const Budget &budget);

  /// Establishes the definition as a lemma, unless the outcome says otherwise.
  Outcome run(Effort effort);

private:
  std::vector<Step> chooseSplits(ClauseId id) const;
  std::optional<Step> findUnblocking(ClauseId id) const;
  bool splitsInput(ClauseId id, const Step &unfold) const;
  bool solveCases(const Branch &branch, const Step &split, Effort effort);
  bool solve(Branch branch, Effort effort);
  bool solveStuck(const Branch &branch, Effort effort);
  std::vector<std::vector<Suggestion>>
  chooseHypotheses(const Branch &branch) const;
  bool establish();

  InductionProver &prover;
  Program &program;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
  Lemma hypothesis;
  Saturation saturation;
  /// Set once tests satisfy a case, which shows the body satisfiable.
  bool refuted = false;
  unsigned nesting = 0;
};

} // namespace chc

#endif // CHC_LIB_STRATEGY_INDUCTION_INDUCTIONATTEMPT_H
