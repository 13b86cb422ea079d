//===- Modes.h - Proves functionality and totality --------------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_STEPS_MODES_H
#define CHC_LIB_STRATEGY_STEPS_MODES_H

#include "chc/Strategy/Program.h"

namespace chc {

/// `Program::analyze`, after the invariants over integers and sizes that
/// totality needs. It does nothing where all is proved already.
void proveModes(Program &program, const Budget &budget);

} // namespace chc

#endif // CHC_LIB_STRATEGY_STEPS_MODES_H
