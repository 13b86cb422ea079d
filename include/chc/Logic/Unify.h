//===- Unify.h - Solves the equalities of a conjunction ---------*- C++ -*-===//

#ifndef CHC_LOGIC_UNIFY_H
#define CHC_LOGIC_UNIFY_H

#include "chc/Logic/Substitution.h"

namespace chc {

/// Brings a conjunction to solved form: equalities that define a variable move
/// to `solution`, which must be empty at first and is idempotent at the end.
/// What remains is simplified, flat, and has the tightest bounds only. The old
/// conjunction is equivalent to the new one with the equations of `solution`.
/// Returns false if it turns out to be unsatisfiable.
///
/// Of two variables the later one is replaced. The variables in `kept` are
/// replaced by a compound integer term only if no other will do, and never by
/// a compound formula.
///
/// Certificates are replayed through this function, so its results are part of
/// their format.
bool solveEqualities(Context &context, SmallVectorImpl<Term> &conjunction,
                     Substitution &solution, ArrayRef<Term> kept = {});

/// Solves the equalities of a clause, keeping the arguments of body atoms, and
/// simplifies its terms. Returns false if the body is unsatisfiable.
bool solveEqualities(Context &context, Clause &clause, Substitution &solution);

} // namespace chc

#endif // CHC_LOGIC_UNIFY_H
