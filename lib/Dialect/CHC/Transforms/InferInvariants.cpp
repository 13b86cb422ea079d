//===- InferInvariants.cpp - Attaches inductive invariants ----------------===//

#include "chc/Analysis/Invariants.h"
#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "mlir/Pass/Pass.h"
#include "llvm/ADT/StringSwitch.h"

namespace chc {
#define GEN_PASS_DECL_INFERINVARIANTSPASS
#define GEN_PASS_DEF_INFERINVARIANTSPASS
#include "chc/Dialect/CHC/Transforms/InvariantPasses.h.inc"
} // namespace chc

using namespace chc;

static std::optional<InvariantLevel> levelNamed(StringRef name) {
  return llvm::StringSwitch<std::optional<InvariantLevel>>(name)
      .Case("affine", InvariantLevel::Affine)
      .Case("bounds", InvariantLevel::Bounds)
      .Case("guarded", InvariantLevel::Guarded)
      .Case("clauses", InvariantLevel::Clauses)
      .Case("polynomial", InvariantLevel::Polynomial)
      .Default(std::nullopt);
}

namespace {

struct InferInvariants : impl::InferInvariantsPassBase<InferInvariants> {
  using Base::Base;

  void runOnOperation() override {
    std::optional<InvariantLevel> wanted = levelNamed(level);
    if (!wanted) {
      mlir::emitError(getOperation().getLoc())
          << "unknown level '" << StringRef(level)
          << "': use affine, bounds, guarded, clauses or polynomial";
      return signalPassFailure();
    }
    Context context;
    llvm::FailureOr<ModuleContents> contents =
        readModule(context, getOperation());
    if (failed(contents))
      return signalPassFailure();
    if (contents->answer && contents->answer->verdict != AnswerKind::Unknown)
      return markAllAnalysesPreserved();

    Solver solver(context);
    Budget allowance(context, budget);
    Invariants found = inferInvariants(context, solver, contents->problem,
                                       {*wanted}, allowance);
    if (found.satisfiesGoals && shrink)
      found.model = shrinkModel(context, solver, contents->problem, found.model,
                                allowance);
    found.model.remove_if(
        [](const auto &entry) { return entry.second->isTrue(); });
    contents->answer = {AnswerKind::Unknown,
                        found.satisfiesGoals
                            ? "the invariants satisfy the goals"
                            : "the invariants do not satisfy the goals",
                        std::move(found.model),
                        {}};
    writeModule(*contents, getOperation());
  }
};

} // namespace
