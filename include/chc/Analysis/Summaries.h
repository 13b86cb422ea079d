//===- Summaries.h - Constraints that describe predicates -------*- C++ -*-===//

#ifndef CHC_ANALYSIS_SUMMARIES_H
#define CHC_ANALYSIS_SUMMARIES_H

#include "chc/Analysis/Evaluator.h"
#include "chc/Analysis/Invariants.h"
#include "chc/Rules/Theory.h"

namespace chc {

/// True tuples of `predicates`, found by running them.
Samples samplePredicates(Evaluator &evaluator, ArrayRef<Predicate> predicates,
                         unsigned trials);

/// Establishes the parts of an inductive `model` that the theory lacks.
bool establishInvariants(Theory &theory, const Model &model);

/// Finds the predicates that only spell out a constraint, such as recursive
/// definitions of `≠`, `≤` and `+`, and gives each one's constraint. That the
/// predicate implies it is established; the converse is only tested.
Model findConstraintPredicates(Theory &theory, Evaluator &evaluator,
                               const Budget &budget);

} // namespace chc

#endif // CHC_ANALYSIS_SUMMARIES_H
