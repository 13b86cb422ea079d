//===- Solver.h - Quantifier-free satisfiability ----------------*- C++ -*-===//

#ifndef CHC_SMT_SOLVER_H
#define CHC_SMT_SOLVER_H

#include "chc/Logic/Substitution.h"

#include <functional>
#include <memory>

namespace chc {

enum class Answer : uint8_t { Sat, Unsat, Unknown };

/// Decides conjunctions of quantifier-free formulas. A built-in procedure for
/// linear arithmetic answers most queries in microseconds; Z3 is started only
/// for the rest. Answers depend on the query alone, and the work is charged to
/// the context's clock.
///
/// `Unsat` holds whatever the unspecified values are (division by zero, a
/// selector of another constructor). Of `Size` it knows what `simplify` does,
/// and that it is not negative. `Sat` may rest on a choice of those values.
///
/// A solver is not reentrant: the context's pause handler must not use it.
class Solver {
public:
  explicit Solver(Context &context);
  ~Solver();

  /// On `Sat`, `model` gets a value for each variable of the query.
  Answer check(ArrayRef<Term> conjunction, Substitution *model = nullptr);

  /// `check` by the built-in procedure alone.
  Answer checkPlainly(ArrayRef<Term> conjunction,
                      Substitution *model = nullptr);

  /// Whether `check` says `Unsat`, given a hundred times as long. Rules and the
  /// certificate checker ask this.
  bool isUnsat(ArrayRef<Term> conjunction);

  /// Whether the built-in procedure alone finds the query unsatisfiable, in
  /// which case `isUnsat` holds too. For searches, which can do without an
  /// answer but cannot wait for one.
  bool isPlainlyUnsat(ArrayRef<Term> conjunction);

  /// `observer` sees each query for which `isUnsat` holds, as it was asked.
  void observe(std::function<void(ArrayRef<Term>)> observer);

private:
  struct Impl;
  std::unique_ptr<Impl> impl;
};

/// The version of the Z3 library in use, such as "4.8.12".
std::string z3Version();

} // namespace chc

#endif // CHC_SMT_SOLVER_H
