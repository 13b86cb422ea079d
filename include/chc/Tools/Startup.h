//===- Startup.h - What every program does first ----------------*- C++ -*-===//

#ifndef CHC_TOOLS_STARTUP_H
#define CHC_TOOLS_STARTUP_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

namespace llvm::cl {
class OptionCategory;
} // namespace llvm::cl

namespace chc {

/// Runs `body` on a stack that suffices for the deepest term that the front
/// ends accept, and returns its result. The stack takes 512 MB of address space
/// but only the memory that is touched. `body` may fork.
int runOnLargeStack(llvm::function_ref<int()> body);

/// Hornfold's version, such as `0.1.0`.
llvm::StringRef getVersion();

/// Sets up `--version`, and makes `--help` list only the options that are in
/// `category` or named in `alsoShown`, and then `examples`, which must stay
/// alive. Call it once all options exist, and before parsing them.
void describeProgram(llvm::StringRef examples,
                     const llvm::cl::OptionCategory *category,
                     llvm::ArrayRef<llvm::StringRef> alsoShown = {});

} // namespace chc

#endif // CHC_TOOLS_STARTUP_H
