//===- Format.h - Terms and clauses for people to read ----------*- C++ -*-===//

#ifndef CHC_LOGIC_FORMAT_H
#define CHC_LOGIC_FORMAT_H

#include "chc/Logic/Clause.h"

#include <string>

namespace chc {

/// Distinct names for `vars` in Prolog's style, near to the user's. If `used`
/// is given, those variables have the first choice.
std::vector<std::string> formatVars(ArrayRef<Variable> vars,
                                    ArrayRef<Term> used = {});

/// These write Prolog's notation, with infix arithmetic.
std::string formatTerm(Term term, ArrayRef<std::string> varNames = {});
std::string formatAtom(const Atom &atom, ArrayRef<std::string> varNames = {});
std::string formatClause(const Clause &clause);

} // namespace chc

#endif // CHC_LOGIC_FORMAT_H
