//===- Process.cpp - Keeps the limits and ends cleanly --------------------===//

#include "Process.h"
#include "chc/Frontend/Input.h"
#include "chc/Strategy/Worker.h"
#include "llvm/Support/ErrorHandling.h"

#include <atomic>
#include <csignal>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using namespace std::chrono_literals;

// What the signal handlers call must neither allocate nor buffer.

static std::atomic<const Watchdog *> watchdog;
static std::atomic<bool> isStatusShown;

static bool writeText(int file, StringRef text) {
  return write(file, text.data(), text.size()) == ssize_t(text.size());
}

void chc::showStatus(StringRef text) {
  isStatusShown = true;
  writeText(STDERR_FILENO, ("\r" + text + "\x1b[K").str());
}

void chc::clearStatus() {
  if (isStatusShown.exchange(false))
    writeText(STDERR_FILENO, "\r\x1b[K");
}

static void cleanUp(unsigned maxMilliseconds) {
  watchdog = nullptr;
  clearStatus();
  Worker::killAll();
  // Another solver has a process group of its own, which ends a moment after
  // its worker. The wait is bounded in case it has left a daemon.
  pid_t ended = 0;
  for (unsigned waited = 0; waited < maxMilliseconds &&
                            (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;)
    if (ended == 0) {
      poll(nullptr, 0, 1);
      ++waited;
    }
}

void chc::exitProcess(int status) {
  // An answer is due within half a second of the timeout.
  cleanUp(/*maxMilliseconds=*/250);
  _exit(status);
}

void chc::exitOnError(llvm::Error error, StringRef text) {
  if (!error)
    return;
  printError(llvm::errs(), std::move(error), text);
  exitProcess(1);
}

static void onTermination(int number) {
  cleanUp(/*maxMilliseconds=*/3000);
  signal(number, SIG_DFL);
  raise(number);
}

void chc::takeOverSignals() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  signal(SIGCHLD, SIG_DFL);
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  for (int number : {SIGINT, SIGQUIT, SIGTERM})
    signal(number, onTermination);
  if (signal(SIGHUP, onTermination) == SIG_IGN)
    signal(SIGHUP, SIG_IGN);
}

[[noreturn]] static void giveUp(StringRef text, int status) {
  watchdog = nullptr;
  clearStatus();
  exitProcess(writeText(STDOUT_FILENO, text) ? status : 1);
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

Watchdog::Watchdog(const Limits &limits, std::string onTimeout,
                   std::string onMemory, int status)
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
