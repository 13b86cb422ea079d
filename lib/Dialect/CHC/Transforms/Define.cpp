//===- Define.cpp - Defines a predicate by some atoms ---------------------===//

#include "Transform.h"
#include "chc/Strategy/Steps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_DEFINEPASS
#define GEN_PASS_DEF_DEFINEPASS
#include "chc/Dialect/CHC/Transforms/RulePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct Define : impl::DefinePassBase<Define> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return defineAtoms(history, {head, clause}, *atoms, name);
    };
    if (failed(transformModule(getOperation(), OnFailure::Fail, extend)))
      signalPassFailure();
  }
};

} // namespace
