//===- Export.h - Writes a module in another language -----------*- C++ -*-===//

#ifndef CHC_TARGET_MODULE_EXPORT_H
#define CHC_TARGET_MODULE_EXPORT_H

#include "mlir/IR/BuiltinOps.h"

#include <string>

namespace chc {

/// The problem of `module`, after a comment that says how it relates to its
/// source. These emit an error and fail if the language cannot express it.
llvm::FailureOr<std::string> exportModuleToSmtLib(mlir::ModuleOp module);
llvm::FailureOr<std::string> exportModuleToProlog(mlir::ModuleOp module);

/// The proof or counterexample in the module's answer, for Graphviz. Emits an
/// error and fails unless there is one that passes the check.
llvm::FailureOr<std::string> exportModuleToDot(mlir::ModuleOp module);

} // namespace chc

#endif // CHC_TARGET_MODULE_EXPORT_H
