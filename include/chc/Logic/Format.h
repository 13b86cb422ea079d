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

/// `name` as a Prolog atom on one line: quoted, unless it is a plain word with
/// no meaning of its own.
std::string formatName(StringRef name);

/// Whether `sort` has just a constant, and a constructor of an element and
/// itself. Its values are written as lists.
bool isListShaped(Sort sort);

/// These write Prolog's notation on one line, with infix arithmetic. What comes
/// after a million subterms is left out.
std::string formatTerm(Term term, ArrayRef<std::string> varNames = {});
std::string formatAtom(const Atom &atom, ArrayRef<std::string> varNames = {});
std::string formatClause(const Clause &clause);

/// For text that is read back: the names of constructors, fields and
/// predicates, by their addresses. Only constructors without one are written as
/// lists.
using SymbolNames = llvm::DenseMap<const void *, std::string>;

/// The parts of the body of `clause`, after its head. Nothing is left out.
std::vector<std::string> formatParts(const Clause &clause,
                                     ArrayRef<std::string> varNames,
                                     const SymbolNames &names);

} // namespace chc

#endif // CHC_LOGIC_FORMAT_H
