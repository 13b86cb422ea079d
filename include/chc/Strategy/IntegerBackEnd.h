//===- IntegerBackEnd.h - Finds checked models of clauses -------*- C++ -*-===//

#ifndef CHC_STRATEGY_INTEGERBACKEND_H
#define CHC_STRATEGY_INTEGERBACKEND_H

#include "chc/Analysis/Invariants.h"
#include "chc/SMT/Spacer.h"

namespace chc {

struct BackEndOptions {
  /// The samples, known facts and groups for guess and check. The level is
  /// ignored.
  InvariantOptions invariants;
  /// Whether a Horn solver gets what guess and check leaves. It takes some
  /// tens of milliseconds to start.
  bool useSpacer = true;
  /// The command of another Horn solver to use in place of Spacer, if any. It
  /// gets only problems without datatypes.
  std::string solverCommand;
};

/// Looks for a model of `problem`: by guess and check with ever richer shapes,
/// then by Spacer, which is told what was found. It is meant for clauses over
/// basic sorts, but takes datatypes too.
///
/// On `Sat` the model has passed `violatedClause`. `Unsat` is only a claim,
/// with hints, that a goal can be reached.
HornResult findModel(Context &context, Solver &solver, const Problem &problem,
                     const BackEndOptions &options, const Budget &budget);

} // namespace chc

#endif // CHC_STRATEGY_INTEGERBACKEND_H
