//===- Elimination.h - The Elimination Algorithm ----------------*- C++ -*-===//

#ifndef CHC_STRATEGY_ELIMINATION_H
#define CHC_STRATEGY_ELIMINATION_H

#include "chc/Strategy/Program.h"

namespace chc {

struct EliminationOptions {
  /// Whether to introduce difference predicates.
  bool differences = true;
  /// Whether definitions keep the constraints on their inputs. One is widened
  /// when its block returns under others.
  bool constraints = true;
  /// Where several atoms could drive the recursion, or a definition matches in
  /// several ways: how many of the best to pass over.
  unsigned unfoldingChoice = 0;
  unsigned matchingChoice = 0;
  unsigned maxDefinitions = 40;
  /// Whether a goal that the invariants prove is deleted rather than derived.
  bool prunesGoals = true;
};

/// Derives clauses without datatypes from the goals, by defining and folding
/// sharing blocks until no new one appears, or says why it gave up.
///
/// It starts from the goals, or else from the definition `claim`.
llvm::Expected<std::unique_ptr<Derivation>>
eliminateDatatypes(Program &program, const EliminationOptions &options,
                   const Budget &budget, const Clause *claim = nullptr);

} // namespace chc

#endif // CHC_STRATEGY_ELIMINATION_H
