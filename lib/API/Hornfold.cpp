//===- Hornfold.cpp - The public interface of Hornfold --------------------===//

#include "chc/Hornfold.h"
#include "chc/Conversion/Passes.h"
#include "chc/Dialect/CHC/Transforms/Passes.h"
#include "chc/Dialect/CHC/Transforms/Solve.h"
#include "chc/Explanation/Explanation.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/Tools/Startup.h"
#include "mlir/IR/Verifier.h"

using namespace chc;
using hornfold::Verdict;

StringRef hornfold::getVersion() { return chc::getVersion(); }

void hornfold::registerDialects(mlir::DialectRegistry &registry) {
  registerInputDialects(registry);
}

void hornfold::registerPasses() {
  registerCHCConversionPasses();
  registerCHCTransformsPasses();
}

static mlir::OwningOpRef<mlir::ModuleOp>
importInput(mlir::MLIRContext &context, llvm::Expected<InputFile> input) {
  if (failed(reportError(mlir::UnknownLoc::get(&context), input.takeError())))
    return nullptr;
  return importModule(context, *input);
}

mlir::OwningOpRef<mlir::ModuleOp>
hornfold::importText(mlir::MLIRContext &context, StringRef text,
                     StringRef name) {
  return importInput(context, makeInputFile(text, name));
}

mlir::OwningOpRef<mlir::ModuleOp>
hornfold::importFile(mlir::MLIRContext &context, StringRef path) {
  return importInput(context, readInputFile(path));
}

llvm::FailureOr<hornfold::Result> hornfold::solve(mlir::ModuleOp module,
                                                  const Options &options) {
  if (!(options.timeoutSeconds >= 0))
    return mlir::emitError(module.getLoc(), "the timeout must not be negative");
  PortfolioOptions asked;
  asked.limits = makeLimits(Clock::now(), options.timeoutSeconds,
                            options.threads, options.memoryMegabytes);
  asked.solverCommand = options.solverCommand;
  if (failed(mlir::verify(module)))
    return llvm::failure();
  Context context;
  llvm::FailureOr<SolvedModule> solved = solveModule(context, module, asked);
  if (failed(solved))
    return llvm::failure();

  const Outcome &outcome = solved->outcome;
  Result result{Verdict::Unknown, outcome.reason, outcome.certificate, {}};
  if (outcome.verdict == Answer::Unknown)
    return result;
  result.verdict =
      outcome.verdict == Answer::Sat ? Verdict::Sat : Verdict::Unsat;
  if (options.explain) {
    Solver solver(context);
    const Problem &source = sourceOf(solved->contents);
    llvm::raw_string_ostream os(result.explanation);
    printExplanation(os, source,
                     replayOutcome(context, solver, source, outcome));
  }
  return result;
}

llvm::FailureOr<Verdict> hornfold::check(mlir::ModuleOp module,
                                         StringRef certificate) {
  if (failed(mlir::verify(module)))
    return llvm::failure();
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  Solver solver(context);
  llvm::Expected<CheckedCertificate> checked = checkCertificate(
      context, solver, sourceOf(*contents), certificate, {"certificate", 1, 1});
  if (failed(reportError(module.getLoc(), checked.takeError())))
    return llvm::failure();
  return checked->isSat() ? Verdict::Sat : Verdict::Unsat;
}
