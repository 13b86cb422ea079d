//===- NarrowingResiduals.h - Solves what propagation leaves ----*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_NARROWINGRESIDUALS_H
#define CHC_LIB_STRATEGY_REFUTATION_NARROWINGRESIDUALS_H

#include "NarrowingStore.h"
#include "chc/Analysis/TestData.h"
#include "chc/SMT/Solver.h"

namespace chc::narrowing {

using Assignment = llvm::DenseMap<Unknown *, Term>;

/// Decides the residual constraints of a store together.
class ResidualSolver {
public:
  ResidualSolver(const Program &program, Solver &solver);
  ~ResidualSolver();

  /// False only if they are unsatisfiable. Cheap enough for every choice.
  bool mayHold(Store &store);
  /// Values for the unknowns that they mention.
  std::optional<Assignment> solve(Store &store);
  /// Whether queries have taken all the memory that they may.
  bool isFull() const;

private:
  /// Linear queries are many, so their terms live where they can be freed.
  struct Scratch {
    Context context;
    Solver solver{context};
  };

  bool mend(const LinearForm &form, Wide excess, unsigned reach);
  bool guessModel(ArrayRef<Term> formulas, Substitution &model);
  bool mendAll(Store &store, ArrayRef<LinearForm> forms);
  bool linearMayHold(Store &store);

  Context &context;
  Solver &solver;
  size_t initialMemory;
  std::unique_ptr<Scratch> scratch;
  TestData data;
  /// The work that queries on the other constraints may yet waste.
  int64_t credit = 0;
};

/// The value of an unknown that only its bounds constrain.
Term simplestValue(Context &context, const Unknown *unknown);

} // namespace chc::narrowing

#endif // CHC_LIB_STRATEGY_REFUTATION_NARROWINGRESIDUALS_H
