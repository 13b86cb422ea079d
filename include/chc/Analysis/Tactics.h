//===- Tactics.h - Small combinations of rules ------------------*- C++ -*-===//

#ifndef CHC_ANALYSIS_TACTICS_H
#define CHC_ANALYSIS_TACTICS_H

#include "chc/Rules/Theory.h"

namespace chc {

/// A clause, or none if a step has removed it.
using Survivor = std::optional<ClauseId>;

/// The results of `step`; none if its side condition fails.
std::optional<ClauseIds> attempt(Derivation &derivation, const Step &step);

/// Applies a step that gives at most one clause. If its side condition fails,
/// `id` stays.
Survivor advance(Derivation &derivation, ClauseId id, const Step &step);

/// Opens the definition `claim`, or else every goal.
ClauseIds openGoals(Derivation &derivation, const Clause *claim = nullptr);

/// Whether the clause's hypotheses plainly entail `formula`.
bool plainlyEntails(const Theory &theory, const Clause &clause, Term formula);

/// Deletes the clause if it is plainly unsatisfiable.
Survivor prune(Derivation &derivation, ClauseId id);

/// The results of `step` that `prune` leaves.
std::optional<ClauseIds> branch(Derivation &derivation, const Step &step);

/// The inputs of `atom`, or its outputs.
SmallVector<Term, 4> inputsOf(const Atom &atom, Mode mode);
SmallVector<Term, 4> outputsOf(const Atom &atom, Mode mode);

/// Whether two atoms of `clause` have one predicate and plainly equal inputs.
bool haveSameInputs(const Theory &theory, const Clause &clause, const Atom &a,
                    const Atom &b, Mode mode);

/// A merge that applies to the clause, if there is one.
std::optional<step::Merge> findMerge(const Derivation &derivation, ClauseId id);

/// Merges until no merge applies.
Survivor mergeAll(Derivation &derivation, ClauseId id);

/// Rewrites terms of the clause `from` as terms of its descendant `to`. Null
/// terms stay null.
void carry(const Derivation &derivation, ClauseId from, ClauseId to,
           llvm::MutableArrayRef<Term> terms);

/// The positions of all atoms of `clause`.
SmallVector<unsigned, 4> allAtoms(const Clause &clause);

} // namespace chc

#endif // CHC_ANALYSIS_TACTICS_H
