//===- Import.h - Reads Horn clauses in Prolog ------------------*- C++ -*-===//

#ifndef CHC_FRONTEND_PROLOG_IMPORT_H
#define CHC_FRONTEND_PROLOG_IMPORT_H

#include "chc/Logic/Clause.h"

namespace chc {

/// Reads the clauses and declarations of docs/input.md. Types that are not
/// declared are inferred.
llvm::Expected<Problem> importProlog(Context &context, StringRef text,
                                     StringRef file);

} // namespace chc

#endif // CHC_FRONTEND_PROLOG_IMPORT_H
