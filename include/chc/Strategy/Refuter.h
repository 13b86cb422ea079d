//===- Refuter.h - Searches for a ground derivation of false ----*- C++ -*-===//

#ifndef CHC_STRATEGY_REFUTER_H
#define CHC_STRATEGY_REFUTER_H

#include "chc/Rules/Refutation.h"
#include "chc/SMT/Solver.h"

#include <functional>

namespace chc {

struct RefuterOptions {
  /// Whether to run the clauses on random data, beside the symbolic searches.
  bool useSamples = true;
  /// Hears the name of each method as it starts a turn.
  std::function<void(StringRef)> announce = [](StringRef) {};
};

/// Searches `problem` for a derivation of `false`: cheap methods first, then
/// all in turn with growing budgets. The result is shrunk, has passed
/// `checkRefutation`, and is the same in every run. Returns before `budget` is
/// spent if there is nothing left to search, which proves nothing.
std::optional<Refutation> refute(Context &context, Solver &solver,
                                 const Problem &problem, Budget budget,
                                 const RefuterOptions &options = {});

/// Makes a refutation from ground atoms that are said to lead to `false`, such
/// as those of a Spacer proof, premises first. They are only hints: they may be
/// false, and steps may be missing. The result has passed `checkRefutation`.
std::optional<Refutation> refuteWithHints(Context &context, Solver &solver,
                                          const Problem &problem,
                                          ArrayRef<Atom> hints, Budget budget);

} // namespace chc

#endif // CHC_STRATEGY_REFUTER_H
