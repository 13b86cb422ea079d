//===- Syntax.h - Reads the parts of a certificate --------------*- C++ -*-===//

#ifndef CHC_LIB_CERTIFICATE_SYNTAX_H
#define CHC_LIB_CERTIFICATE_SYNTAX_H

#include "chc/Logic/SExpr.h"
#include "chc/Rules/Derivation.h"
#include "llvm/ADT/StringMap.h"

namespace chc {

/// Reads sorts, terms, clauses and steps over the symbols of one problem.
///
/// After a fault a method gives some harmless value, and `takeError` gives the
/// first fault: nothing that was read may be used before that has been asked.
class CertificateSyntax {
public:
  CertificateSyntax(Context &context, const Problem &problem);

  llvm::Error takeError();

  unsigned number(const SExpr &expr);
  Sort sort(const SExpr &expr);
  Term term(const SExpr &expr);
  Predicate predicate(const SExpr &expr);
  /// Makes a predicate for `label` or `(label "name")`.
  PredicateNode *declare(const SExpr &expr, ArrayRef<Sort> sorts);
  /// Reads `(vars) (head arguments) (atoms) (constraints)`. The head's
  /// predicate is left to the caller.
  Clause clause(ArrayRef<SExpr> parts);
  Step step(const SExpr &expr, const Derivation &derivation);
  /// The items of a list, if it has between `least` and `most` of them;
  /// otherwise `least` empty lists.
  ArrayRef<SExpr> items(const SExpr &expr, size_t least = 0,
                        size_t most = SIZE_MAX);

  /// What the variable `?i` or `?name.i` stands for.
  std::vector<Term> scope;
  void setScope(ArrayRef<Variable> vars);
  void setScope(Predicate predicate);

private:
  Term fail(const SExpr &expr, const llvm::Twine &text);
  Term symbol(const SExpr &expr);
  Term let(const SExpr &expr);
  Term apply(const SExpr &expr, ArrayRef<Term> args);
  Term applyIndexed(const SExpr &expr, ArrayRef<Term> args);
  unsigned width(const SExpr &expr);
  SmallVector<Term, 4> terms(const SExpr &expr);
  SmallVector<unsigned, 4> numbers(const SExpr &expr);
  Mode mode(const SExpr &expr, Predicate subject);
  Instance instance(const SExpr &atoms, const SExpr &values);
  Step merge(ClauseId id, const Clause &clause, ArrayRef<SExpr> parts);
  Step stepOnClause(const SExpr &expr, const Derivation &derivation);

  Context &context;
  llvm::StringMap<Sort> sorts;
  llvm::StringMap<const Constructor *> constructors;
  llvm::StringMap<std::pair<const Constructor *, unsigned>> selectors;
  llvm::StringMap<Predicate> predicates;
  llvm::StringMap<Term> bindings;
  std::optional<std::pair<Location, std::string>> fault;
};

} // namespace chc

#endif // CHC_LIB_CERTIFICATE_SYNTAX_H
