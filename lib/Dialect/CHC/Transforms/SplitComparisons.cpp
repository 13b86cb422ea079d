//===- SplitComparisons.cpp - Compares datatypes through folds ------------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_SPLITCOMPARISONSPASS
#define GEN_PASS_DEF_SPLITCOMPARISONSPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct SplitComparisons : impl::SplitComparisonsPassBase<SplitComparisons> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyComparisonSplit(history, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
