//===- chc-lsp-server.cpp - A language server for .mlir files -------------===//

#include "chc/Frontend/Load/Load.h"
#include "chc/Tools/Startup.h"
#include "mlir/Tools/mlir-lsp-server/MlirLspServerMain.h"

static constexpr llvm::StringLiteral examples =
    "  An editor starts this program and talks to it on standard input and "
    "output.\n"
    "  In VS Code, with the MLIR extension:\n"
    "    \"mlir.server_path\": \"chc-lsp-server\"\n";

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  chc::registerInputDialects(registry);
  chc::describeProgram(examples, nullptr);
  return chc::runOnLargeStack([&] {
    return failed(mlir::MlirLspServerMain(argc, argv, registry)) ? 1 : 0;
  });
}
