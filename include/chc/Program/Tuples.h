//===- Tuples.h - Tuples and records as several arguments -------*- C++ -*-===//
//
// A predicate takes the components of a small tuple or record one by one, as
// clauses written by hand do.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_PROGRAM_TUPLES_H
#define CHC_PROGRAM_TUPLES_H

#include "chc/Logic/Context.h"

namespace chc::functional {

/// Appends the components of `term`, or else `term` itself.
void flatten(Context &context, Term term, SmallVectorImpl<Term> &components);

/// The reverse: builds a term of `sort`, asking for its components in order.
Term assemble(Context &context, Sort sort,
              llvm::function_ref<Term(Sort)> nextComponent);

} // namespace chc::functional

#endif // CHC_PROGRAM_TUPLES_H
