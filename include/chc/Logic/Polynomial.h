//===- Polynomial.h - Integer terms as sums of monomials --------*- C++ -*-===//

#ifndef CHC_LOGIC_POLYNOMIAL_H
#define CHC_LOGIC_POLYNOMIAL_H

#include "chc/Logic/Context.h"

namespace chc {

/// `constant + Σ coefficient * monomial`. A monomial is a variable, another
/// opaque integer term, or a `Mul` of those. Monomials are sorted by
/// `precedes`, and no coefficient is 0.
struct Polynomial {
  struct Summand {
    Term monomial;
    Integer coefficient;
  };

  Polynomial() = default;
  /// Reads an integer term in normal form.
  explicit Polynomial(Term term);

  /// Adds `factor * other`.
  void add(const Polynomial &other, const Integer &factor);
  void scale(const Integer &factor);
  Polynomial times(Context &context, const Polynomial &other) const;
  /// The greatest common divisor of the coefficients; 0 if there are none.
  Integer content() const;
  Integer coefficientOf(Term monomial) const;
  bool isConstant() const { return summands.empty(); }

  /// These give terms in normal form.
  Term toTerm(Context &context) const;
  Term atMostZero(Context &context) const;
  Term equalsZero(Context &context) const;

  SmallVector<Summand, 4> summands;
  Integer constant;
};

/// `a - b`, of two integer terms in normal form.
Polynomial difference(Term a, Term b);

} // namespace chc

#endif // CHC_LOGIC_POLYNOMIAL_H
