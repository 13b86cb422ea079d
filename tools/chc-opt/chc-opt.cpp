//===- chc-opt.cpp - Runs passes on a module ------------------------------===//

#include "chc/Conversion/Passes.h"
#include "chc/Dialect/CHC/Transforms/Passes.h"
#include "chc/Frontend/Input.h"
#include "chc/Frontend/Load/Load.h"
#include "chc/Tools/Output.h"
#include "chc/Tools/Startup.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "mlir/Transforms/Passes.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/MemoryBuffer.h"

static constexpr llvm::StringLiteral examples =
    "  chc-translate --import-prolog sort.pl | chc-opt --chc-eliminate-adts\n"
    "  chc-opt sort.mlir --chc-emit-smtlib=file=sort.smt2 -o /dev/null\n";

static int fail(llvm::Error error) {
  chc::printError(llvm::errs(), std::move(error), "");
  return 1;
}

/// MLIR's own driver would decode no input, and would truncate its output file
/// before it knew that the passes succeed.
static int run(llvm::StringRef inputPath, llvm::StringRef outputPath,
               mlir::DialectRegistry &registry,
               const mlir::MlirOptMainConfig &config) {
  if (chc::formatOfName(inputPath).value_or(chc::InputFormat::MLIR) !=
      chc::InputFormat::MLIR)
    return fail(chc::makeError("chc-opt reads only MLIR: import '" + inputPath +
                               "' with chc-translate first"));
  llvm::Expected<chc::InputFile> input =
      chc::readInputFile(inputPath, chc::InputFormat::MLIR);
  if (!input)
    return fail(input.takeError());
  chc::PendingOutput output;
  if (failed(mlir::MlirOptMain(
          output,
          llvm::MemoryBuffer::getMemBuffer(input->contents, input->name),
          registry, config)))
    return 1;
  if (llvm::Error error = output.writeTo(outputPath))
    return fail(std::move(error));
  return 0;
}

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  chc::registerInputDialects(registry);
  chc::registerCHCConversionPasses();
  chc::registerCHCTransformsPasses();
  mlir::registerCanonicalizer();
  mlir::registerCSE();
  mlir::registerStripDebugInfo();

  mlir::registerCLIOptions("chc-opt", registry);
  chc::describeProgram(examples, nullptr,
                       {"canonicalize", "emit-bytecode", "mlir-pass-statistics",
                        "mlir-print-debuginfo", "mlir-print-ir-after-all",
                        "mlir-timing", "o", "pass-pipeline"});
  auto [input, output] = mlir::parseCLIOptions(
      argc, argv, "Transforms constrained Horn clauses\n");
  auto config = mlir::MlirOptMainConfig::createFromCLOptions();
  if (config.shouldShowDialects() || config.shouldListPasses())
    return mlir::asMainReturnCode(
        mlir::MlirOptMain(argc, argv, input, output, registry));
  llvm::InitLLVM llvm(argc, argv);
  return chc::runOnLargeStack(
      [&] { return run(input, output, registry, config); });
}
