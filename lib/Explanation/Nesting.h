//===- Nesting.h - Reads atoms as nested terms ------------------*- C++ -*-===//

#ifndef CHC_LIB_EXPLANATION_NESTING_H
#define CHC_LIB_EXPLANATION_NESTING_H

#include "chc/Explanation/Explanation.h"

namespace chc {

/// Turns a statement that concludes `false` into an implication, if it has a
/// constraint to negate. `resultOf` gives the position of a function's result.
void makeImplication(
    Context &context, Statement &statement,
    llvm::function_ref<std::optional<unsigned>(Predicate)> resultOf);

} // namespace chc

#endif // CHC_LIB_EXPLANATION_NESTING_H
