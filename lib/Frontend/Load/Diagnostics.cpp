//===- Diagnostics.cpp - Prints MLIR's diagnostics as our own -------------===//

#include "mlir/IR/Diagnostics.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Frontend/Input.h"
#include "chc/Frontend/Load/Load.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "llvm/Support/MemoryBufferRef.h"

using namespace chc;

static void printDiagnostic(const mlir::Diagnostic &diagnostic, StringRef name,
                            StringRef text) {
  Context context;
  Location location = readLocation(context, diagnostic.getLocation());
  if (diagnostic.getSeverity() == mlir::DiagnosticSeverity::Error) {
    printError(llvm::errs(), makeError(location, diagnostic.str()),
               location.file == name ? text : "");
  } else {
    bool isWarning =
        diagnostic.getSeverity() == mlir::DiagnosticSeverity::Warning;
    llvm::errs() << toString(makeError(location,
                                       (isWarning ? "warning: " : "note: ") +
                                           diagnostic.str()))
                 << '\n';
  }
  for (const mlir::Diagnostic &note : diagnostic.getNotes())
    printDiagnostic(note, name, text);
}

void chc::printDiagnostics(mlir::MLIRContext &context,
                           std::shared_ptr<const InputFile> input) {
  bool isText = !mlir::isBytecode(llvm::MemoryBufferRef(input->contents, ""));
  context.printOpOnDiagnostic(false);
  context.getDiagEngine().registerHandler(
      [input = std::move(input), isText](mlir::Diagnostic &diagnostic) {
        printDiagnostic(diagnostic, input->name,
                        isText ? StringRef(input->contents) : "");
      });
}
