//===- Encode.h - Integers and Booleans for datatypes -----------*- C++ -*-===//

#ifndef CHC_RULES_ENCODE_H
#define CHC_RULES_ENCODE_H

#include "chc/Logic/Clause.h"

namespace chc {

/// Whether `sort` has just a constant and a successor.
bool isPeano(Sort sort);
/// Whether `sort` has just two constants.
bool isTwoValued(Sort sort);

struct Encoding {
  Problem problem;
  /// Whether every value of the new sorts stands for an old one. It is not so
  /// for a datatype that holds numbers: its new form holds negative ones too.
  bool exact;
};

/// Replaces each of `sorts`, wherever it occurs: Peano numbers by integers that
/// are not negative, and two constants by `false` and `true`, in their order.
/// The map of values is injective and respects constructors, so it takes each
/// derivation of `false` to one from the new clauses. Fails if a replaced sort
/// is in an array, or under `Select` or `Size`.
llvm::Expected<Encoding> encodeSorts(Context &context, const Problem &problem,
                                     ArrayRef<Sort> sorts);

} // namespace chc

#endif // CHC_RULES_ENCODE_H
