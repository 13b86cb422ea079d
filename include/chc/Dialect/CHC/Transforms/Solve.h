//===- Solve.h - Decides the problem of a module ----------------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_SOLVE_H
#define CHC_DIALECT_CHC_TRANSFORMS_SOLVE_H

#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Strategy/Portfolio.h"

namespace chc {

struct SolvedModule {
  ModuleContents contents;
  /// It is about `sourceOf(contents)`.
  Outcome outcome;
};

/// Runs the portfolio, and leaves `module` as it is. If it has a history,
/// proofs go on from where that ends, and counterexamples are sought in its
/// source. Emits an error and fails if the module or its history is bad.
llvm::FailureOr<SolvedModule> solveModule(Context &context,
                                          mlir::ModuleOp module,
                                          const PortfolioOptions &options);

} // namespace chc

#endif // CHC_DIALECT_CHC_TRANSFORMS_SOLVE_H
