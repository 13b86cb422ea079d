//===- Induction.h - Proves goals by induction, with lemmas -----*- C++ -*-===//

#ifndef CHC_STRATEGY_INDUCTION_H
#define CHC_STRATEGY_INDUCTION_H

#include "chc/Strategy/Program.h"

namespace chc {

class Lemma;
struct Conjecture;

/// Shows that bodies are unsatisfiable. It defines the body, unfolds, and uses
/// the definition as its own induction hypothesis. Where a case is stuck, it
/// conjectures a more general body and proves that first.
class InductionProver {
public:
  struct Effort {
    /// How deep lemmas for stuck cases may nest.
    unsigned depth;
    /// How many more variables a case may split after the first.
    unsigned splits;
  };

  explicit InductionProver(Program &program);
  ~InductionProver();

  enum class Outcome : uint8_t { Proved, Implied, False, Open };

  /// Tries to establish that the body of `clause` is unsatisfiable. `Implied`
  /// means that no induction was needed, so it is not kept for later proofs.
  Outcome prove(const Clause &clause, Effort effort, const Budget &budget);
  /// Tries the goals that are not yet proved, each of which serves the others.
  /// Those that it cannot prove stay open in the result.
  std::unique_ptr<Derivation> closeGoals(Effort effort, const Budget &budget);
  /// `closeGoals`, which concludes the theory if none stays open.
  bool proveGoals(Effort effort, const Budget &budget);

  /// A definition with the body of `goal`, for another strategy to prove false.
  Clause claimFor(const Clause &goal) const;
  /// Takes in such a claim, now a lemma of the theory. It closes its goal, and
  /// serves later proofs.
  void adopt(const Clause &claim);
  size_t numLemmas() const { return active.size(); }

private:
  friend class InductionAttempt;
  struct Record {
    Outcome outcome = Outcome::Open;
    const Lemma *lemma = nullptr;
    bool inProgress = false;
    /// Of the last attempt that failed.
    std::optional<Effort> effort;
    size_t numLemmas = 0;
    double budget = 0;
  };

  /// `body` must be in standard order.
  const Record &proveStandard(const Clause &body,
                              const std::vector<const void *> &key,
                              Effort effort, const Budget &budget);
  const Lemma *keep(Predicate definition);
  Survivor useLemmas(Derivation &derivation, ClauseId id) const;
  /// Closes the clause with a lemma that generalises it.
  bool closeByLemma(Derivation &derivation, ClauseId id, Effort effort,
                    const Budget &budget);

  Program &program;
  std::vector<std::unique_ptr<Lemma>> lemmas;
  std::vector<const Lemma *> active;
  std::map<std::vector<const void *>, Record> records;
  std::map<std::vector<const void *>, std::vector<Conjecture>> generalizations;
};

} // namespace chc

#endif // CHC_STRATEGY_INDUCTION_H
