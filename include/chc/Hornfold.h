//===- Hornfold.h - The public interface of Hornfold ------------*- C++ -*-===//

#ifndef CHC_HORNFOLD_H
#define CHC_HORNFOLD_H

// docs/api.md has an example. These functions recurse on the nesting of their
// input, so input that nests thousands deep needs a large stack.

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "llvm/Support/LogicalResult.h"

#include <string>

namespace hornfold {

/// Hornfold's version, such as `0.1.0`.
llvm::StringRef getVersion();

/// Adds the `chc` dialect, and the dialects that inputs may use.
void registerDialects(mlir::DialectRegistry &registry);

/// Makes all passes known to `mlir-opt`-like programs and textual pipelines.
void registerPasses();

/// Imports a problem in any language that `chc-solve` reads. The ending of
/// `name` decides the language, and failing that the text does. Emits
/// diagnostics to `context`, and returns null, if the input is bad.
mlir::OwningOpRef<mlir::ModuleOp> importText(mlir::MLIRContext &context,
                                             llvm::StringRef text,
                                             llvm::StringRef name = "<input>");

/// The same for the file `path`.
mlir::OwningOpRef<mlir::ModuleOp> importFile(mlir::MLIRContext &context,
                                             llvm::StringRef path);

/// `Sat` means that the clauses have a model, so that no goal is reachable.
enum class Verdict : uint8_t { Sat, Unsat, Unknown };

struct Options {
  /// 0 means no limit.
  double timeoutSeconds = 60;
  /// How many strategies run at once. 0 means one on each core.
  unsigned threads = 0;
  /// For the calling process and its workers together. 0 means no limit.
  unsigned memoryMegabytes = 0;
  /// The command of another Horn solver to use in place of Spacer, if any.
  std::string solverCommand;
  /// Whether to fill in `Result::explanation`.
  bool explain = false;
};

struct Result {
  Verdict verdict = Verdict::Unknown;
  /// Why the verdict is `Unknown`.
  std::string reason;
  /// The proof of any other verdict. It has passed `check`.
  std::string certificate;
  /// The lemmas or the counterexample, as `chc-solve --explain` prints them.
  std::string explanation;
};

/// Decides the problem of `module`, or its source if passes have transformed
/// it. The search runs in forked processes, which have all ended on return.
/// Emits diagnostics, and fails, if the module does not hold a valid problem.
/// Functions are not one until the pass `convert-func-to-chc` has run.
llvm::FailureOr<Result> solve(mlir::ModuleOp module,
                              const Options &options = {});

/// The verdict that `certificate` proves for `module`. If it proves none, this
/// emits a diagnostic that names the failing step, and fails.
llvm::FailureOr<Verdict> check(mlir::ModuleOp module,
                               llvm::StringRef certificate);

} // namespace hornfold

#endif // CHC_HORNFOLD_H
