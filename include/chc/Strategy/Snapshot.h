//===- Snapshot.h - The clauses that a history has reached ------*- C++ -*-===//

#ifndef CHC_STRATEGY_SNAPSHOT_H
#define CHC_STRATEGY_SNAPSHOT_H

#include "chc/Certificate/Certificate.h"

namespace chc {

struct Snapshot {
  /// The derived clauses, and then those of the program that they need. Before
  /// the first step, it is the theory's problem.
  Problem problem;
  /// The derivation's number for each derived clause.
  ClauseIds derived;
  /// Those of the proved lemmas, and then those of the derivation.
  std::vector<Clause> definitions;
  /// What is proved of the lemmas.
  Model lemmas;
  /// Whether the problem is satisfiable if the source is.
  bool isExact = true;
};

/// The open clauses: the goals, and then those of each definition. The results
/// of a step stand where its operand stood.
ClauseIds listOpenClauses(const Derivation &derivation);

Snapshot takeSnapshot(const History &history);

/// Fails, at the first clause that differs, unless `problem` and `definitions`
/// say what the snapshot does, in the same order. They may have symbols of
/// their own, other variables, and equivalent constraints. On success the
/// snapshot has taken their locations.
llvm::Error matchSnapshot(Context &context, Solver &solver, Snapshot &snapshot,
                          const Problem &problem, ArrayRef<Clause> definitions);

} // namespace chc

#endif // CHC_STRATEGY_SNAPSHOT_H
