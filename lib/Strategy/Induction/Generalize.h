//===- Generalize.h - Conjectures from stuck goals --------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_INDUCTION_GENERALIZE_H
#define CHC_LIB_STRATEGY_INDUCTION_GENERALIZE_H

#include "chc/Strategy/Program.h"

namespace chc {

/// A body that is thought to be unsatisfiable, and the terms that make it a
/// part of the clause that it came from.
struct Conjecture {
  Clause body;
  Substitution terms;

  /// Equal for most conjectures that differ in names and order alone.
  std::vector<const void *> key() const;
};

/// The body of `clause` itself, with its atoms and variables in standard order.
Conjecture conjectureOf(const Program &program, const Clause &clause);

/// More general bodies that tests cannot satisfy either, the most promising
/// first. Dropping the atom that computes a term generalises that term, and
/// dropping the atoms of an induction hypothesis leaves what it taught. Terms
/// and repeated variables are then replaced by new variables.
std::vector<Conjecture> generalize(Program &program, const DerivedClause &stuck,
                                   const Budget &budget);

} // namespace chc

#endif // CHC_LIB_STRATEGY_INDUCTION_GENERALIZE_H
