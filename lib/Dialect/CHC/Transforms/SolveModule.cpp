//===- SolveModule.cpp - Decides the problem of a module ------------------===//

#include "chc/Dialect/CHC/Transforms/Solve.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

/// The theory whose problem the history has arrived at.
static llvm::Expected<std::shared_ptr<Theory>>
resume(Context &context, Solver &solver, const ModuleContents &contents) {
  llvm::Expected<History> history = replayHistory(
      context, solver, contents.history->source,
      llvm::join(contents.history->derivation, "\n"), {"history", 1, 1});
  if (!history)
    return history.takeError();
  if (!history->derivation)
    return history->theory;
  return history->theory->rebase(history->derivation);
}

llvm::FailureOr<SolvedModule>
chc::solveModule(Context &context, mlir::ModuleOp module,
                 const PortfolioOptions &options) {
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  Solver solver(context);
  std::shared_ptr<Theory> start;
  if (contents->history &&
      failed(reportError(module.getLoc(),
                         resume(context, solver, *contents).moveInto(start))))
    return llvm::failure();
  Outcome outcome = runPortfolio(context, sourceOf(*contents), options, start);
  return SolvedModule{std::move(*contents), std::move(outcome)};
}
