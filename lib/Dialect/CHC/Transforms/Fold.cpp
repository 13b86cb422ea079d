//===- Fold.cpp - Replaces a definition's body by its head ----------------===//

#include "Transform.h"
#include "chc/Strategy/Steps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_FOLDPASS
#define GEN_PASS_DEF_FOLDPASS
#include "chc/Dialect/CHC/Transforms/RulePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct Fold : impl::FoldPassBase<Fold> {
  using Base::Base;

  void runOnOperation() override {
    auto extend = [&](History &history) {
      return foldAtoms(history, {head, clause}, definition, keep);
    };
    if (failed(transformModule(getOperation(), OnFailure::Fail, extend)))
      signalPassFailure();
  }
};

} // namespace
