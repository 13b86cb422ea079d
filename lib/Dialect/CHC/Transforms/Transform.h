//===- Transform.h - What the passes that derive share ----------*- C++ -*-===//

#ifndef CHC_LIB_DIALECT_CHC_TRANSFORMS_TRANSFORM_H
#define CHC_LIB_DIALECT_CHC_TRANSFORMS_TRANSFORM_H

#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "mlir/IR/BuiltinOps.h"
#include "llvm/Support/Error.h"

namespace chc {

class Solver;
class Context;
struct History;
struct ModuleContents;

/// Replays the history of `contents`, or starts one. Emits an error and fails
/// unless it arrives at the module's clauses, definitions and relation.
llvm::FailureOr<History> resumeHistory(Context &context, Solver &solver,
                                       const ModuleContents &contents,
                                       mlir::ModuleOp module);

/// A step that does not apply is an error, but a search may just give up.
enum class OnFailure : bool { Fail, Warn };

/// Lets `extend` go on from the module's history, checks the descent, and
/// writes the result back. If any of that fails, the module stays as it was.
llvm::LogicalResult
transformModule(mlir::ModuleOp module, OnFailure onFailure,
                llvm::function_ref<llvm::Error(History &)> extend);

} // namespace chc

#endif // CHC_LIB_DIALECT_CHC_TRANSFORMS_TRANSFORM_H
