//===- SmtLibSyntax.h - Writes sorts and terms in SMT-LIB -------*- C++ -*-===//

#ifndef CHC_LOGIC_SMTLIBSYNTAX_H
#define CHC_LOGIC_SMTLIBSYNTAX_H

#include "chc/Logic/Clause.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

#include <string>

namespace chc {

/// SMT-LIB's name for an operator that `Context::make` builds, and the reverse.
/// `Size` is `chc.size`, which is not standard.
StringRef operatorName(Op op);
std::optional<Op> operatorNamed(StringRef name);

/// Writes `name`, between bars if it needs them.
void printSymbol(llvm::raw_ostream &os, StringRef name);

/// Gives each symbol a name of its own that SMT-LIB allows: the user's where
/// possible. Names are given on first use, so declare the problem first if
/// they must not depend on what is printed.
class SmtLibPrinter {
public:
  void declare(const Problem &problem);
  /// Writes `(= x (c (s x)...))` for a tester from now on. Z3 4.8 does not know
  /// `(_ is c)` in the logic HORN, and `is-c` is not standard.
  void avoidTesters() { avoidsTesters = true; }

  StringRef nameOf(Sort datatype);
  StringRef nameOf(const Constructor *constructor);
  StringRef nameOf(const Field &field);
  StringRef nameOf(Predicate predicate);
  /// Names a function for `Size` on `datatype`, which is printed from now on.
  StringRef nameSize(Sort datatype);
  /// Names for `vars` that differ from each other and from all symbols named
  /// so far.
  std::vector<std::string> nameVars(ArrayRef<Variable> vars);

  void printSort(llvm::raw_ostream &os, Sort sort);
  /// Large shared subterms are bound by `let`.
  void printTerm(llvm::raw_ostream &os, Term term,
                 ArrayRef<std::string> varNames);
  /// Binds the large subterms that `terms` share by `let`, around `body`, which
  /// prints those terms.
  void printShared(llvm::raw_ostream &os, ArrayRef<Term> terms,
                   ArrayRef<std::string> varNames,
                   llvm::function_ref<void()> body);
  void printAtom(llvm::raw_ostream &os, const Atom &atom,
                 ArrayRef<std::string> varNames);
  /// `((x Int) (y Bool))`
  void printVars(llvm::raw_ostream &os, ArrayRef<Variable> vars,
                 ArrayRef<std::string> varNames);
  /// `declare-datatypes` commands for `datatypes` and all that they hold.
  void printDatatypes(llvm::raw_ostream &os, ArrayRef<Sort> datatypes);

private:
  StringRef assign(const void *symbol, StringRef wanted,
                   llvm::StringSet<> &taken);
  void printNode(llvm::raw_ostream &os, Term term,
                 ArrayRef<std::string> varNames);
  void printTestAsEquation(llvm::raw_ostream &os, Term test,
                           ArrayRef<std::string> varNames);
  void printOperator(llvm::raw_ostream &os, Term term);

  llvm::DenseMap<const void *, StringRef> names;
  llvm::StringSet<> sortNames;
  llvm::StringSet<> functionNames;
  bool avoidsTesters = false;
  /// Within `printShared`, the numbers of the terms that are bound.
  std::optional<llvm::DenseMap<Term, unsigned>> bound;
};

} // namespace chc

#endif // CHC_LOGIC_SMTLIBSYNTAX_H
