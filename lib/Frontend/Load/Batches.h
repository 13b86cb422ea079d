//===- Batches.h - Parses MLIR text a few clauses at a time -----*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_LOAD_BATCHES_H
#define CHC_LIB_FRONTEND_LOAD_BATCHES_H

#include "chc/Frontend/Load/Load.h"

namespace chc {

/// Parses and verifies the text of `input`, but what is inside a clause may get
/// the location of the clause. Returns null, and emits nothing, if the text is
/// bad or its clauses cannot be read apart from the rest; MLIR's parser then
/// has the last word.
///
/// MLIR keeps one location for each line and column that it has parsed, and on
/// a large file that table costs more than the operations. Batches of clauses,
/// each parsed as a text of its own, share their lines and columns.
mlir::OwningOpRef<mlir::ModuleOp> parseInBatches(mlir::MLIRContext &context,
                                                 const InputFile &input);

} // namespace chc

#endif // CHC_LIB_FRONTEND_LOAD_BATCHES_H
