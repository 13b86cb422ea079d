//===- Steps.h - The steps of elimination, one at a time --------*- C++ -*-===//

#ifndef CHC_STRATEGY_STEPS_H
#define CHC_STRATEGY_STEPS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace chc {

struct History;

/// Some of the derived clauses, as `takeSnapshot` lists them.
struct ClauseChoice {
  /// The name of their head, `false` for goals, or empty for all.
  llvm::StringRef head;
  /// The position of one among those, or negative for all.
  int position;
};

// These work out the operands of the rules, for people who lead a derivation by
// hand. They open the goals if no step has been taken, and prove functionality
// and totality where they need them. An atom is named by its position or by its
// predicate. An empty name leaves the choice to the step.

/// Defines a predicate over the basic variables of some atoms of a clause: with
/// no `atoms`, of its first sharing block.
llvm::Error defineAtoms(History &history, ClauseChoice clauses,
                        llvm::ArrayRef<std::string> atoms,
                        llvm::StringRef name);

/// Unfolds one atom; or with none, all that elimination would.
llvm::Error unfoldAtoms(History &history, ClauseChoice clauses,
                        llvm::StringRef atom);

/// Replaces an instance of the body of `definition` by its head. With `keep`,
/// the atoms stay.
llvm::Error foldAtoms(History &history, ClauseChoice clauses,
                      llvm::StringRef definition, bool keep);

/// Merges the atoms of a functional predicate that have equal inputs.
llvm::Error mergeAtoms(History &history, ClauseChoice clauses,
                       llvm::StringRef predicate);

/// Folds a clause with a definition that is embedded in it, once for each
/// recursive call, and puts a difference predicate for each sharing block of
/// the atoms that did not match. `match` passes over the best matches.
llvm::Error introduceDifference(History &history, ClauseChoice clauses,
                                llvm::StringRef definition, unsigned match);

} // namespace chc

#endif // CHC_STRATEGY_STEPS_H
