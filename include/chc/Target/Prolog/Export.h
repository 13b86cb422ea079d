//===- Export.h - Writes problems in Prolog ---------------------*- C++ -*-===//

#ifndef CHC_TARGET_PROLOG_EXPORT_H
#define CHC_TARGET_PROLOG_EXPORT_H

#include "chc/Logic/Clause.h"

namespace chc {

/// Writes declarations and clauses that `importProlog` reads. Each line of
/// `comment` comes first. Fails, and writes nothing, if `problem` has arrays,
/// bit-vectors or `Size`.
llvm::Error exportProlog(llvm::raw_ostream &os, Context &context,
                         const Problem &problem, StringRef comment = {});

} // namespace chc

#endif // CHC_TARGET_PROLOG_EXPORT_H
