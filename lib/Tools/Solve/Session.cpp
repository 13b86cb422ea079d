//===- Session.cpp - Answers the questions of one run ---------------------===//

#include "Session.h"
#include "Model.h"
#include "Process.h"
#include "chc/Explanation/Explanation.h"
#include "chc/Target/SMTLIB/Export.h"
#include "chc/Tools/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace chc;

static double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

const CheckedCertificate &Solution::evidence() {
  if (!replayed)
    replayed = replayOutcome(context, solver, sourceOf(module.contents),
                             module.outcome);
  return *replayed;
}

Session::Session(const SolveFlags &flags, mlir::MLIRContext &mlirContext)
    : flags(flags), mlirContext(mlirContext) {
  startClock(std::nullopt);
}

void Session::startClock(std::optional<double> scriptTimeout) {
  if (!watchdog)
    start = Clock::now();
  double timeout =
      flags.timeout.value_or(scriptTimeout.value_or(defaultTimeoutSeconds));
  if (scriptTimeout > 0.0 && (timeout == 0 || scriptTimeout < timeout))
    timeout = *scriptTimeout;
  limits = makeLimits(start, timeout, flags.threads, flags.megabytes);
  guard(StringRef(), /*status=*/0, /*indent=*/"");
}

void Session::guard(ArrayRef<StringRef> properties, int status,
                    StringRef indent) {
  auto lastWords = [&](StringRef reason, Clock::time_point end) {
    Outcome outcome;
    outcome.reason = reason;
    Report report{outcome, verdictName(Answer::Unknown),
                  std::chrono::duration<double>(end - start).count()};
    if (flags.explain)
      report.explanation = (indent + "Reason: " + reason + "\n").str();
    LastWords words{{}, formatRemarks(report, flags)};
    for (StringRef property : properties) {
      report.property = property;
      words.output += formatReport(report, flags.format);
    }
    return words;
  };
  watchdog.emplace(limits, lastWords("timeout", limits.deadline),
                   lastWords("memory", start), status);
}

PortfolioOptions Session::portfolioOptions() {
  PortfolioOptions options;
  options.limits = limits;
  options.only = flags.only;
  options.useSamples = flags.useSamples;
  options.solverCommand = flags.solverCommand;
  if (!flags.certificate.empty())
    options.comments = Comments::Yes;
  if (llvm::errs().is_displayed() && !flags.interactive)
    options.progress = [this, next = 0.5](StringRef strategy) mutable {
      if (double seconds = secondsSince(start); seconds >= next) {
        next = seconds + 0.1;
        showStatus(llvm::formatv("{0:f1} s: {1}", seconds, strategy).str());
      }
    };
  return options;
}

Answer Session::solve(mlir::ModuleOp module) {
  if (!watchdog)
    startClock(std::nullopt);
  last = std::make_unique<Solution>();
  llvm::FailureOr<SolvedModule> solved =
      solveModule(last->context, module, portfolioOptions());
  rest();
  clearStatus();
  if (failed(solved))
    exitProcess(1);
  last->module = std::move(*solved);
  const Outcome &outcome = last->module.outcome;
  for (const std::string &fault : outcome.faults())
    llvm::errs() << "warning: " << fault << '\n';
  if (outcome.verdict != Answer::Unknown && !flags.certificate.empty() &&
      flags.certificate != "-")
    exitOnError(writeOutput(flags.certificate, outcome.certificate));
  return outcome.verdict;
}

void Session::print(const Report &report) {
  exitOnError(writeOutput("-", formatReport(report, flags.format)));
  llvm::errs() << formatRemarks(report, flags);
}

void Session::report(Answer verdict, bool wantsEvidence, bool inProlog) {
  const Outcome &outcome = last->module.outcome;
  const Problem &problem = sourceOf(last->module.contents);
  Report report{outcome, verdictName(verdict), secondsSince(start)};
  llvm::raw_string_ostream explanation(report.explanation);
  if (outcome.verdict == Answer::Sat && (flags.model || wantsEvidence))
    report.model = formatModel(problem, last->evidence(), inProlog);
  if (flags.explain && outcome.verdict == Answer::Unknown)
    explanation << "Reason: " << outcome.reason << '\n';
  else if (flags.explain || (wantsEvidence && outcome.verdict == Answer::Unsat))
    printExplanation(explanation, problem, last->evidence());
  if (flags.certificate == "-")
    report.certificate = outcome.certificate;
  print(report);
}

void Session::answer(mlir::ModuleOp module, bool inProlog) {
  report(solve(module), /*wantsEvidence=*/false, inProlog);
}

llvm::Error Session::check(Question question) {
  std::optional<double> timeout;
  if (question.timeout)
    timeout = *question.timeout / 1000.0;
  startClock(timeout);
  mlir::OwningOpRef<mlir::ModuleOp> module =
      createModule(std::move(question.problem),
                   writeLocation(&mlirContext, question.location));
  Answer verdict = solve(*module);
  if (question.isQuery && verdict != Answer::Unknown)
    verdict = verdict == Answer::Sat ? Answer::Unsat : Answer::Sat;
  report(verdict, question.wantsCertificate, /*inProlog=*/false);
  return llvm::Error::success();
}

llvm::Error Session::getModel(Location) {
  if (!last || last->module.outcome.verdict != Answer::Sat) {
    respondWithError("model is not available");
  } else if (const std::optional<Model> &model = last->evidence().model) {
    std::string text;
    llvm::raw_string_ostream os(text);
    printModel(os, sourceOf(last->module.contents), *model);
    respond(StringRef(text).rtrim('\n'));
  } else {
    respondWithError("model is not available: the proof is by transformation, "
                     "which --explain and --model show");
  }
  return llvm::Error::success();
}

std::string Session::reasonUnknown() {
  return last ? last->module.outcome.reason : "";
}

void Session::respond(StringRef response) {
  exitOnError(writeOutput("-", formatResponse(response, flags.format)));
}

void Session::respondWithError(StringRef message) {
  respond("(error \"" + llvm::join(llvm::split(message, '"'), "\"\"") + "\")");
}
