//===- Load.h - Loads any input as a module ---------------------*- C++ -*-===//

#ifndef CHC_FRONTEND_LOAD_LOAD_H
#define CHC_FRONTEND_LOAD_LOAD_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>

namespace chc {

/// `MLIR` is text or bytecode.
enum class InputFormat : uint8_t { SmtLib, Prolog, MLIR, OCaml };

struct InputFile {
  /// For messages.
  std::string name;
  InputFormat format;
  /// Decoded text, or bytecode.
  std::string contents;
};

/// The format that the ending of `name` stands for, if any.
std::optional<InputFormat> formatOfName(llvm::StringRef name);

/// Decodes `bytes`. Unless `format` is given, the ending of `name` decides it,
/// and failing that the contents. Blank input is refused, because it is what a
/// failed program leaves in a pipe, and would pass for a satisfiable problem.
llvm::Expected<InputFile> makeInputFile(llvm::StringRef bytes,
                                        llvm::StringRef name,
                                        std::optional<InputFormat> format = {});

/// The same for the file `path`, or for standard input if that is `-`.
llvm::Expected<InputFile> readInputFile(llvm::StringRef path,
                                        std::optional<InputFormat> format = {});

/// Adds the dialects that an input may use. None is loaded until it is met.
void registerInputDialects(mlir::DialectRegistry &registry);

/// What must keep its own location in MLIR text. With `Clauses`, what is inside
/// a clause may get the clause's, and large files are read faster. Errors in
/// the text are located alike.
enum class KeepLocations : bool { All, Clauses };

/// Imports or parses `input`. Emits diagnostics and returns null if it is bad.
/// The assertions of an `smt.solver` become clauses. OCaml and SMT-LIB's
/// recursive functions give the functional form.
mlir::OwningOpRef<mlir::ModuleOp>
importModule(mlir::MLIRContext &context, const InputFile &input,
             KeepLocations keep = KeepLocations::All);

/// Prints the diagnostics of `context` to standard error from now on, with the
/// line of `input` and a caret.
void printDiagnostics(mlir::MLIRContext &context,
                      std::shared_ptr<const InputFile> input);

/// Does all of the above. A program that should start quickly passes a context
/// without threads.
mlir::OwningOpRef<mlir::ModuleOp>
loadModule(mlir::MLIRContext &context, llvm::StringRef path,
           std::optional<InputFormat> format = {},
           KeepLocations keep = KeepLocations::All);

} // namespace chc

#endif // CHC_FRONTEND_LOAD_LOAD_H
