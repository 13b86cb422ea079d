//===- ProgramRewriter.h - Rewrites a whole program by rules ----*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_NORMALIZATION_PROGRAMREWRITER_H
#define CHC_LIB_STRATEGY_NORMALIZATION_PROGRAMREWRITER_H

#include "chc/Analysis/Evaluator.h"
#include "chc/Strategy/Normalize.h"

namespace chc {

struct ProgramRewrite {
  /// Predicates to unfold wherever they occur. They must not form a cycle.
  llvm::DenseSet<Predicate> inlined;
  /// Predicates to replace by formulas that their invariants entail.
  Model replaced;
  /// If set, signs are forgotten where the inputs in its modes allow it.
  const Evaluator *forgetSigns = nullptr;
};

/// Whether `sort` has one constructor and is not recursive.
bool isRecord(Sort sort);

/// Defines a copy `p'(xs) :- p(xs)` of each predicate that a goal reaches, with
/// the fields of records as arguments; unfolds it; rewrites the clauses; and
/// folds their atoms with the copies. Gives `theory` if the budget runs out.
TheoryPtr rewriteProgram(const TheoryPtr &theory, const ProgramRewrite &rewrite,
                         const Budget &budget);

} // namespace chc

#endif // CHC_LIB_STRATEGY_NORMALIZATION_PROGRAMREWRITER_H
