//===- LemmaDiscovery.h - Conjectures and proves lemmas ---------*- C++ -*-===//

#ifndef CHC_STRATEGY_LEMMADISCOVERY_H
#define CHC_STRATEGY_LEMMADISCOVERY_H

#include "chc/Strategy/Induction.h"

namespace chc {

class TermEnumerator;

/// Explores the theory of a program's functions: proves the equations between
/// small terms that tests suggest, smallest first, and tries the goals again as
/// lemmas arrive.
class LemmaDiscovery {
public:
  LemmaDiscovery(Program &program, InductionProver &prover);
  ~LemmaDiscovery();

  /// Goes on where it stopped. Returns whether the theory is concluded.
  bool run(const Budget &budget);

private:
  struct Candidate {
    Clause body;
    unsigned attempts = 0;
    /// How many lemmas there were at the last attempt.
    size_t numLemmas = 0;
  };

  bool conjecture(const Budget &budget);
  bool survivesTests(Clause &body);
  bool settle(Candidate &candidate, const Budget &budget);
  bool retryGoals(const Budget &budget, bool force);

  Program &program;
  InductionProver &prover;
  std::unique_ptr<TermEnumerator> enumerator;
  std::deque<Candidate> fresh;
  std::vector<Candidate> postponed;
  unsigned conditionalSize = 0;
  size_t lemmasAtLastTry = 0;
  uint64_t nextTry = 0;
};

} // namespace chc

#endif // CHC_STRATEGY_LEMMADISCOVERY_H
