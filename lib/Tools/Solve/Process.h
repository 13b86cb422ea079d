//===- Process.h - Ends the process cleanly ---------------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_PROCESS_H
#define CHC_LIB_TOOLS_SOLVE_PROCESS_H

#include "llvm/Support/Error.h"

namespace chc {

/// From now on, a signal that ends the process first ends its workers, and a
/// closed pipe or a full disk is an error of the write that meets it.
/// `runsCommands` says that workers may start other programs.
void takeOverSignals(bool runsCommands);

/// Ends the process at once, but after all that it has started.
[[noreturn]] void exitProcess(int status);

/// If there is an error, prints it with its line of `text`, and exits with 1.
void exitOnError(llvm::Error error, llvm::StringRef text = {});

/// Says whether all of `text` was written. A signal handler may call it.
bool writeText(int file, llvm::StringRef text);

/// Shows `text` on standard error, which is a terminal, in place of the last.
/// It is gone when the process ends.
void showStatus(llvm::StringRef text);
void clearStatus();

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_PROCESS_H
