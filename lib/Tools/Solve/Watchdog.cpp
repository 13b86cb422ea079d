//===- Watchdog.cpp - Keeps the limits outside a race ---------------------===//

#include "Watchdog.h"
#include "Process.h"
#include "chc/Support/Processes.h"
#include "llvm/Support/ErrorHandling.h"

#include <atomic>
#include <csignal>
#include <sys/time.h>
#include <unistd.h>

using namespace chc;
using namespace std::chrono_literals;

// What the signal handler calls must neither allocate nor buffer.

static std::atomic<const Watchdog *> watchdog;

[[noreturn]] static void giveUp(const LastWords &words, int status) {
  watchdog = nullptr;
  clearStatus();
  if (!writeText(STDOUT_FILENO, words.output)) {
    writeText(STDERR_FILENO, "error: cannot write to standard output\n");
    exitProcess(1);
  }
  writeText(STDERR_FILENO, words.remarks);
  exitProcess(status);
}

void Watchdog::onTick(int) {
  // A race keeps its own deadline, and has more to report.
  constexpr auto grace = 200ms;
  const Watchdog *self = watchdog;
  if (!self)
    return;
  int code = errno;
  if (Clock::now() - grace > self->limits.deadline)
    giveUp(self->onTimeout, self->status);
  if (memoryInUse() > self->limits.memoryBytes)
    giveUp(self->onMemory, self->status);
  errno = code;
}

void Watchdog::onNoMemory() {
  if (const Watchdog *self = watchdog)
    giveUp(self->onMemory, self->status);
  writeText(STDERR_FILENO, "error: out of memory\n");
  exitProcess(1);
}

static void setTimer(std::chrono::microseconds period) {
  timeval time = {0, period.count()};
  itimerval timer = {time, time};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

Watchdog::Watchdog(const Limits &limits, LastWords onTimeout,
                   LastWords onMemory, int status)
    : limits(limits), onTimeout(std::move(onTimeout)),
      onMemory(std::move(onMemory)), status(status) {
  watchdog = this;
  std::set_new_handler(onNoMemory);
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { onNoMemory(); });
  signal(SIGALRM, onTick);
  setTimer(50ms);
}

Watchdog::~Watchdog() {
  watchdog = nullptr;
  setTimer(0ms);
}
