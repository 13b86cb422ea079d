//===- Search.h - The searches for invariants -------------------*- C++ -*-===//

#ifndef CHC_LIB_ANALYSIS_INVARIANTS_SEARCH_H
#define CHC_LIB_ANALYSIS_INVARIANTS_SEARCH_H

#include "Points.h"

namespace chc::invariants {

/// What the searches share. Each of them only ever strengthens `model`, and
/// leaves it inductive.
struct Search {
  Search(Context &context, Solver &solver, const Problem &original,
         const InvariantOptions &options, const Budget &budget);

  /// `formula`, which is over the arguments of a predicate, said of `atom`.
  Term apply(Term formula, const Atom &atom);
  /// The constraints of `clause`, and what `model` says of its body.
  SmallVector<Term, 32> premisesOf(const Clause &clause);
  /// The clauses whose heads are in `component`, the smaller bodies first.
  SmallVector<const Clause *> clausesOf(ArrayRef<Predicate> component) const;
  void strengthen(Predicate predicate, ArrayRef<Term> conjuncts);
  bool satisfiesGoals();

  Context &context;
  Solver &solver;
  const InvariantOptions &options;
  const Budget &budget;
  /// In solved form, and with a fresh variable for whatever the built-in
  /// procedure knows nothing of. Its models are models of the original.
  Problem problem;
  ClauseIndex index;
  Model model;

private:
  llvm::DenseMap<std::pair<Term, const Atom *>, Term> applied;
};

/// Adds the strongest invariants of the shapes of `level`, whatever the goals.
void summarize(Search &search, InvariantLevel level);

/// Adds polynomial equalities for a component whose callees are done.
/// `measures` holds, for each of its predicates, the terms to relate.
void findPolynomials(Search &search, ArrayRef<Predicate> component,
                     ArrayRef<SmallVector<Term, 8>> measures);

/// Adds lemmas of the given shape, if such lemmas can satisfy the goals.
bool findLemmas(Search &search, const Vocabularies &vocabularies,
                LemmaShape shape);

} // namespace chc::invariants

#endif // CHC_LIB_ANALYSIS_INVARIANTS_SEARCH_H
