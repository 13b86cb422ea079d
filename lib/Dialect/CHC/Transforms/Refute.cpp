//===- Refute.cpp - Attaches a counterexample to a module -----------------===//

#include "chc/Certificate/Certificate.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Strategy/Refuter.h"
#include "mlir/Pass/Pass.h"
#include "llvm/ADT/StringExtras.h"

namespace chc {
#define GEN_PASS_DECL_REFUTEPASS
#define GEN_PASS_DEF_REFUTEPASS
#include "chc/Dialect/CHC/Transforms/RefutePasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

struct Refute : impl::RefutePassBase<Refute> {
  using Base::Base;

  void runOnOperation() override {
    Context context;
    llvm::FailureOr<ModuleContents> contents =
        readModule(context, getOperation());
    if (failed(contents))
      return signalPassFailure();
    const Problem &source = sourceOf(*contents);

    if (hasLostSource(*contents)) {
      mlir::emitError(getOperation().getLoc(),
                      "the module is derived, but has no history");
      return signalPassFailure();
    }

    Solver solver(context);
    RefuterOptions options;
    options.useSamples = samples;
    std::optional<Refutation> refutation =
        refute(context, solver, source, Budget(context, budget), options);
    if (!refutation && contents->answer)
      return markAllAnalysesPreserved();

    ModuleContents::Answer answer;
    if (refutation) {
      answer.verdict = AnswerKind::Unsat;
      std::string text =
          writeCertificate(context, source, *refutation, Comments::Yes);
      for (StringRef line : llvm::split(StringRef(text).rtrim('\n'), '\n'))
        answer.certificate.push_back(line.str());
    } else {
      answer.reason = "no counterexample was found";
    }
    contents->answer = std::move(answer);
    writeModule(*contents, getOperation());
  }
};

} // namespace
