//===- AbstractCatamorphisms.cpp - Abstracts datatypes by folds -----------===//

#include "Transform.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_ABSTRACTCATAMORPHISMSPASS
#define GEN_PASS_DEF_ABSTRACTCATAMORPHISMSPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct AbstractCatamorphisms
    : impl::AbstractCatamorphismsPassBase<AbstractCatamorphisms> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyAbstraction(history, *templates, goalsOnly, link, budget);
    };
    if (failed(
            reportError(getOperation().getLoc(), checkTemplates(*templates))) ||
        failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
