//===- Modes.cpp - Proves functionality and totality ----------------------===//

#include "Modes.h"
#include "chc/Analysis/Summaries.h"

using namespace chc;

void chc::proveModes(Program &program, const Budget &budget) {

  Theory &theory = program.theory();
  const Problem &problem = theory.problem();
  auto isSettled = [&](Predicate predicate) {
    return program.modeOf(predicate).outputs == 0 || program.isTotal(predicate);
  };
  for (InvariantLevel level :
       {InvariantLevel::Bounds, InvariantLevel::Guarded}) {
    if (llvm::all_of(problem.predicates, isSettled))
      return;
    establishInvariants(theory,
                        program.findInvariants(level, budget.share(0.3)).model);
    program.analyze(budget.share(0.5));
  }
}
