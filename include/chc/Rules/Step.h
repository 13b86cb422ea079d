//===- Step.h - The steps of a derivation -----------------------*- C++ -*-===//
//
// A step names a rule and its operands. `Derivation::apply` checks the side
// conditions. Atoms are named by their position in the body of the clause.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_RULES_STEP_H
#define CHC_RULES_STEP_H

#include "chc/Logic/Substitution.h"

#include <variant>

namespace chc {

/// Clauses are numbered in the order in which a derivation makes them.
using ClauseId = unsigned;
using ClauseIds = SmallVector<ClauseId, 4>;

/// An instance of some clause's body inside another's: the position of each of
/// its atoms, and a term for each of its variables.
struct Instance {
  SmallVector<unsigned, 4> atoms;
  Substitution terms;
};

namespace step {

/// Opens the problem's goal with this number, counting goals only.
struct Goal {
  unsigned number;
};

/// Opens `new(xs) :- c, atoms`, for a fresh `new` and atoms of the program.
struct Define {
  Clause definition;
};

/// Defines `name :- p(x,y), p(x,z), y≠z`. Its model must be `false`.
struct Functional {
  Predicate name;
  Predicate predicate;
  Mode mode;
};

/// Claims that all inputs that satisfy `precondition` have outputs, and opens
/// a clause without atoms that stands for those inputs. Recursive uses of the
/// claim must descend in `measures`. The terms are over the arguments of
/// `predicate`; the measures are integers, read as 0 where they are negative.
struct Total {
  Predicate predicate;
  Mode mode;
  Term precondition;
  SmallVector<Term, 4> measures;
};

/// Resolves an atom with each of its clauses, whose atoms take its place.
struct Unfold {
  ClauseId clause;
  unsigned atom;
};

/// Gives one clause with `formula`, and one with its negation.
struct Split {
  ClauseId clause;
  Term formula;
};

/// Gives one clause for each constructor that `term` may have.
struct Cases {
  ClauseId clause;
  Term term;
};

/// Equates the outputs of two atoms with equal inputs, and removes the second.
struct Merge {
  ClauseId clause;
  unsigned first;
  unsigned second;
  Mode mode;
};

/// Appends an atom with these inputs and fresh outputs.
struct Add {
  ClauseId clause;
  Predicate predicate;
  Mode mode;
  SmallVector<Term, 4> inputs;
};

/// Adds the head of one of the derivation's definitions. The atoms stay.
struct Fold {
  ClauseId clause;
  Predicate definition;
  Instance instance;
};

/// Splits on the constraint of a definition's instance, and folds the side
/// where it holds. The definition of a finished proof has a model, which then
/// stands for its head, and the two sides are one clause.
struct Use {
  ClauseId clause;
  Predicate definition;
  Instance instance;
};

/// Removes atoms, and may replace the constraints by some that they entail.
struct Drop {
  ClauseId clause;
  SmallVector<unsigned, 4> atoms;
  std::optional<SmallVector<Term, 4>> constraints;
};

/// Removes a clause whose constraints are unsatisfiable.
struct Delete {
  ClauseId clause;
};

/// Closes a case of a totality claim: the body holds an instance of the body of
/// the predicate's clause number `rule`, whose head has the claim's inputs.
struct Witness {
  ClauseId clause;
  unsigned rule;
  Instance instance;
};

} // namespace step

using Step = std::variant<step::Goal, step::Define, step::Functional,
                          step::Total, step::Unfold, step::Split, step::Cases,
                          step::Merge, step::Add, step::Fold, step::Use,
                          step::Drop, step::Delete, step::Witness>;

} // namespace chc

#endif // CHC_RULES_STEP_H
