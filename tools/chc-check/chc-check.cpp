//===- chc-check.cpp - Checks a certificate against its problem -----------===//

#include "chc/Certificate/Certificate.h"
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

static constexpr llvm::StringLiteral examples =
    "  chc-check sort.pl sort.cert\n"
    "  chc-check sort.pl sort.cert --emit-obligations | cvc5 --incremental\n";

/// `text` is set to the certificate, for messages.
static llvm::Error check(Context &context, const ModuleContents &contents,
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
  llvm::Expected<CheckedCertificate> checked =
      checkCertificate(context, solver, sourceOf(contents), text, {name, 1, 1});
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
  return writeOutput("-",
                     std::string("valid: the ") +
                         (contents.history ? "source clauses" : "clauses") +
                         (checked->isSat() ? " are sat\n" : " are unsat\n"));
}

static int run() {
  mlir::MLIRContext mlirContext(mlir::MLIRContext::Threading::DISABLED);
  mlir::OwningOpRef<mlir::ModuleOp> module =
      loadModule(mlirContext, problemPath);
  if (!module)
    return 1;
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, *module);
  if (failed(contents))
    return 1;
  std::string text;
  if (llvm::Error error = check(context, *contents, text)) {
    printError(llvm::errs(), std::move(error), text);
    return 1;
  }
  return 0;
}

int main(int argc, char **argv) {
  llvm::InitLLVM llvm(argc, argv);
  describeProgram(examples, &category);
  cl::ParseCommandLineOptions(
      argc, argv, "Succeeds only if the certificate proves its verdict\n");
  return runOnLargeStack(run);
}
