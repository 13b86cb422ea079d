//===- Invariants.h - Inductive invariants by guess and check ---*- C++ -*-===//

#ifndef CHC_ANALYSIS_INVARIANTS_H
#define CHC_ANALYSIS_INVARIANTS_H

#include "chc/SMT/Solver.h"

namespace chc {

/// The shapes of formula to try; each includes those before it. They speak of
/// integer and Boolean arguments, of the `Size` of recursive datatypes, and of
/// equality between arguments of another sort.
enum class InvariantLevel : uint8_t {
  /// Affine equalities, signs, and literals that always hold.
  Affine,
  /// Bounds against the problem's constants, and differences of arguments.
  Bounds,
  /// Equalities and bounds under a guard: a Boolean or a comparison.
  Guarded,
  /// Short clauses over Booleans and comparisons, as far as the goals need
  /// them. Where they satisfy the goals, this level looks for nothing more.
  Clauses,
  /// Parity, and polynomial equalities up to degree 3.
  Polynomial,
};

/// Tuples of values, by predicate.
using Samples = llvm::DenseMap<Predicate, std::vector<SmallVector<Term, 4>>>;

struct InvariantOptions {
  InvariantLevel level = InvariantLevel::Affine;
  /// Tuples that the invariants must admit. True ones save work.
  const Samples *samples = nullptr;
  /// An inductive model, such as the result of a lower level. It is assumed of
  /// body atoms, and is part of the result.
  const Model *known = nullptr;
  /// A number for each argument: only arguments with the same number are
  /// compared. For a predicate without an entry, the groups are those that the
  /// flow of data through the clauses suggests.
  const llvm::DenseMap<Predicate, SmallVector<unsigned>> *groups = nullptr;
};

struct Invariants {
  /// Satisfies every clause that has a head. It has an entry, in normal form,
  /// for each predicate of the problem.
  Model model;
  /// Whether it satisfies the goals too.
  bool satisfiesGoals = false;
};

/// Finds an inductive model, with the built-in procedure of `solver` alone. If
/// the budget runs out, the remaining predicates get only what was known.
Invariants inferInvariants(Context &context, Solver &solver,
                           const Problem &problem,
                           const InvariantOptions &options,
                           const Budget &budget);

/// A lemma is an equality, perhaps under a guard, or a clause of up to five
/// literals of which only so many compare integers.
enum class LemmaShape : uint8_t {
  OneComparison,
  TwoComparisons,
  ThreeComparisons
};

/// Looks for just the lemmas that `options.known` lacks to satisfy the goals.
/// Much cheaper than a summary where predicates have many arguments. The level
/// is ignored.
std::optional<Model> strengthenForGoals(Context &context, Solver &solver,
                                        const Problem &problem,
                                        const InvariantOptions &options,
                                        LemmaShape shape, const Budget &budget);

/// The conjunction that is unsatisfiable if `model` satisfies `clause`: its
/// constraints, its body atoms and its negated head.
SmallVector<Term> violationOf(Context &context, const Model &model,
                              const Clause &clause);

/// The position of the first clause that `Solver::isUnsat` does not show
/// `model` to satisfy.
std::optional<unsigned> violatedClause(Context &context, Solver &solver,
                                       const Problem &problem,
                                       const Model &model);

/// Keeps the conjuncts of `model`, which satisfies all of `problem`, that the
/// goals need. The result satisfies `problem` too, whatever the budget.
Model shrinkModel(Context &context, Solver &solver, const Problem &problem,
                  const Model &model, const Budget &budget);

} // namespace chc

#endif // CHC_ANALYSIS_INVARIANTS_H
