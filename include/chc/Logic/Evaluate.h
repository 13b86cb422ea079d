//===- Evaluate.h - Ground evaluation ---------------------------*- C++ -*-===//

#ifndef CHC_LOGIC_EVALUATE_H
#define CHC_LOGIC_EVALUATE_H

#include "chc/Logic/Context.h"

namespace chc {

/// The value of `term` when the variable `i` has the value `valuation[i]`.
/// Null if it depends on something unspecified: a variable without a value, a
/// division by zero, or a selector of another constructor.
Term evaluate(Context &context, Term term, ArrayRef<Term> valuation);

/// Whether two values are equal. Unknown for some arrays with finite indices.
std::optional<bool> valuesEqual(Term a, Term b);

} // namespace chc

#endif // CHC_LOGIC_EVALUATE_H
