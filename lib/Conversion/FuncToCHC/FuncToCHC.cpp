//===- FuncToCHC.cpp - Turns functions into clauses -----------------------===//

#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Program/Encoder.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_CONVERTFUNCTOCHCPASS
#define GEN_PASS_DEF_CONVERTFUNCTOCHCPASS
#include "chc/Conversion/FuncPasses.h.inc"
} // namespace chc

using namespace chc;
using namespace chc::functional;

namespace {
struct ConvertFuncToCHC : impl::ConvertFuncToCHCPassBase<ConvertFuncToCHC> {
  using Base::Base;
  void runOnOperation() override {
    if (failed(convertFuncToCHC(getOperation(), unboundedIntegers, property)))
      signalPassFailure();
  }
};
} // namespace

llvm::LogicalResult functional::convertFuncToCHC(mlir::ModuleOp module,
                                                 bool unboundedIntegers,
                                                 StringRef property) {
  if (!holdsFunctions(module))
    return llvm::success();
  Context context;
  llvm::FailureOr<Program> program =
      readProgram(context, module, unboundedIntegers);
  if (failed(program))
    return llvm::failure();

  ModuleContents contents;
  SmallVector<unsigned> chosen;
  for (auto [i, each] : llvm::enumerate(program->properties)) {
    if (!property.empty() && each.name != property)
      continue;
    chosen.push_back(i);
    if (!each.approximation.empty())
      contents.relation = ModuleContents::Relation::Implies;
  }
  if (chosen.empty() && !property.empty())
    return mlir::emitError(module.getLoc(),
                           "there is no property '" + property + "'");
  Encoder encoder(context, *program);
  contents.problem = chosen.empty() ? encoder.encodeFunctions()
                                    : encoder.encodeProperties(chosen).problem;
  module->removeAttr(languageAttrName);
  writeModule(contents, module);
  return llvm::success();
}
