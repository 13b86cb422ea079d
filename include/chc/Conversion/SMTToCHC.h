//===- SMTToCHC.h - Lifts the smt dialect to clauses ------------*- C++ -*-===//

#ifndef CHC_CONVERSION_SMTTOCHC_H
#define CHC_CONVERSION_SMTTOCHC_H

#include "mlir/IR/BuiltinOps.h"

namespace chc {

/// Whether `module` holds an `smt.solver`, at any depth.
bool holdsSolver(mlir::ModuleOp module);

/// Does what `--convert-smt-to-chc` does. The chc dialect must be loaded.
llvm::LogicalResult convertSMTToCHC(mlir::ModuleOp module);

} // namespace chc

#endif // CHC_CONVERSION_SMTTOCHC_H
