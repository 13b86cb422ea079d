//===- SolveModule.cpp - Decides the problem of a module ------------------===//

#include "Transform.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Dialect/CHC/Transforms/Solve.h"
#include "chc/SMT/Spacer.h"

using namespace chc;

llvm::FailureOr<SolvedModule>
chc::solveModule(Context &context, mlir::ModuleOp module,
                 const PortfolioOptions &options) {
  if (failed(reportError(mlir::UnknownLoc::get(module.getContext()),
                         checkHornCommand(options.solverCommand))))
    return llvm::failure();
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  Solver solver(context);
  std::shared_ptr<Theory> start;
  if (contents->history) {
    llvm::FailureOr<History> history =
        resumeHistory(context, solver, *contents, module);
    if (failed(history))
      return llvm::failure();
    start = history->derivation
                ? cantFail(history->theory->rebase(history->derivation))
                : history->theory;
  }
  Outcome outcome = runPortfolio(context, sourceOf(*contents), options, start);
  if (outcome.verdict == Answer::Unsat && hasLostSource(*contents)) {
    outcome = {};
    outcome.reason = "the clauses are unsatisfiable, but they only imply "
                     "their source, which the module does not hold";
  }
  return SolvedModule{std::move(*contents), std::move(outcome)};
}
