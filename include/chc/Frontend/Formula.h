//===- Formula.h - Turns formulas into Horn clauses -------------*- C++ -*-===//

#ifndef CHC_FRONTEND_FORMULA_H
#define CHC_FRONTEND_FORMULA_H

#include "chc/Logic/Clause.h"

namespace chc {

/// What the variables of a formula stand for. Terms have neither atoms nor
/// quantifiers, so each of those is a Boolean variable that is defined here.
class Formula {
public:
  enum class Kind : uint8_t { Variable, Atom, Forall, Exists };
  struct Entry {
    Kind kind;
    Variable variable;
    Location location;
    Predicate predicate;
    /// The arguments of an atom, or the variables of a quantifier.
    SmallVector<Term, 2> terms;
    Term body;
  };

  explicit Formula(Context &context) : context(&context) {}

  Term addVariable(Sort sort, StringRef name);
  Term addAtom(Predicate predicate, ArrayRef<Term> args, Location location);
  /// No other quantifier may bind `vars`, and they occur only in `body`.
  Term addQuantifier(Kind kind, ArrayRef<Term> vars, Term body,
                     Location location);
  ArrayRef<Entry> entries() const { return table; }

  /// Adds clauses to `problem` that say that `root` holds for all values of its
  /// free variables. Where splitting would give too many, subformulas are named
  /// by new predicates. Fails if `root` is not a conjunction of Horn clauses.
  llvm::Error addClauses(Term root, Location location, Problem &problem) const;

private:
  Term add(Entry entry);

  Context *context;
  std::vector<Entry> table;
};

/// Appends to `problem.datatypes` those that it mentions but does not list.
void completeDatatypes(Problem &problem);

} // namespace chc

#endif // CHC_FRONTEND_FORMULA_H
