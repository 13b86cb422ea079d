//===- Normalize.cpp - Brings clauses to a program's form -----------------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_NORMALIZEPASS
#define GEN_PASS_DEF_NORMALIZEPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct Normalize : impl::NormalizePassBase<Normalize> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyNormalization(history, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
