//===- Simplify.h - The normal form of terms --------------------*- C++ -*-===//

#ifndef CHC_LOGIC_SIMPLIFY_H
#define CHC_LOGIC_SIMPLIFY_H

#include "chc/Logic/Context.h"

namespace chc {

/// An equivalent term in normal form; the result is cached in the term.
///
/// - `Implies`, `Xor`, `Distinct`, `Sub`, `Abs`, `Lt`, `Ge`, `Gt` and Boolean
///   `Ite` are gone. `And` and `Or` are flat and sorted. `Not` never stands
///   above `Not`, `And`, `Or` or `Le`.
/// - Integer terms are polynomials. An integer comparison is `Le(p, k)` or
///   `Eq(p, k)`: `k` is a constant, and `p` has no constant and coprime
///   coefficients, of which the first is positive in an `Eq`.
/// - Equations between constructor terms are decomposed, with the occurs
///   check. `Select`, `Test` and `Size` of a constructor term are computed,
///   except for a selector of another constructor, which stays unspecified.
///
/// Certificates are replayed through this function, so its results are part of
/// their format.
Term simplify(Context &context, Term term);

/// The normal form of the negation of `formula`.
inline Term negate(Context &context, Term formula) {
  return simplify(context, context.negation(formula));
}

/// The arguments of an `op` term, or else the term alone.
inline SmallVector<Term, 4> operandsOf(Op op, Term term) {
  if (term->is(op))
    return SmallVector<Term, 4>(term->args());
  return {term};
}

} // namespace chc

#endif // CHC_LOGIC_SIMPLIFY_H
