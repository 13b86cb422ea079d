//===- RefuterSupport.h - The parts of the refuter --------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_REFUTERSUPPORT_H
#define CHC_LIB_STRATEGY_REFUTATION_REFUTERSUPPORT_H

#include "NarrowingSearch.h"
#include "chc/Analysis/Evaluator.h"

namespace chc {

/// Runs the goals on random inputs of several sizes.
class RandomTester {
public:
  RandomTester(Context &context, const Problem &problem);

  /// Goes on to the next refutation, which has yet to be checked.
  std::optional<Refutation> next(Budget budget);
  /// Whether it has nothing to test, or has used all the memory that it may.
  bool isExhausted() const;
  Mode modeOf(Predicate predicate) const { return evaluator.modeOf(predicate); }

private:
  /// A goal, or a clause whose nullary head leads to `false` by `rest`.
  struct Target {
    unsigned position;
    Evaluator::Query query;
    Refutation rest;
  };

  /// A size of inputs, where 0 stands for the pools of `TestData`, with its
  /// share of the work.
  struct Scale {
    unsigned size;
    unsigned share;
    uint64_t work = 0;
    unsigned turn = 0;
  };

  Context &context;
  Evaluator evaluator;
  std::vector<Target> targets;
  std::vector<Scale> scales{{3, 6},  {5, 4},  {0, 2},  {8, 2},
                            {16, 1}, {48, 1}, {128, 1}};
  size_t termMemory = 0;
};

/// Checks `steps`, and keeps just those that `false` depends on, each fact
/// once.
std::optional<Refutation> checkAndPrune(Context &context,
                                        const Problem &problem,
                                        const Refutation &steps);

/// Looks for a shorter refutation than the checked `steps`, by making the
/// inputs of its goal smaller.
Refutation shrink(narrowing::Program &program,
                  narrowing::ResidualSolver &residuals, Refutation steps,
                  Budget budget);

} // namespace chc

#endif // CHC_LIB_STRATEGY_REFUTATION_REFUTERSUPPORT_H
