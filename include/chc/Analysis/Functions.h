//===- Functions.h - Proves that predicates are functions -------*- C++ -*-===//

#ifndef CHC_ANALYSIS_FUNCTIONS_H
#define CHC_ANALYSIS_FUNCTIONS_H

#include "chc/Rules/Theory.h"

namespace chc {

using ModeLookup = llvm::function_ref<Mode(Predicate)>;

/// Tries to establish that each of a group of mutually recursive predicates has
/// at most one output for each input. Its callees should come first.
bool proveFunctional(Theory &theory, ArrayRef<Predicate> group,
                     ModeLookup modeOf, const Budget &budget);

/// Tries to establish that each has an output for all inputs; failing that, for
/// those that its invariant allows, or for integers that are not negative.
/// Recursion must descend in the sizes of the inputs, as the invariants of the
/// callees bound them, or in integers.
bool proveTotal(Theory &theory, ArrayRef<Predicate> group, ModeLookup modeOf,
                const Budget &budget);

} // namespace chc

#endif // CHC_ANALYSIS_FUNCTIONS_H
