//===- NarrowingMachine.h - Resolves atoms, and propagates ------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_NARROWINGMACHINE_H
#define CHC_LIB_STRATEGY_REFUTATION_NARROWINGMACHINE_H

#include "NarrowingResiduals.h"

namespace chc::narrowing {

/// Why an atom waits: more than one rule fits it.
struct Dilemma {
  ArrayRef<Rule *> rules;
  /// The unknowns whose values could rule out some of them.
  ArrayRef<Unknown *> blockers;
  /// Later dilemmas have larger stamps.
  uint64_t stamp;
};

/// An atom of the derivation under construction.
struct Subgoal : Task {
  const Procedure *procedure;
  ArrayRef<Value> args;
  /// How many of its ancestors were resolved by a choice.
  unsigned depth;
  const Dilemma *dilemma;
  /// The next of the atoms that wait.
  Subgoal *next;
  /// Once it is resolved.
  Frame frame;
  Subgoal *premises;
};

/// Builds a derivation top-down. It makes no choice: an atom is resolved by
/// propagation only when a single rule fits it.
class Machine {
public:
  enum class Outcome : uint8_t { Failed, Stable, OutOfFuel };

  explicit Machine(const Program &program);

  /// Forgets everything, and poses the query.
  void start(const Procedure &query);
  bool resolve(Subgoal &goal, const Rule &rule, bool isChoice);
  /// Takes all forced steps, unless that needs more than `fuel` units of work.
  Outcome propagate(uint64_t fuel);
  /// The atoms that wait, the oldest first.
  void collectWaiting(std::vector<Subgoal *> &result);
  /// The steps of a complete derivation; none if some value is unspecified.
  std::optional<Refutation> derivation(const Assignment &assignment);

  Store store;

private:
  bool enter(Frame frame, ArrayRef<Value> args);
  bool mayMatch(const Rule &rule, ArrayRef<Value> args);
  bool guardsMayHold(Frame frame, const Procedure *skipped, unsigned &fuel);
  void intersectBindings(size_t firstTouched, bool isFirst);
  bool examine(Subgoal &goal);
  void suspend(Subgoal &goal);

  const Program &program;
  Store::Mark empty;
  Subgoal *root = nullptr;
  Subgoal *waiting = nullptr;
  uint64_t clock = 0;

  /// Of the atom being examined: the rules that fit, and the constructors or
  /// constants that they all give to its unknowns.
  SmallVector<Rule *, 16> fitting;
  struct Binding {
    Unknown *unknown;
    const Constructor *constructor;
    int64_t number;
  };
  SmallVector<Binding, 4> common;
};

} // namespace chc::narrowing

#endif // CHC_LIB_STRATEGY_REFUTATION_NARROWINGMACHINE_H
