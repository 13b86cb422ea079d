//===- MergeFunctional.cpp - Merges atoms with equal inputs ---------------===//

#include "Transform.h"
#include "chc/Strategy/Steps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_MERGEFUNCTIONALPASS
#define GEN_PASS_DEF_MERGEFUNCTIONALPASS
#include "chc/Dialect/CHC/Transforms/RulePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct MergeFunctional : impl::MergeFunctionalPassBase<MergeFunctional> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return mergeAtoms(history, {head, clause}, predicate);
    };
    if (failed(transformModule(getOperation(), OnFailure::Fail, extend)))
      signalPassFailure();
  }
};

} // namespace
