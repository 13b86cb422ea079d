//===- chc-check.cpp - Checks a certificate against its problem -----------===//

#include "chc/Certificate/ProgramCertificate.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Frontend/Input.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/SMT/Obligations.h"
#include "chc/Tools/Output.h"
#include "chc/Tools/Startup.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"

using namespace chc;
namespace cl = llvm::cl;

static cl::OptionCategory category("Checking");

static cl::opt<std::string> problemPath(cl::Positional, cl::Required,
                                        cl::desc("<problem>"),
                                        cl::cat(category));

static cl::opt<std::string> certificatePath(cl::Positional, cl::Required,
                                            cl::desc("<certificate>"),
                                            cl::cat(category));

static cl::opt<std::string> obligationsPath(
    "emit-obligations", cl::ValueOptional, cl::value_desc("file"),
    cl::desc("Write the SMT queries that the check relies on, each of which is "
             "unsat, to standard output or to this file"),
    cl::cat(category));

static cl::opt<bool> unboundedIntegers(
    "unbounded-integers",
    cl::desc("Read the integers of MLIR functions as unbounded"),
    cl::cat(category));

static cl::opt<bool> assumeTerminating(
    "assume-terminating",
    cl::desc("Assume that the recursive functions of a script terminate"),
    cl::cat(category));

static constexpr llvm::StringLiteral examples =
    "  chc-check sort.pl sort.cert\n"
    "  chc-check sort.pl sort.cert --emit-obligations | cvc5 --incremental\n";

/// Checks the text of a certificate, and says what it proves.
using Checker =
    std::function<llvm::Expected<std::string>(Solver &, StringRef, Location)>;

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
    lines +=
        ("valid: " + verdictWord(program, verdict) + " " + property.name + "\n")
            .str();
  return lines;
}

/// `text` is set to the certificate, for messages.
static llvm::Error check(Context &context, const Checker &checker,
                         std::string &text) {
  if (llvm::Error error = readInput(certificatePath).moveInto(text))
    return error;
  bool emits = obligationsPath.getNumOccurrences() > 0;
  std::vector<Obligation> obligations;
  Solver solver(context);
  if (emits)
    solver.observe([&](ArrayRef<Term> query) { obligations.push_back(query); });
  StringRef name =
      certificatePath == "-" ? "<stdin>" : StringRef(certificatePath);
  llvm::Expected<std::string> checked = checker(solver, text, {name, 1, 1});
  if (!checked)
    return checked.takeError();

  if (emits) {
    std::string script;
    llvm::raw_string_ostream os(script);
    writeObligations(context, os, obligations);
    if (obligationsPath.empty() || obligationsPath == "-")
      return writeOutput("-", script);
    if (llvm::Error error = writeOutput(obligationsPath, script))
      return error;
  }
  return writeOutput("-", *checked);
}

static int checkAndReport(Context &context, const Checker &checker) {
  std::string text;
  if (llvm::Error error = check(context, checker, text)) {
    printError(llvm::errs(), std::move(error), text);
    return 1;
  }
  return 0;
}

static int run() {
  mlir::MLIRContext mlirContext(mlir::MLIRContext::Threading::DISABLED);
  mlir::OwningOpRef<mlir::ModuleOp> module =
      loadModule(mlirContext, problemPath);
  if (!module)
    return 1;
  Context context;
  if (functional::holdsFunctions(*module)) {
    auto program = functional::readProgram(context, *module, unboundedIntegers);
    if (failed(program))
      return 1;
    return checkAndReport(
        context,
        std::bind_front(checkProgram, std::ref(context), std::ref(*program)));
  }
  llvm::FailureOr<ModuleContents> contents = readModule(context, *module);
  if (failed(contents))
    return 1;
  return checkAndReport(
      context,
      std::bind_front(checkClauses, std::ref(context), std::cref(*contents)));
}

int main(int argc, char **argv) {
  llvm::InitLLVM llvm(argc, argv);
  describeProgram(examples, &category);
  cl::ParseCommandLineOptions(
      argc, argv, "Succeeds only if the certificate proves its verdict\n");
  return runOnLargeStack(run);
}
