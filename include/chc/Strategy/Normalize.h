//===- Normalize.h - Undoes the encodings of a program ----------*- C++ -*-===//
//
// Each function gives a theory that descends from its argument, or the argument
// itself if there is nothing to do.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_STRATEGY_NORMALIZE_H
#define CHC_STRATEGY_NORMALIZE_H

#include "chc/Rules/Theory.h"

namespace chc {

using TheoryPtr = std::shared_ptr<Theory>;

/// Turns selectors and testers into patterns, spreads records over arguments,
/// inlines wrappers and the predicates that hide a goal, and removes the
/// clauses that no goal reaches. The result is equisatisfiable.
TheoryPtr normalize(const TheoryPtr &theory, const Budget &budget);

struct DecodeOptions {
  /// Whether Peano numbers become integers.
  bool numbers = true;
  /// Whether the program forgets that those are not negative, where its
  /// recursion does not need it. Functions on lists of numbers then stay total.
  bool forgetSigns = true;
};

/// Replaces two-valued sorts by Booleans and Peano numbers by integers, and the
/// predicates that only spell out a constraint by that constraint.
TheoryPtr undoEncodings(const TheoryPtr &theory, const DecodeOptions &options,
                        const Budget &budget);

} // namespace chc

#endif // CHC_STRATEGY_NORMALIZE_H
