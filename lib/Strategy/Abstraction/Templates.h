//===- Templates.h - Catamorphisms that any datatype has --------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_ABSTRACTION_TEMPLATES_H
#define CHC_LIB_STRATEGY_ABSTRACTION_TEMPLATES_H

#include "chc/Strategy/Catamorphisms.h"

namespace chc {

/// For each of `sorts` that the template suits, the clauses of a fresh
/// predicate `name(value, [parameter,] results...)`, one for each constructor.
/// The elements of a value are its integer fields, and those of the recursive
/// datatypes that it holds. A container of those is in order if each of them
/// is.
std::vector<Clause> instantiateTemplate(Context &context, Template kind,
                                        ArrayRef<Sort> sorts);

} // namespace chc

#endif // CHC_LIB_STRATEGY_ABSTRACTION_TEMPLATES_H
