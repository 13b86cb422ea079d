//===- UnfoldingOrder.h - Which atoms elimination unfolds -------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_ELIMINATION_UNFOLDINGORDER_H
#define CHC_LIB_STRATEGY_ELIMINATION_UNFOLDINGORDER_H

#include "chc/Strategy/Program.h"

namespace chc {

/// The atom to unfold first. It is best if it splits an input of the whole
/// body that other atoms wait for, and if it builds a datatype.
/// `choice` passes over the best.
unsigned chooseDriver(Program &program, const Clause &clause, unsigned choice);

/// The atom to unfold after that, if any.
/// Structural atoms are unfolded while they have a constructor. The others, and
/// those that split a variable, are unfolded only once.
std::optional<unsigned> findUnfoldable(Program &program,
                                       const DerivedClause &derived);

} // namespace chc

#endif // CHC_LIB_STRATEGY_ELIMINATION_UNFOLDINGORDER_H
