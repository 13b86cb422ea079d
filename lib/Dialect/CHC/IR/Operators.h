//===- Operators.h - The operations that stand for operators ----*- C++ -*-===//

#ifndef CHC_LIB_DIALECT_CHC_IR_OPERATORS_H
#define CHC_LIB_DIALECT_CHC_IR_OPERATORS_H

#include "chc/Logic/Term.h"
#include "mlir/IR/BuiltinAttributes.h"

namespace chc {

/// The operators whose operation needs nothing but operands and a result type.
inline constexpr std::pair<Op, llvm::StringLiteral> simpleOperations[] = {
    {Op::Not, "smt.not"},
    {Op::And, "smt.and"},
    {Op::Or, "smt.or"},
    {Op::Implies, "smt.implies"},
    {Op::Xor, "smt.xor"},
    {Op::Eq, "smt.eq"},
    {Op::Distinct, "smt.distinct"},
    {Op::Ite, "smt.ite"},
    {Op::Add, "smt.int.add"},
    {Op::Sub, "smt.int.sub"},
    {Op::Mul, "smt.int.mul"},
    {Op::Div, "smt.int.div"},
    {Op::Mod, "smt.int.mod"},
    {Op::Abs, "smt.int.abs"},
    {Op::Size, "chc.size"},
    {Op::Read, "smt.array.select"},
    {Op::Write, "smt.array.store"},
    {Op::BvNot, "smt.bv.not"},
    {Op::BvNeg, "smt.bv.neg"},
    {Op::BvAnd, "smt.bv.and"},
    {Op::BvOr, "smt.bv.or"},
    {Op::BvXor, "smt.bv.xor"},
    {Op::BvAdd, "smt.bv.add"},
    {Op::BvMul, "smt.bv.mul"},
    {Op::BvUDiv, "smt.bv.udiv"},
    {Op::BvURem, "smt.bv.urem"},
    {Op::BvSDiv, "smt.bv.sdiv"},
    {Op::BvSRem, "smt.bv.srem"},
    {Op::BvSMod, "smt.bv.smod"},
    {Op::BvShl, "smt.bv.shl"},
    {Op::BvLShr, "smt.bv.lshr"},
    {Op::BvAShr, "smt.bv.ashr"},
    {Op::Concat, "smt.bv.concat"},
};

/// The attribute of the `smt.int.constant` for `value`.
mlir::IntegerAttr getIntegerAttr(mlir::MLIRContext *context,
                                 const Integer &value);

} // namespace chc

#endif // CHC_LIB_DIALECT_CHC_IR_OPERATORS_H
