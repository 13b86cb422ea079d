//===- NarrowingSearch.h - Makes the choices of narrowing -------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_NARROWINGSEARCH_H
#define CHC_LIB_STRATEGY_REFUTATION_NARROWINGSEARCH_H

#include "NarrowingMachine.h"

#include <random>

namespace chc::narrowing {

/// Which of the waiting atoms to resolve next.
struct Selection {
  /// Whether those with the fewest rules come first.
  bool fewestRules = true;
  /// Whether ties go to the atom that changed last, or else to the oldest.
  bool newest = false;
  /// Whether to follow the modes, as lazy evaluation would: start from an atom
  /// whose result matters, and go to the atom that computes what it lacks.
  bool byDemand = false;
  /// Whether an atom for which every rule failed comes first while it waits.
  /// The search then backs up quickly to the choice that is to blame.
  bool lastConflict = false;
};

/// A depth-first search that can be put aside and taken up again.
class Search {
public:
  /// With a selection, it deepens iteratively on the cost of the choices, and
  /// so finds small derivations first. Without, it restarts with random
  /// selections, orders and depths, which suits large derivations.
  Search(const Program &program, ResidualSolver &residuals,
         const Procedure &query, std::optional<Selection> selection);

  /// Goes on to the next derivation, which has yet to be checked.
  std::optional<Refutation> next(Budget budget);
  /// Whether it can go no further, and whether it has seen all derivations.
  bool isExhausted() const { return exhausted; }
  bool isComplete() const { return complete; }

private:
  struct Choice {
    Store::Mark mark;
    Subgoal *goal;
    ArrayRef<Rule *> untried;
    /// Of the choices above.
    unsigned cost;
    /// Whether a rule has got past propagation.
    bool hasSurvivor;
  };

  void beginRound();
  void deepen();
  void randomize();
  bool propagate();
  std::optional<unsigned> costOf(const Choice &choice, const Rule &rule) const;
  std::optional<Refutation> descend(unsigned cost);
  bool markOutputs(Subgoal &goal, Value value, unsigned depth);
  Subgoal *select();

  Context &context;
  ResidualSolver &residuals;
  const Procedure &query;
  Machine machine;
  std::vector<Choice> choices;
  std::vector<Subgoal *> waiting;
  uint64_t stamp = 0;
  /// Only compared: it may be gone.
  Subgoal *culprit = nullptr;

  bool isRandom;
  Selection selection;
  std::minstd_rand random;
  unsigned shufflePercent = 0;

  /// The limits of this round, and whether they have cut something off.
  unsigned maxCost = 0;
  unsigned maxDepth = UINT_MAX;
  uint64_t maxWork = UINT64_MAX;
  uint64_t baseFuel = 256;
  bool wasCut = false;
  bool ranDry = false;

  unsigned round = 0;
  unsigned costStep = 4;
  uint64_t roundWork = 0;
  uint64_t lastRoundWork = 0;
  uint64_t totalWork = 0;
  uint64_t wastedWork = 0;
  uint64_t longestPropagation = 0;
  bool exhausted = false;
  bool complete = false;
};

} // namespace chc::narrowing

#endif // CHC_LIB_STRATEGY_REFUTATION_NARROWINGSEARCH_H
