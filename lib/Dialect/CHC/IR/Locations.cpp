//===- Locations.cpp - Locations and errors, to and from MLIR -------------===//

#include "chc/Dialect/CHC/IR/Locations.h"
#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Diagnostics.h"

using namespace chc;

mlir::Location chc::writeLocation(mlir::MLIRContext *mlirContext,
                                  Location location) {
  if (location.line == 0)
    return mlir::UnknownLoc::get(mlirContext);
  return mlir::FileLineColLoc::get(mlirContext, location.file, location.line,
                                   location.column);
}

Location chc::readLocation(Context &context, mlir::Location location) {
  auto place = llvm::dyn_cast<mlir::FileLineColRange>(location);
  if (!place)
    place = location->findInstanceOf<mlir::FileLineColRange>();
  if (!place)
    return {};
  return {context.intern(place.getFilename().getValue()), place.getStartLine(),
          place.getStartColumn()};
}

llvm::LogicalResult chc::reportError(mlir::Location fallback,
                                     llvm::Error error) {
  if (!error)
    return llvm::success();
  llvm::handleAllErrors(
      std::move(error),
      [&](const LocatedError &located) {
        mlir::Location location = fallback;
        if (located.line != 0)
          location =
              writeLocation(fallback.getContext(),
                            {located.file, located.line, located.column});
        mlir::emitError(location, located.text);
      },
      [&](const llvm::ErrorInfoBase &other) {
        mlir::emitError(fallback, other.message());
      });
  return llvm::failure();
}
