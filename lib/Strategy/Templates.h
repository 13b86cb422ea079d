//===- Templates.h - Catamorphisms that any datatype has --------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_TEMPLATES_H
#define CHC_LIB_STRATEGY_TEMPLATES_H

#include "chc/Strategy/Catamorphisms.h"

namespace chc {

/// The clauses of a fresh predicate `name(value, [parameter,] results...)`, one
/// for each constructor of `sort`; none if the template does not suit the sort.
/// The elements of a value are its integer fields.
std::vector<Clause> instantiateTemplate(Context &context, Template kind,
                                        Sort sort);

} // namespace chc

#endif // CHC_LIB_STRATEGY_TEMPLATES_H
