//===- Locations.h - Locations and errors, to and from MLIR -----*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_LOCATIONS_H
#define CHC_DIALECT_CHC_IR_LOCATIONS_H

#include "chc/Logic/Context.h"
#include "mlir/IR/Location.h"

namespace chc {

mlir::Location writeLocation(mlir::MLIRContext *mlirContext, Location location);

/// The first place in a file that `location` names.
Location readLocation(Context &context, mlir::Location location);

/// Emits `error` as a diagnostic at its own location, or at `fallback` if it
/// has none. Succeeds only if there is no error.
llvm::LogicalResult reportError(mlir::Location fallback, llvm::Error error);

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_LOCATIONS_H
