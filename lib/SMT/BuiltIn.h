//===- BuiltIn.h - Satisfiability without Z3 --------------------*- C++ -*-===//

#ifndef CHC_LIB_SMT_BUILTIN_H
#define CHC_LIB_SMT_BUILTIN_H

#include "Linear.h"

namespace chc::smt {

/// The variables of some terms: the entry `i` is the variable `i`, or null.
Substitution variablesOf(ArrayRef<Term> terms);

/// Adds datatypes to `LinearSolver`, by solving equalities and a bounded number
/// of case splits. Values for anything opaque are guessed, then evaluated.
class BuiltInSolver {
public:
  explicit BuiltInSolver(Context &context)
      : context(context), linear(context) {}

  /// The formulas are in normal form. On `Sat`, `model` gets a value for each
  /// of their variables.
  Answer check(ArrayRef<Term> conjunction, Substitution *model);

private:
  Answer checkLinear(ArrayRef<Term> conjunction);
  Answer decide(ArrayRef<Term> conjunction, Substitution &model);
  Answer decideSolved(ArrayRef<Term> conjunction, Substitution &model);
  void readValues(ArrayRef<Term> vars, Substitution &model);
  Term guessValues(ArrayRef<Term> conjunction, Substitution &model);
  SmallVector<Term> chooseCases(ArrayRef<Term> conjunction, Term failed);
  SmallVector<Term> constructorCases(Term var);
  void complete(ArrayRef<Term> terms, Substitution &model);

  Context &context;
  LinearSolver linear;
  unsigned numVars = 0;
  unsigned casesLeft = 0;
  uint64_t workLeft = 0;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_BUILTIN_H
