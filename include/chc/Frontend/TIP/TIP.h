//===- TIP.h - Reads recursive SMT-LIB functions and TIP --------*- C++ -*-===//

#ifndef CHC_FRONTEND_TIP_TIP_H
#define CHC_FRONTEND_TIP_TIP_H

#include "chc/Program/Program.h"

namespace chc::functional {

/// Whether an SMT-LIB script is about functions rather than Horn clauses: it
/// has `prove`, or has a recursive definition and another logic than `HORN`.
bool isAboutFunctions(StringRef text);

/// Whether a script has `get-model`.
bool asksForModel(StringRef text);

/// Parses, types and specialises such a script. The program's language tells
/// whether it asks by `prove` or by `check-sat`. In the second case it has all
/// first-order functions, since a definition that does not terminate may be
/// inconsistent.
llvm::Expected<Program> readSmtLibFunctions(Context &context, StringRef text,
                                            StringRef fileName);

} // namespace chc::functional

#endif // CHC_FRONTEND_TIP_TIP_H
