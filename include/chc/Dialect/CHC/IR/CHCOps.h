//===- CHCOps.h - The operations of the chc dialect -------------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCOPS_H
#define CHC_DIALECT_CHC_IR_CHCOPS_H

#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Dialect/CHC/IR/CHCEnums.h"
#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/Dialect/SMT/IR/SMTTypes.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

#define GET_OP_CLASSES
#include "chc/Dialect/CHC/IR/CHCOps.h.inc"

namespace chc {

/// The type of the values of the datatype with the symbol `symbol`.
mlir::Type getDatatypeType(mlir::StringAttr symbol);

/// Whether `op` builds a term, and so may stand in a clause.
bool isTermOp(mlir::Operation *op);

/// Fails, with a message to `emitError`, unless this build reads `version`.
llvm::LogicalResult
checkVersion(uint64_t version,
             llvm::function_ref<mlir::InFlightDiagnostic()> emitError);

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_CHCOPS_H
