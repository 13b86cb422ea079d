//===- Clause.h - Atoms, clauses, problems and models -----------*- C++ -*-===//

#ifndef CHC_LOGIC_CLAUSE_H
#define CHC_LOGIC_CLAUSE_H

#include "chc/Logic/Context.h"
#include "llvm/ADT/MapVector.h"

#include <vector>

namespace chc {

struct Atom {
  Predicate predicate = nullptr;
  SmallVector<Term, 4> args;

  bool operator==(const Atom &) const = default;
};

/// The name is for people: it may be empty, and need not be unique.
struct Variable {
  Sort sort;
  StringRef name;
};

/// `head :- constraints, body`. The variable with the number `i` is `vars[i]`;
/// not all of `vars` need occur.
struct Clause {
  std::vector<Variable> vars;
  /// A goal, whose head is `false`, has no predicate here.
  Atom head;
  std::vector<Atom> body;
  SmallVector<Term, 4> constraints;
  Location location;

  bool isGoal() const { return head.predicate == nullptr; }
  Term addVar(Context &context, Sort sort, StringRef name = {}) {
    vars.push_back({sort, name});
    return context.var(vars.size() - 1, sort);
  }
  /// Calls `visit` on each argument of an atom, and on each constraint.
  void forEachTerm(llvm::function_ref<void(Term)> visit) const;
  /// Replaces each argument of an atom, and each constraint.
  void mapTerms(llvm::function_ref<Term(Term)> map);
  /// The variables that occur, in the order of their numbers.
  SmallVector<Term> usedVars() const;
};

/// A set of clauses. It is satisfiable if `false` cannot be derived.
struct Problem {
  /// Every datatype that is mentioned, even only as a field of another.
  std::vector<Sort> datatypes;
  std::vector<Predicate> predicates;
  std::vector<Clause> clauses;
};

/// Interprets a predicate by a formula in which the variable `i` stands for
/// the argument `i`. A predicate without an entry is true everywhere.
using Model = llvm::MapVector<Predicate, Term>;

/// The formula that `model` gives to `atom`; `false` for the head of a goal.
Term interpret(Context &context, const Model &model, const Atom &atom);

/// `predicate` applied to the variables 0, 1, ...
Atom makeGenericAtom(Context &context, Predicate predicate);

/// Renumbers the variables from 0 without gaps, keeping their order.
void compactVars(Context &context, Clause &clause);

/// Makes a problem of `clauses` with just the symbols that they mention.
Problem makeProblem(std::vector<Clause> clauses);

/// The clauses of a problem, by the predicate of their head. The problem must
/// outlive this and stay as it is.
class ClauseIndex {
public:
  explicit ClauseIndex(const Problem &problem);

  /// Positions in `Problem::clauses`. The goals belong to the null predicate.
  ArrayRef<unsigned> clausesOf(Predicate predicate) const;
  ArrayRef<unsigned> goals() const { return clausesOf(nullptr); }

  /// The groups of mutually recursive predicates, callees first.
  ArrayRef<std::vector<Predicate>> components() const { return groups; }
  /// A position in `components`.
  unsigned componentOf(Predicate predicate) const {
    return groupOf.lookup(predicate);
  }
  bool isRecursive(Predicate predicate) const;
  /// `roots` and all that they call, callees first.
  std::vector<Predicate> reachableFrom(ArrayRef<Predicate> roots) const;

private:
  const Problem *problem;
  llvm::DenseMap<Predicate, SmallVector<unsigned>> byHead;
  std::vector<std::vector<Predicate>> groups;
  llvm::DenseMap<Predicate, unsigned> groupOf;
};

} // namespace chc

#endif // CHC_LOGIC_CLAUSE_H
