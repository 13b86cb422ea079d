//===- UndoEncodings.cpp - Replaces encoded Booleans and numbers ----------===//

#include "Transform.h"
#include "chc/Strategy/Methods.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_UNDOENCODINGSPASS
#define GEN_PASS_DEF_UNDOENCODINGSPASS
#include "chc/Dialect/CHC/Transforms/StrategyPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct UndoEncodings : impl::UndoEncodingsPassBase<UndoEncodings> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return applyDecoding(history, numbers, signs, budget);
    };
    if (failed(transformModule(getOperation(), OnFailure::Warn, extend)))
      signalPassFailure();
  }
};

} // namespace
