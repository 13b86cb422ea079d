//===- Operators.h - The operators of SMT-LIB's theories --------*- C++ -*-===//

#ifndef CHC_FRONTEND_SMTLIB_OPERATORS_H
#define CHC_FRONTEND_SMTLIB_OPERATORS_H

#include "chc/Logic/SExpr.h"

namespace chc {

/// The integer, bit-vector or Boolean that `expr` spells; null if it is a
/// symbol or a list that is no constant.
llvm::Expected<Term> readConstant(Context &context, const SExpr &expr);

/// Whether `applyOperator` knows `name`.
bool isOperator(StringRef name, size_t numIndices = 0);

/// Applies the operator `name`, or `(_ name indices...)`, by means of `Op`'s.
/// Null if it does not take these arguments.
Term applyOperator(Context &context, StringRef name, ArrayRef<unsigned> indices,
                   ArrayRef<Term> args);

} // namespace chc

#endif // CHC_FRONTEND_SMTLIB_OPERATORS_H
