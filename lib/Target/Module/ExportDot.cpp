//===- ExportDot.cpp - Draws the answer of a module -----------------------===//

#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Target/Dot/Export.h"
#include "chc/Target/Module/Export.h"
#include "mlir/IR/Diagnostics.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

llvm::LogicalResult chc::exportModuleToDot(mlir::ModuleOp module,
                                           llvm::raw_ostream &os) {
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  if (!contents->answer || contents->answer->certificate.empty())
    return mlir::emitError(module.getLoc(),
                           "there is no proof or counterexample to draw: run "
                           "chc-opt --chc-solve first");
  Solver solver(context);
  llvm::Expected<CheckedCertificate> checked = checkCertificate(
      context, solver, sourceOf(*contents),
      llvm::join(contents->answer->certificate, "\n"), {"certificate", 1, 1});
  if (failed(reportError(module.getLoc(), checked.takeError())))
    return llvm::failure();
  exportDot(os, sourceOf(*contents), *checked);
  return llvm::success();
}
