//===- Export.h - Writes a module in another language -----------*- C++ -*-===//

#ifndef CHC_TARGET_MODULE_EXPORT_H
#define CHC_TARGET_MODULE_EXPORT_H

#include "mlir/IR/BuiltinOps.h"

namespace chc {

/// Writes the problem of `module`, after a comment that says how it relates to
/// its source. These emit an error and fail if the language cannot express it;
/// `os` may then hold a part.
llvm::LogicalResult exportModuleToSmtLib(mlir::ModuleOp module,
                                         llvm::raw_ostream &os);
llvm::LogicalResult exportModuleToProlog(mlir::ModuleOp module,
                                         llvm::raw_ostream &os);

/// Writes the proof or counterexample in the module's answer, for Graphviz.
/// Emits an error and fails unless there is one that passes the check.
llvm::LogicalResult exportModuleToDot(mlir::ModuleOp module,
                                      llvm::raw_ostream &os);

} // namespace chc

#endif // CHC_TARGET_MODULE_EXPORT_H
