//===- Solve.cpp - Takes the input of chc-solve to a session --------------===//

#include "Process.h"
#include "Session.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/Frontend/TIP/TIP.h"
#include "chc/SMT/Spacer.h"
#include "chc/Tools/Output.h"
#include "chc/Tools/Startup.h"
#include "llvm/Support/Errno.h"

#include <unistd.h>

using namespace chc;

[[noreturn]] static void converse(Session &session) {
  session.rest();
  Context context;
  ScriptInterpreter script(context, session, "<stdin>", getVersion());
  std::vector<char> buffer(1 << 16);
  for (ssize_t size = 1; size > 0 && !script.hasEnded();) {
    size = llvm::sys::RetryAfterSignal(-1, read, STDIN_FILENO, buffer.data(),
                                       buffer.size());
    llvm::Error error =
        size > 0 ? script.feed({buffer.data(), size_t(size)})
        : size == 0
            ? script.finish()
            : makeError("cannot read standard input: " + llvm::sys::StrError());
    if (error)
      session.respondWithError(llvm::toStringWithoutConsuming(error));
    exitOnError(std::move(error), script.text());
  }
  exitProcess(0);
}

namespace {
/// Runs a script without answering, so that a bad one gets no verdict at all.
struct Rehearsal : ScriptHandler {
  llvm::Error check(Question question) override {
    if (++numQuestions == 1)
      first = std::move(question);
    return llvm::Error::success();
  }
  llvm::Error getModel(Location) override {
    responds = true;
    return llvm::Error::success();
  }
  std::string reasonUnknown() override { return {}; }
  void respond(StringRef) override { responds = true; }

  Question first;
  unsigned numQuestions = 0;
  bool responds = false;
};
} // namespace

static void run(ScriptInterpreter &script, const InputFile &input) {
  exitOnError(script.feed(input.contents), input.contents);
  exitOnError(script.finish(), input.contents);
}

[[noreturn]] static void answerScript(Session &session, const InputFile &input,
                                      const SolveFlags &flags) {
  Context context;
  Rehearsal rehearsal;
  ScriptInterpreter trial(context, rehearsal, input.name, getVersion());
  run(trial, input);
  if (rehearsal.numQuestions > 1 && !flags.certificate.empty())
    exitOnError(makeError("--certificate needs a script with one check-sat or "
                          "query"));
  if (std::optional<Location> location = trial.unaskedAssertion();
      location && rehearsal.numQuestions > 0)
    llvm::errs() << toString(makeError(*location,
                                       "warning: no check-sat or query follows "
                                       "this assertion"))
                 << '\n';

  // Most scripts ask one question and nothing else, and are read only once.
  bool isRunAgain = rehearsal.responds || rehearsal.numQuestions > 1;
  ScriptInterpreter script(context, session, input.name, getVersion());
  if (isRunAgain)
    run(script, input);
  if (rehearsal.numQuestions == 0)
    rehearsal.first.problem = trial.problem();
  if (rehearsal.numQuestions == 0 || !isRunAgain)
    exitOnError(session.check(std::move(rehearsal.first)), input.contents);
  exitProcess(0);
}

static llvm::Error checkFlags(const SolveFlags &flags) {
  if (!(flags.timeout.value_or(0) >= 0))
    return makeError("--timeout must be a number that is not negative");
  if (flags.interactive && flags.input != "-")
    return makeError("-in reads standard input, and takes no file");
  if (llvm::Error error = checkSparesInput(flags.certificate, flags.input))
    return error;
  return checkHornCommand(flags.solverCommand);
}

void chc::solveAndExit(const SolveFlags &flags) {
  takeOverSignals(/*runsCommands=*/!flags.solverCommand.empty());
  exitOnError(checkFlags(flags));
  mlir::MLIRContext mlirContext(mlir::MLIRContext::Threading::DISABLED);
  Session session(flags, mlirContext);
  if (flags.interactive)
    converse(session);

  auto input = std::make_shared<InputFile>();
  exitOnError(readInputFile(flags.input).moveInto(*input));
  // Each kind of input that has answers of its own branches off here.
  bool isScript = input->format == InputFormat::SmtLib;
  if (isScript && !functional::isAboutFunctions(input->contents))
    answerScript(session, *input, flags);
  // Status 0 would say that all is proved, even if the import is cut short.
  if (isScript || input->format == InputFormat::OCaml ||
      (input->format == InputFormat::MLIR &&
       StringRef(input->contents).contains("cf.assert")))
    session.guard(StringRef(), notAllProved, propertyIndent);
  printDiagnostics(mlirContext, input);
  mlir::OwningOpRef<mlir::ModuleOp> module = importModule(mlirContext, *input);
  if (!module)
    exitProcess(1);
  if (functional::holdsFunctions(*module))
    exitProcess(session.answerProgram(
        *module, isScript && functional::asksForModel(input->contents)));
  session.answer(*module, input->format == InputFormat::Prolog);
  exitProcess(0);
}
