//===- Obligations.h - Queries for another solver to confirm ----*- C++ -*-===//

#ifndef CHC_SMT_OBLIGATIONS_H
#define CHC_SMT_OBLIGATIONS_H

#include "chc/Logic/Context.h"

namespace chc {

/// A conjunction that is claimed to be unsatisfiable: see `Solver::observe`.
using Obligation = std::vector<Term>;

/// Writes one SMT-LIB script with a `check-sat` for each obligation, between
/// `push` and `pop`. `Size` is declared and axiomatised where it occurs.
void writeObligations(Context &context, llvm::raw_ostream &os,
                      ArrayRef<Obligation> obligations);

} // namespace chc

#endif // CHC_SMT_OBLIGATIONS_H
