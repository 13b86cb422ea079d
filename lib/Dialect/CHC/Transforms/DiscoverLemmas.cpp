//===- DiscoverLemmas.cpp - Proves goals by induction with lemmas ---------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_DISCOVERLEMMASPASS
#define GEN_PASS_DEF_DISCOVERLEMMASPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct DiscoverLemmas : impl::DiscoverLemmasPassBase<DiscoverLemmas> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyLemmaDiscovery(history, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
