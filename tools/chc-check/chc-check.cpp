//===- chc-check.cpp - Checks a certificate against its problem -----------===//

#include "chc/Tools/Check/Check.h"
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

int main(int argc, char **argv) {
  llvm::InitLLVM llvm(argc, argv);
  CheckFlags flags;
  addProgramFlags(flags.program, category);
  describeProgram(examples, &category);
  cl::ParseCommandLineOptions(
      argc, argv, "Succeeds only if the certificate proves its verdict\n");
  flags.problem = problemPath;
  flags.certificate = certificatePath;
  if (obligationsPath.getNumOccurrences() > 0)
    flags.obligations =
        obligationsPath.empty() ? "-" : obligationsPath.getValue();
  return runOnLargeStack([&] { return runCheck(flags); });
}
