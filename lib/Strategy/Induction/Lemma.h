//===- Lemma.h - Statements that a proof can use ----------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_INDUCTION_LEMMA_H
#define CHC_LIB_STRATEGY_INDUCTION_LEMMA_H

#include "Matching.h"

namespace chc {

/// A proved lemma or an induction hypothesis: the body of a definition implies
/// `conclusion`. That is `false` if the body holds the negated conclusion.
class Lemma {
public:
  Lemma(const Program &program, const Clause &definition, Term conclusion);

  const Pattern &pattern() const { return body; }

  /// The instances that some side of the lemma suggests for `clause`.
  std::vector<Match> suggest(const Clause &clause) const;
  /// The instances whose atoms are all in `clause`.
  std::vector<Match> findWhole(const Clause &clause) const {
    return body.find(clause, body.order());
  }

  /// Adds the missing atoms of the instance for `terms`, and uses it. Gives the
  /// clause that has gained the conclusion. Gives none, and changes nothing, if
  /// that would teach nothing or would fail the descent check.
  std::optional<Survivor> use(Derivation &derivation, ClauseId id,
                              const Substitution &terms) const;

private:
  bool isRefuted(const Clause &clause, const Substitution &terms) const;
  std::optional<Survivor> tryToUse(Derivation &derivation, ClauseId id,
                                   const Substitution &terms) const;

  const Program *program;
  Pattern body;
  Term conclusion;
  /// Sets of atoms that determine all inputs, such as a side of an equation.
  std::vector<SmallVector<unsigned>> triggers;
};

} // namespace chc

#endif // CHC_LIB_STRATEGY_INDUCTION_LEMMA_H
