//===- Export.h - Writes problems and models in SMT-LIB ---------*- C++ -*-===//

#ifndef CHC_TARGET_SMTLIB_EXPORT_H
#define CHC_TARGET_SMTLIB_EXPORT_H

#include "chc/Logic/Clause.h"

namespace chc {

/// Writes a script in the CHC-COMP format. Each line of `comment` comes first.
void exportSmtLib(llvm::raw_ostream &os, const Problem &problem,
                  StringRef comment = {});

/// Writes the response to `get-model`: a `define-fun` for each predicate of
/// `problem`, in the names that `exportSmtLib` gives.
void printModel(llvm::raw_ostream &os, const Problem &problem,
                const Model &model);

} // namespace chc

#endif // CHC_TARGET_SMTLIB_EXPORT_H
