//===- SizeFacts.h - What other solvers are told of Size --------*- C++ -*-===//

#ifndef CHC_LIB_SMT_SIZEFACTS_H
#define CHC_LIB_SMT_SIZEFACTS_H

#include "chc/Logic/Context.h"

namespace chc::smt {

/// Valid formulas about the `Size` terms of `formulas`: each is unfolded once,
/// and neither it nor the sizes of the fields are negative.
SmallVector<Term> sizeFacts(Context &context, ArrayRef<Term> formulas);

} // namespace chc::smt

#endif // CHC_LIB_SMT_SIZEFACTS_H
