//===- Check.cpp - Checks a certificate against its problem ---------------===//

#include "chc/Tools/Check/Check.h"
#include "chc/Certificate/ProgramCertificate.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Frontend/Input.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/Program/SourceSyntax.h"
#include "chc/SMT/Obligations.h"
#include "chc/Tools/Output.h"

using namespace chc;

/// Checks the text of a certificate, and says what it proves.
using Checker = llvm::function_ref<llvm::Expected<std::string>(
    Solver &, StringRef, Location)>;

static llvm::Expected<std::string> checkClauses(Context &context,
                                                const ModuleContents &contents,
                                                Solver &solver, StringRef text,
                                                Location start) {
  llvm::Expected<CheckedCertificate> checked =
      checkCertificate(context, solver, sourceOf(contents), text, start);
  if (!checked)
    return checked.takeError();
  return std::string("valid: the ") +
         (contents.history ? "source clauses" : "clauses") +
         (checked->isSat() ? " are sat\n" : " are unsat\n");
}

static llvm::Expected<std::string> checkProgram(Context &context,
                                                functional::Program &program,
                                                bool assumeTerminating,
                                                Solver &solver, StringRef text,
                                                Location start) {
  auto verdicts = functional::checkProgramCertificate(
      context, solver, program, assumeTerminating, text, start);
  if (!verdicts)
    return verdicts.takeError();
  if (asksCheckSat(program))
    return ("valid: the script is " + verdictWord(program, verdicts->front()) +
            "\n")
        .str();
  std::string lines;
  for (auto [verdict, property] : llvm::zip(*verdicts, program.properties))
    lines += "valid: " + verdictWord(program, verdict).str() + " " +
             functional::formatLine(property.name) + "\n";
  return lines;
}

/// `text` is set to the certificate, for messages.
static llvm::Error check(const CheckFlags &flags, Context &context,
                         Checker checker, std::string &text) {
  for (StringRef input : {flags.problem.c_str(), flags.certificate.c_str()})
    if (llvm::Error error = checkSparesInput(flags.obligations, input))
      return error;
  if (llvm::Error error = readInput(flags.certificate).moveInto(text))
    return error;
  std::vector<Obligation> obligations;
  Solver solver(context);
  if (!flags.obligations.empty())
    solver.observe([&](ArrayRef<Term> query) { obligations.push_back(query); });
  StringRef name =
      flags.certificate == "-" ? "<stdin>" : StringRef(flags.certificate);
  llvm::Expected<std::string> checked = checker(solver, text, {name, 1, 1});
  if (!checked)
    return checked.takeError();

  if (!flags.obligations.empty()) {
    std::string script;
    llvm::raw_string_ostream os(script);
    writeObligations(context, os, obligations);
    if (llvm::Error error = writeOutput(flags.obligations, script);
        error || flags.obligations == "-")
      return error;
  }
  return writeOutput("-", *checked);
}

static int checkAndReport(const CheckFlags &flags, Context &context,
                          Checker checker) {
  std::string text;
  if (llvm::Error error = check(flags, context, checker, text)) {
    printError(llvm::errs(), std::move(error), text);
    return 1;
  }
  return 0;
}

int chc::runCheck(const CheckFlags &flags) {
  mlir::MLIRContext mlirContext(mlir::MLIRContext::Threading::DISABLED);
  mlir::OwningOpRef<mlir::ModuleOp> module =
      loadModule(mlirContext, flags.problem);
  if (!module)
    return 1;
  Context context;
  if (functional::holdsFunctions(*module)) {
    auto program = functional::readProgram(context, *module,
                                           flags.program.unboundedIntegers);
    if (failed(program))
      return 1;
    return checkAndReport(flags, context,
                          std::bind_front(checkProgram, std::ref(context),
                                          std::ref(*program),
                                          flags.program.assumeTerminating));
  }
  llvm::FailureOr<ModuleContents> contents = readModule(context, *module);
  if (failed(contents))
    return 1;
  return checkAndReport(
      flags, context,
      std::bind_front(checkClauses, std::ref(context), std::cref(*contents)));
}
