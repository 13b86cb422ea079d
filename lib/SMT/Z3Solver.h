//===- Z3Solver.h - Quantifier-free queries to Z3 ---------------*- C++ -*-===//

#ifndef CHC_LIB_SMT_Z3SOLVER_H
#define CHC_LIB_SMT_Z3SOLVER_H

#include "Z3Bridge.h"
#include "chc/SMT/Solver.h"

namespace chc::smt {

/// Z3's resource units in a nominal millisecond.
constexpr uint64_t resourcesPerMillisecond = 2000;
/// The nominal time that a Z3 context takes to make.
constexpr uint64_t contextMilliseconds = 15;

/// The resource units that the context of `solver` has used, modulo 2^32.
unsigned resourcesUsed(Z3_context z3, Z3_solver solver);

class Z3Solver {
public:
  explicit Z3Solver(Context &context);
  Z3Solver(const Z3Solver &) = delete;
  Z3Solver &operator=(const Z3Solver &) = delete;
  ~Z3Solver() { Z3_solver_dec_ref(bridge.get(), solver); }

  /// Gives up after `milliseconds` of nominal time. On `Sat`, `model` gets a
  /// value for each variable.
  Answer check(ArrayRef<Term> conjunction, Substitution &model,
               unsigned milliseconds);

private:
  void setLimit(unsigned milliseconds);
  bool readModel(ArrayRef<Term> conjunction, Substitution &model);
  void charge();

  Context &context;
  Z3Bridge bridge;
  Z3_solver solver;
  unsigned limit = 0;
  unsigned resourcesCharged = 0;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_Z3SOLVER_H
