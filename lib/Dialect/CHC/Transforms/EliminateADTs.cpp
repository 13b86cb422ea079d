//===- EliminateADTs.cpp - Runs the Elimination Algorithm -----------------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_ELIMINATEADTSPASS
#define GEN_PASS_DEF_ELIMINATEADTSPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct EliminateADTs : impl::EliminateADTsPassBase<EliminateADTs> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyElimination(history, diff, maxDefinitions, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
