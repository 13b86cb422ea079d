//===- chc-solve.cpp - Decides constrained Horn clauses -------------------===//

#include "chc/Tools/Solve/Solve.h"
#include "chc/Tools/Startup.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Process.h"

using namespace chc;
namespace cl = llvm::cl;

static cl::OptionCategory category("Solving");

static cl::opt<std::string> input(cl::Positional, cl::desc("<input file>"),
                                  cl::init("-"), cl::cat(category));

static cl::opt<bool> interactive(
    "in",
    cl::desc("Answer SMT-LIB commands from standard input as they arrive"),
    cl::cat(category));

static cl::opt<bool> smt2("smt2", cl::Hidden,
                          cl::desc("Ignored, for programs that pass it to z3"));

static cl::opt<double> timeout(
    "timeout", cl::value_desc("seconds"),
    cl::desc("Answer unknown after this long (default 60; 0 for no limit)"),
    cl::cat(category));

static cl::opt<unsigned>
    threads("threads", cl::value_desc("N"),
            cl::desc("Strategies that run at once (default: one on each core)"),
            cl::cat(category));

static cl::opt<unsigned> memory(
    "memory", cl::value_desc("MB"), cl::init(defaultMemoryMegabytes),
    cl::desc("Answer unknown rather than take more (default 900; 0 for no "
             "limit)"),
    cl::cat(category));

static cl::opt<Side>
    only("only", cl::desc("Run one side alone"), cl::init(Side::Both),
         cl::values(clEnumValN(Side::Prove, "prove", "Never answer unsat"),
                    clEnumValN(Side::Refute, "refute", "Never answer sat")),
         cl::cat(category));

static cl::opt<bool>
    samples("samples", cl::init(true),
            cl::desc("Run the clauses on test data (--samples=0 to turn off)"),
            cl::cat(category));

static cl::opt<std::string>
    solver("solver", cl::value_desc("command"),
           cl::desc("Send integer clauses to this Horn solver, not to Spacer"),
           cl::cat(category));

static cl::opt<std::string>
    certificate("certificate", cl::value_desc("file"),
                cl::desc("Write the verdict's certificate, for chc-check"),
                cl::cat(category));

static cl::opt<bool> explain(
    "explain",
    cl::desc("Print the lemmas, the counterexample, or why it is unknown"),
    cl::cat(category));

static cl::opt<bool>
    model("model",
          cl::desc("Print a model of the clauses, or of the derived clauses"),
          cl::cat(category));

static cl::opt<ReportFormat> format(
    "format", cl::desc("The form of the output"), cl::init(ReportFormat::Text),
    cl::values(clEnumValN(ReportFormat::Text, "text",
                          "The verdict comes first"),
               clEnumValN(ReportFormat::Json, "json", "One object a line")),
    cl::cat(category));

static constexpr llvm::StringLiteral examples =
    "  chc-solve sort.ml\n"
    "  chc-solve sort.pl --explain\n"
    "  chc-solve sort.smt2 --timeout=5 --certificate=sort.cert\n"
    "  chc-opt --chc-eliminate-adts sort.mlir | chc-solve --model\n";

int main(int argc, char **argv) {
  (void)llvm::sys::Process::FixupStandardFileDescriptors();
  // LLVM has a `--stats` of its own.
  if (cl::Option *theirs = cl::getRegisteredOptions().lookup("stats"))
    theirs->removeArgument();
  cl::opt<bool> stats(
      "stats", cl::desc("Say which strategy won and where the time went"),
      cl::cat(category));
  SolveFlags flags;
  addProgramFlags(flags.program, category);
  describeProgram(examples, &category);
  cl::ParseCommandLineOptions(
      argc, argv,
      "Decides constrained Horn clauses, and prints sat, unsat or unknown.\n"
      "Of a program, it proves or refutes each property.\n");

  flags.input = input;
  flags.interactive = interactive;
  if (timeout.getNumOccurrences() > 0)
    flags.timeout = timeout;
  flags.threads = threads;
  flags.megabytes = memory;
  flags.only = only;
  flags.useSamples = samples;
  flags.solverCommand = solver;
  flags.certificate = certificate;
  flags.explain = explain;
  flags.model = model;
  flags.stats = stats;
  flags.format = format;
  return runOnLargeStack([&]() -> int { solveAndExit(flags); });
}
