//===- InferModes.cpp - Proves predicates functional and total ------------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_INFERMODESPASS
#define GEN_PASS_DEF_INFERMODESPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct InferModes : impl::InferModesPassBase<InferModes> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyModeInference(history, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
