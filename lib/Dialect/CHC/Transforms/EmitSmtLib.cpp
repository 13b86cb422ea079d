//===- EmitSmtLib.cpp - Writes the problem in SMT-LIB ---------------------===//

#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Target/Module/Export.h"
#include "chc/Tools/Output.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_EMITSMTLIBPASS
#define GEN_PASS_DEF_EMITSMTLIBPASS
#include "chc/Dialect/CHC/Transforms/ExportPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct EmitSmtLib : impl::EmitSmtLibPassBase<EmitSmtLib> {
  using Base::Base;

  void runOnOperation() override {
    PendingOutput output;
    if (failed(exportModuleToSmtLib(getOperation(), output)) ||
        failed(reportError(mlir::UnknownLoc::get(&getContext()),
                           output.writeTo(file))))
      return signalPassFailure();
    markAllAnalysesPreserved();
  }
};

} // namespace
