//===- Process.h - Keeps the limits and ends cleanly ------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_PROCESS_H
#define CHC_LIB_TOOLS_SOLVE_PROCESS_H

#include "chc/Strategy/Race.h"

namespace chc {

/// From now on, a signal that ends the process first ends its workers, and a
/// closed pipe or a full disk is an error of the write that meets it.
void takeOverSignals();

/// Ends the process at once, but after all of its descendants.
[[noreturn]] void exitProcess(int status);

/// If there is an error, prints it with its line of `text`, and exits with 1.
void exitOnError(llvm::Error error, StringRef text = {});

/// While it lives, passing a limit outside a race, as a huge input may, writes
/// the matching text to standard output and ends the process with `status`.
class Watchdog {
public:
  Watchdog(const Limits &limits, std::string onTimeout, std::string onMemory,
           int status = 0);
  Watchdog(const Watchdog &) = delete;
  Watchdog &operator=(const Watchdog &) = delete;
  ~Watchdog();

private:
  static void onTick(int);
  static void onNoMemory();

  Limits limits;
  std::string onTimeout;
  std::string onMemory;
  int status;
};

/// Shows `text` on standard error, which is a terminal, in place of the last.
void showStatus(StringRef text);
void clearStatus();

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_PROCESS_H
