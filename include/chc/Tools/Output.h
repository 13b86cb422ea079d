//===- Output.h - Writes a whole file or none of it -------------*- C++ -*-===//

#ifndef CHC_TOOLS_OUTPUT_H
#define CHC_TOOLS_OUTPUT_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace chc {

/// Writes `contents` to the file `path`, or to standard output if that is `-`.
/// A regular file is replaced in one step, so that a failure leaves it as it
/// was.
llvm::Error writeOutput(llvm::StringRef path, llvm::StringRef contents);

/// Fails if writing to `output` would destroy the file `input`.
llvm::Error checkSparesInput(llvm::StringRef output, llvm::StringRef input);

} // namespace chc

#endif // CHC_TOOLS_OUTPUT_H
