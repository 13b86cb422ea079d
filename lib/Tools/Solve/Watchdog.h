//===- Watchdog.h - Keeps the limits outside a race -------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_WATCHDOG_H
#define CHC_LIB_TOOLS_SOLVE_WATCHDOG_H

#include "chc/Strategy/Race.h"

namespace chc {

/// What to write to standard output and to standard error.
struct LastWords {
  std::string output;
  std::string remarks;
};

/// While it lives, passing a limit outside a race, as a huge input may, writes
/// the matching words and ends the process with `status`.
class Watchdog {
public:
  Watchdog(const Limits &limits, LastWords onTimeout, LastWords onMemory,
           int status);
  Watchdog(const Watchdog &) = delete;
  Watchdog &operator=(const Watchdog &) = delete;
  ~Watchdog();

private:
  static void onTick(int);
  static void onNoMemory();

  Limits limits;
  LastWords onTimeout;
  LastWords onMemory;
  int status;
};

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_WATCHDOG_H
