//===- Difference.h - Folds with a definition that is embedded --*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_ELIMINATION_DIFFERENCE_H
#define CHC_LIB_STRATEGY_ELIMINATION_DIFFERENCE_H

#include "Blocks.h"

namespace chc {

/// Whether each atom of the definition has an atom of its own in `block` with
/// the same predicate.
bool isEmbedded(const Clause &definition, const Clause &clause,
                ArrayRef<unsigned> block);

/// Matches `definition` against `block`, once for each recursive call; adds its
/// mismatching atoms; folds; and drops the matching atoms. What is left of the
/// block is the body of the difference predicates. Gives none, and changes
/// nothing, if no match descends.
std::optional<ClauseId> foldEmbedded(Program &program, Derivation &derivation,
                                     ClauseId id, const Pattern &definition,
                                     ArrayRef<unsigned> block, unsigned choice);

} // namespace chc

#endif // CHC_LIB_STRATEGY_ELIMINATION_DIFFERENCE_H
