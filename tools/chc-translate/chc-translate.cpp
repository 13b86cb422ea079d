//===- chc-translate.cpp - Translates to and from the chc dialect ---------===//

#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/Target/Module/Export.h"
#include "chc/Tools/Output.h"
#include "chc/Tools/Startup.h"
#include "mlir/IR/AsmState.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"

using namespace chc;
namespace cl = llvm::cl;

namespace {
enum class OutputFormat : uint8_t { MLIR, SmtLib, Prolog, Dot };
} // namespace

static cl::OptionCategory category("Translation");

static cl::opt<std::string> inputPath(cl::Positional, cl::desc("<input file>"),
                                      cl::init("-"), cl::cat(category));

static cl::opt<std::string> outputPath("o", cl::desc("Output file"),
                                       cl::value_desc("filename"),
                                       cl::init("-"), cl::cat(category));

static cl::opt<InputFormat> inputFormat(
    cl::desc("Read (default: by the file's ending or contents):"),
    cl::values(clEnumValN(InputFormat::SmtLib, "import-smtlib", "SMT-LIB"),
               clEnumValN(InputFormat::Prolog, "import-prolog", "Prolog"),
               clEnumValN(InputFormat::OCaml, "import-ocaml", "OCaml")),
    cl::cat(category));

static cl::opt<OutputFormat> outputFormat(
    cl::desc("Write (default: the chc dialect):"),
    cl::values(
        clEnumValN(OutputFormat::SmtLib, "export-smtlib", "SMT-LIB"),
        clEnumValN(OutputFormat::Prolog, "export-prolog", "Prolog"),
        clEnumValN(
            OutputFormat::Dot, "export-dot",
            "The proof or counterexample from --chc-solve, for Graphviz")),
    cl::init(OutputFormat::MLIR), cl::cat(category));

static constexpr llvm::StringLiteral examples =
    "  chc-translate --import-prolog sort.pl -o sort.mlir\n"
    "  chc-translate --export-smtlib sort.mlir\n"
    "  chc-translate --import-smtlib --export-prolog sort.smt2\n";

static llvm::LogicalResult write(mlir::ModuleOp module, llvm::raw_ostream &os) {
  switch (outputFormat) {
  case OutputFormat::SmtLib:
    return exportModuleToSmtLib(module, os);
  case OutputFormat::Prolog:
    return exportModuleToProlog(module, os);
  case OutputFormat::Dot:
    return exportModuleToDot(module, os);
  case OutputFormat::MLIR:
    break;
  }
  module.print(os);
  return llvm::success();
}

static llvm::LogicalResult translate() {
  // Freeing a large module takes a tenth of the time, and the process ends
  // anyway.
  mlir::MLIRContext &context =
      *new mlir::MLIRContext(mlir::MLIRContext::Threading::DISABLED);
  llvm::BuryPointer(&context);
  std::optional<InputFormat> chosen;
  if (inputFormat.getNumOccurrences() > 0)
    chosen = inputFormat;
  bool isExport = outputFormat != OutputFormat::MLIR;
  mlir::OwningOpRef<mlir::ModuleOp> module =
      loadModule(context, inputPath, chosen,
                 isExport ? KeepLocations::Clauses : KeepLocations::All);
  if (!module || (isExport && failed(functional::convertFuncToCHC(*module))))
    return llvm::failure();
  PendingOutput output;
  llvm::LogicalResult written = write(*module, output);
  llvm::BuryPointer(module.release().getOperation());
  if (failed(written))
    return llvm::failure();
  return reportError(mlir::UnknownLoc::get(&context),
                     output.writeTo(outputPath));
}

int main(int argc, char **argv) {
  llvm::InitLLVM llvm(argc, argv);
  mlir::registerAsmPrinterCLOptions();
  describeProgram(examples, &category, {"mlir-print-debuginfo"});
  cl::ParseCommandLineOptions(argc, argv,
                              "Translates constrained Horn clauses\n");
  return runOnLargeStack([] { return failed(translate()) ? 1 : 0; });
}
