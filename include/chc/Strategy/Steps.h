//===- Steps.h - The steps of elimination, one at a time --------*- C++ -*-===//
//
// These work out the operands of the rules, for people who lead a derivation by
// hand. A failure may leave some steps applied.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_STRATEGY_STEPS_H
#define CHC_STRATEGY_STEPS_H

#include "chc/Strategy/Program.h"

namespace chc {

/// Defines a predicate over the basic variables of some atoms of a clause: with
/// no `atoms`, of its first sharing block. An empty name gives `new1`,
/// `new2`...
llvm::Error defineAtoms(Program &program, Derivation &derivation, ClauseId id,
                        ArrayRef<unsigned> atoms, StringRef name);

/// Replaces an instance of the body of `definition` by its head. With `keep`,
/// the atoms stay.
llvm::Error foldAtoms(Program &program, Derivation &derivation, ClauseId id,
                      Predicate definition, bool keep);

/// Folds a clause with a definition that is embedded in it, once for each
/// recursive call, and puts a difference predicate for each sharing block of
/// the atoms that did not match. `choice` passes over the best matches.
llvm::Error introduceDifference(Program &program, Derivation &derivation,
                                ClauseId id, Predicate definition,
                                unsigned choice);

} // namespace chc

#endif // CHC_STRATEGY_STEPS_H
