//===- Export.cpp - Writes a module in another language -------------------===//

#include "chc/Target/Module/Export.h"
#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Target/Prolog/Export.h"
#include "chc/Target/SMTLIB/Export.h"

using namespace chc;

static StringRef describe(ModuleContents::Relation relation) {
  if (relation == ModuleContents::Relation::Equisatisfiable)
    return "This problem is equisatisfiable with its source.";
  return "This problem only implies its source: if it is sat, so is the "
         "source,\nbut if it is unsat, the source may be either.";
}

llvm::LogicalResult chc::exportModuleToSmtLib(mlir::ModuleOp module,
                                              llvm::raw_ostream &os) {
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  exportSmtLib(os, contents->problem, describe(contents->relation));
  return llvm::success();
}

llvm::LogicalResult chc::exportModuleToProlog(mlir::ModuleOp module,
                                              llvm::raw_ostream &os) {
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  return reportError(module.getLoc(),
                     exportProlog(os, context, contents->problem,
                                  describe(contents->relation)));
}
