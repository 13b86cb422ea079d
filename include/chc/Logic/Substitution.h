//===- Substitution.h - Substitution and matching ---------------*- C++ -*-===//

#ifndef CHC_LOGIC_SUBSTITUTION_H
#define CHC_LOGIC_SUBSTITUTION_H

#include "chc/Logic/Clause.h"

namespace chc {

/// Maps the variable `i` to the entry `i`. A variable with a null entry, or
/// with none, stays as it is.
using Substitution = SmallVector<Term, 16>;

/// Replaces all variables at once; the replacements are not looked into.
Term substitute(Context &context, Term term, ArrayRef<Term> substitution);

/// `substitute`, then `simplify`.
Term instantiate(Context &context, Term term, ArrayRef<Term> substitution);
Atom instantiate(Context &context, const Atom &atom,
                 ArrayRef<Term> substitution);

/// Rebuilds `term` from the top. Where `replace` gives a term, that stands for
/// the subterm; where it gives null, the arguments are rewritten.
Term rewrite(Context &context, Term term,
             llvm::function_ref<Term(Term)> replace);

/// Extends `substitution`, which has an entry for each variable of `pattern`,
/// so that it takes `pattern` to `term`. Only constructors are taken apart.
/// Where integers or Booleans would have to be equal, the pair (pattern, term)
/// is appended to `residue`. On failure both are left in an unspecified state.
bool match(Term pattern, Term term, Substitution &substitution,
           SmallVectorImpl<std::pair<Term, Term>> &residue);

/// False only if `a` and `b` have different constructors or constants at some
/// position. Their variables need not be apart.
bool mayUnify(Term a, Term b);
bool mayUnify(const Atom &a, const Atom &b);

} // namespace chc

#endif // CHC_LOGIC_SUBSTITUTION_H
