//===- Portfolio.h - Runs all strategies on a problem -----------*- C++ -*-===//

#ifndef CHC_STRATEGY_PORTFOLIO_H
#define CHC_STRATEGY_PORTFOLIO_H

#include "chc/Certificate/Certificate.h"
#include "chc/Strategy/Race.h"

namespace chc {

enum class Side : uint8_t { Both, Prove, Refute };

constexpr double defaultTimeoutSeconds = 60;
constexpr unsigned defaultMemoryMegabytes = 900;

/// Limits as users state them. 0 stands for no timeout, for all of the
/// machine's cores, and for no limit on memory.
Limits makeLimits(Clock::time_point start, double timeoutSeconds,
                  unsigned threads, unsigned megabytes);

struct PortfolioOptions {
  Limits limits;
  Side only = Side::Both;
  /// Whether strategies may run the clauses on test data.
  bool useSamples = true;
  /// The command of another Horn solver to use in place of Spacer, if any.
  std::string solverCommand;
  Comments comments = Comments::No;
  /// See `race`.
  Announce progress;
};

struct Outcome : RaceResult {
  /// Unless it is `Unknown`, `certificate` has passed `checkCertificate`.
  Answer verdict = Answer::Unknown;
};

/// `sat`, `unsat` or `unknown`.
StringRef verdictName(Answer verdict);

/// Decides `source`. Proofs go on from `start`, if it is given, which must
/// descend from a theory of `source`.
Outcome runPortfolio(Context &context, const Problem &source,
                     const PortfolioOptions &options,
                     const std::shared_ptr<Theory> &start = nullptr);

/// The proof or counterexample of `outcome`, which has a verdict on `source`.
/// Its check ran in another process, so this runs it again.
CheckedCertificate replayOutcome(Context &context, Solver &solver,
                                 const Problem &source, const Outcome &outcome);

} // namespace chc

#endif // CHC_STRATEGY_PORTFOLIO_H
