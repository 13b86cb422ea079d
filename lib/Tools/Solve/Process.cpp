//===- Process.cpp - Ends the process cleanly -----------------------------===//

#include "Process.h"
#include "chc/Frontend/Input.h"
#include "chc/Support/Child.h"

#include <atomic>
#include <csignal>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using llvm::StringRef;

// What the signal handlers call must neither allocate nor buffer.

static std::atomic<bool> isStatusShown;
static std::atomic<bool> awaitsCommands;

bool chc::writeText(int file, StringRef text) {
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

static void cleanUp() {
  // The watchdog must not answer a second time.
  signal(SIGALRM, SIG_IGN);
  clearStatus();
  Child::endAll();
  if (!awaitsCommands)
    return;
  // Another solver has a process group of its own, which ends a moment after
  // its worker. It may have left a daemon, and an answer is due within half a
  // second of the timeout.
  constexpr unsigned maxMilliseconds = 250;
  pid_t ended = 0;
  for (unsigned waited = 0; waited < maxMilliseconds &&
                            (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;)
    if (ended == 0) {
      poll(nullptr, 0, 1);
      ++waited;
    }
}

void chc::exitProcess(int status) {
  cleanUp();
  _exit(status);
}

void chc::exitOnError(llvm::Error error, StringRef text) {
  if (!error)
    return;
  printError(llvm::errs(), std::move(error), text);
  exitProcess(1);
}

static void onTermination(int number) {
  cleanUp();
  signal(number, SIG_DFL);
  raise(number);
}

void chc::takeOverSignals(bool runsCommands) {
  awaitsCommands = runsCommands;
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  signal(SIGCHLD, SIG_DFL);
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  for (int number : {SIGINT, SIGQUIT, SIGTERM})
    signal(number, onTermination);
  if (signal(SIGHUP, onTermination) == SIG_IGN)
    signal(SIGHUP, SIG_IGN);
}
