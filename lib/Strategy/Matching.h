//===- Matching.h - Finds one body inside another ---------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_MATCHING_H
#define CHC_LIB_STRATEGY_MATCHING_H

#include "chc/Strategy/Program.h"

namespace chc {

/// A part of a pattern's body, found in a clause.
struct Match {
  static constexpr unsigned missing = UINT_MAX;

  /// For each variable of the pattern: a term of the clause, or null.
  Substitution terms;
  /// For each atom of the pattern: a position in the clause, or `missing`.
  SmallVector<unsigned, 8> atoms;

  unsigned numMatched() const {
    return atoms.size() - llvm::count(atoms, missing);
  }
  /// Whether `other` matches the same atoms in the same way, and more.
  bool isPartOf(const Match &other) const;
};

/// The body of a definition or lemma, prepared for matching.
class Pattern {
public:
  Pattern(const Program &program, Clause clause);

  const Clause &clause() const { return body; }
  /// The atoms, each after those that compute its inputs.
  ArrayRef<unsigned> order() const { return ordered; }
  /// The variables that atoms take as inputs, and none computes.
  ArrayRef<Term> inputs() const { return free; }

  /// The ways to find all of `atoms`, which are in `order`, in `target`.
  std::vector<Match> find(const Clause &target, ArrayRef<unsigned> atoms) const;
  /// The ways to find some atoms, where the others are total and so can be
  /// added. An atom is matched only if those that compute its inputs are.
  std::vector<Match> findPartly(const Clause &target) const;

  /// Makes the whole body present in the clause `id`, for the inputs in
  /// `terms`, by adding the atoms that it lacks; `id` moves along. After a
  /// failure the caller must undo the additions.
  std::optional<Instance> complete(Derivation &derivation, ClauseId &id,
                                   Substitution terms) const;

  /// What must hold of `target` for `instance` to be one of the whole body.
  Term conditionOf(const Clause &target, const Instance &instance) const;

private:
  struct Search;

  const Program *program;
  Clause body;
  SmallVector<unsigned> ordered;
  SmallVector<Term> free;
};

/// Whether `terms` has an entry for each variable of `term`.
bool isBound(Term term, ArrayRef<Term> terms);

} // namespace chc

#endif // CHC_LIB_STRATEGY_MATCHING_H
