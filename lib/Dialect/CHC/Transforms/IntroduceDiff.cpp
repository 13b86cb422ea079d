//===- IntroduceDiff.cpp - Introduces difference predicates ---------------===//

#include "Transform.h"
#include "chc/Strategy/Steps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_INTRODUCEDIFFPASS
#define GEN_PASS_DEF_INTRODUCEDIFFPASS
#include "chc/Dialect/CHC/Transforms/RulePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct IntroduceDiff : impl::IntroduceDiffPassBase<IntroduceDiff> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return introduceDifference(history, {head, clause}, definition, match);
    };
    if (failed(transformModule(getOperation(), OnFailure::Fail, extend)))
      signalPassFailure();
  }
};

} // namespace
