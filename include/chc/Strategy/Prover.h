//===- Prover.h - Schedules the strategies that prove -----------*- C++ -*-===//

#ifndef CHC_STRATEGY_PROVER_H
#define CHC_STRATEGY_PROVER_H

#include "chc/Rules/Theory.h"

#include <functional>

namespace chc {

struct ProverOptions {
  /// Whether tests may reject goals and conjectures. They never accept one.
  bool useSamples = true;
  /// Whether to try induction with lemmas.
  bool induction = true;
  /// Whether to try the strategies that derive integer clauses.
  bool abstraction = true;
  /// The command of another Horn solver to use in place of Spacer, if any.
  std::string solverCommand;
  /// Hears the name of each strategy as it starts a turn.
  std::function<void(StringRef)> announce = [](StringRef) {};
};

/// Tries to prove the problem of `theory` satisfiable by transforming it, with
/// growing budgets. Gives a theory that descends from it and has a conclusion,
/// or says why it gave up. It gives up early on a problem that tests refute.
llvm::Expected<std::shared_ptr<Theory>>
prove(const std::shared_ptr<Theory> &theory, const ProverOptions &options,
      Budget budget);

} // namespace chc

#endif // CHC_STRATEGY_PROVER_H
