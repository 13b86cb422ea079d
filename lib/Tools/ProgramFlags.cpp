//===- ProgramFlags.cpp - Flags on how to read functions ------------------===//

#include "chc/Tools/ProgramFlags.h"

namespace cl = llvm::cl;

void chc::addProgramFlags(ProgramFlags &flags, cl::OptionCategory &category) {
  static cl::opt<bool, true> unboundedIntegers(
      "unbounded-integers", cl::location(flags.unboundedIntegers),
      cl::desc("Read the integers of MLIR functions as unbounded"),
      cl::cat(category));
  static cl::opt<bool, true> assumeTerminating(
      "assume-terminating", cl::location(flags.assumeTerminating),
      cl::desc("Assume that the recursive functions of a script terminate"),
      cl::cat(category));
}
