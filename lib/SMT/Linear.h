//===- Linear.h - Formulas as linear integer arithmetic ---------*- C++ -*-===//

#ifndef CHC_LIB_SMT_LINEAR_H
#define CHC_LIB_SMT_LINEAR_H

#include "Circuit.h"

namespace chc::smt {

/// Decides formulas in normal form as far as linear arithmetic goes. Any other
/// integer term or atom is opaque: it is read as a variable of its own. So
/// `Unsat` always holds of the formulas, but `Sat` only if `isExact`.
class LinearSolver {
public:
  explicit LinearSolver(Context &context) : context(context) {}

  /// Gives up after about `limit` units of work.
  Answer check(ArrayRef<Term> conjunction, uint64_t limit);

  /// Whether nothing in the last query was opaque.
  bool isExact() const { return exact; }
  /// The work of the last query.
  uint64_t work() const { return circuit.work(); }
  /// After `Sat`: the value of a variable or an opaque term. Null if the query
  /// leaves it free.
  Term valueOf(Term term);

private:
  using Literal = Circuit::Literal;

  void require(Term formula);
  Literal encode(Term formula);
  Literal encodeNew(Term formula);
  bool encodeComparison(Term comparison, SmallVectorImpl<Literal> &bounds);
  unsigned variableOf(Term monomial);
  void describe(Term monomial);
  void describeProduct(Term product);

  Context &context;
  Circuit circuit;
  /// The literal of a formula, or the simplex variable of a monomial.
  llvm::DenseMap<Term, unsigned> encoded;
  /// Valid formulas about monomials, which are yet to be required.
  SmallVector<Term> facts;
  bool exact = true;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_LINEAR_H
