//===- Unfold.cpp - Resolves atoms with their clauses ---------------------===//

#include "Transform.h"
#include "chc/Strategy/Steps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_UNFOLDPASS
#define GEN_PASS_DEF_UNFOLDPASS
#include "chc/Dialect/CHC/Transforms/RulePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct Unfold : impl::UnfoldPassBase<Unfold> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return unfoldAtoms(history, {head, clause}, atom);
    };
    if (failed(transformModule(getOperation(), OnFailure::Fail, extend)))
      signalPassFailure();
  }
};

} // namespace
