//===- Import.h - Reads Horn clauses in SMT-LIB -----------------*- C++ -*-===//

#ifndef CHC_FRONTEND_SMTLIB_IMPORT_H
#define CHC_FRONTEND_SMTLIB_IMPORT_H

#include "chc/Logic/Clause.h"

namespace chc {

/// The problem that the script `text` poses: the clauses at its `check-sat`, or
/// those at its `query` with that as a goal, or else those at its end. A script
/// that poses several is refused: `ScriptInterpreter` runs those.
llvm::Expected<Problem> importSmtLib(Context &context, StringRef text,
                                     StringRef file);

} // namespace chc

#endif // CHC_FRONTEND_SMTLIB_IMPORT_H
