//===- ProgramFlags.h - Flags on how to read functions ----------*- C++ -*-===//

#ifndef CHC_TOOLS_PROGRAMFLAGS_H
#define CHC_TOOLS_PROGRAMFLAGS_H

#include "llvm/Support/CommandLine.h"

namespace chc {

/// A certificate is checked under the same values as it was written.
struct ProgramFlags {
  bool unboundedIntegers = false;
  bool assumeTerminating = false;
};

/// Adds the options that set `flags`, which must outlive the parsing of the
/// command line. Call it once.
void addProgramFlags(ProgramFlags &flags, llvm::cl::OptionCategory &category);

} // namespace chc

#endif // CHC_TOOLS_PROGRAMFLAGS_H
