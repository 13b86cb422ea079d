//===- Methods.h - The strategies, one at a time ----------------*- C++ -*-===//

#ifndef CHC_STRATEGY_METHODS_H
#define CHC_STRATEGY_METHODS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace chc {

struct History;

// Each takes the clauses at which a history has arrived as its problem, and
// extends the history, or says why it gave up. After a failure the history is
// of no further use. A budget is in nominal milliseconds.

/// See `normalize`.
llvm::Error applyNormalization(History &history, unsigned budget);

/// See `undoEncodings`.
llvm::Error applyDecoding(History &history, bool numbers, bool keepSigns,
                          unsigned budget);

/// Proves predicates functional and total. A derivation stays open.
llvm::Error applyModeInference(History &history, unsigned budget);

/// Searches over the choices of `eliminateDatatypes`, and over the forms of the
/// problem, for a result that has a model.
llvm::Error applyElimination(History &history, bool differences,
                             unsigned maxDefinitions, unsigned budget);

/// Fails unless each of `names` is that of a template.
llvm::Error checkTemplates(llvm::ArrayRef<std::string> names);

/// See `abstractByCatamorphisms`. With `link`, the problem's folds are linked.
llvm::Error applyAbstraction(History &history,
                             llvm::ArrayRef<std::string> templates,
                             bool goalsOnly, bool link, unsigned budget);

/// See `splitComparisons`.
llvm::Error applyComparisonSplit(History &history, unsigned budget);

/// Proves lemmas, and closes the goals that follow from them.
llvm::Error applyLemmaDiscovery(History &history, unsigned budget);

} // namespace chc

#endif // CHC_STRATEGY_METHODS_H
