//===- Child.cpp - A forked process that never lingers --------------------===//

#include "chc/Support/Child.h"
#include "chc/Support/Processes.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Errno.h"

#include <atomic>
#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using llvm::sys::RetryAfterSignal;

// A target is a process, or minus a process group, as `kill` takes it.

/// The targets that `endAll` ends; 0 marks a free place. Any that find no place
/// still end with their parent, only a moment later.
static std::atomic<pid_t> living[64];

static void replaceLiving(pid_t old, pid_t replacement) {
  for (std::atomic<pid_t> &place : living)
    if (pid_t expected = old;
        place.compare_exchange_strong(expected, replacement))
      return;
}

/// Gives the status of the process, or of the group's leader.
static int endTarget(pid_t target) {
  kill(target, SIGKILL);
  replaceLiving(target, 0);
  int result = 0;
  int status = 0;
  for (pid_t ended;
       (ended = RetryAfterSignal(-1, waitpid, target, &status, 0)) > 0;)
    if (ended == std::abs(target))
      result = status;
  return result;
}

/// Drops the parent's signal handlers, and ties the child to the parent's life.
static void setUpSignals(Child::Kind kind, pid_t parent) {
  for (int number = 1; number < NSIG; ++number)
    signal(number, SIG_DFL);
  // Only SIGKILL ends a process that is stopped. A keeper has to end the others
  // first, so it takes another signal, and does not stop with its group.
  bool isKeeper = kind == Child::Kind::Keeper;
  if (isKeeper) {
    signal(SIGHUP, [](int) { kill(0, SIGKILL); });
    signal(SIGTSTP, [](int) {});
  }
  prctl(PR_SET_PDEATHSIG, isKeeper ? SIGHUP : SIGKILL);
  if (getppid() != parent)
    _exit(1);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

/// Lets go of every file but `socket`, and gives its new number.
static int setUpFiles(int socket) {
  constexpr int kept = STDERR_FILENO + 1;
  dup2(socket, kept);
  fcntl(kept, F_SETFD, FD_CLOEXEC);
  int nowhere = open("/dev/null", O_RDWR);
  dup2(nowhere, STDIN_FILENO);
  dup2(nowhere, STDOUT_FILENO);
#if !__has_feature(address_sanitizer)
  dup2(nowhere, STDERR_FILENO);
#endif
  closefrom(kept + 1);
  rlimit noCore = {0, 0};
  setrlimit(RLIMIT_CORE, &noCore);
  return kept;
}

llvm::ErrorOr<std::unique_ptr<Child>>
Child::start(Kind kind, llvm::function_ref<void(int)> body) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return llvm::errnoAsErrorCode();

  // No handler may run until the child has its own, and `endAll` knows it.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  llvm::scope_exit unblock(
      [&] { pthread_sigmask(SIG_SETMASK, &before, nullptr); });

  pid_t parent = getpid();
  size_t inherited = kind == Kind::Leader ? memoryInUse() : 0;
  pid_t pid = fork();
  if (pid < 0) {
    std::error_code code = llvm::errnoAsErrorCode();
    close(ends[0]);
    close(ends[1]);
    return code;
  }
  // Both do this, since either may be the first to need the group.
  if (kind != Kind::Leaf && setpgid(pid, pid) != 0 && pid == 0)
    _exit(1);
  if (pid == 0) {
    close(ends[0]);
    for (std::atomic<pid_t> &place : living)
      place = 0;
    setUpSignals(kind, parent);
    body(setUpFiles(ends[1]));
    _exit(0);
  }
  close(ends[1]);
  std::unique_ptr<Child> child(new Child(kind, pid, ends[0], inherited));
  replaceLiving(0, child->target());
  return child;
}

Child::~Child() {
  if (pid != 0)
    end();
  close(ownSocket);
}

int Child::end() {
  int status = endTarget(target());
  pid = 0;
  return status;
}

void Child::endAll() {
  for (std::atomic<pid_t> &place : living)
    if (pid_t target = place)
      endTarget(target);
}

static void signalKeepers(pid_t leader, int number) {
  for (auto [pid, group] : findFamily(leader))
    if (pid == group && pid != leader)
      kill(-group, number);
}

void Child::suspend() const {
  kill(target(), kind == Kind::Keeper ? SIGTSTP : SIGSTOP);
  if (kind == Kind::Leader)
    signalKeepers(pid, SIGTSTP);
}

void Child::resume() const {
  if (kind == Kind::Leader)
    signalKeepers(pid, SIGCONT);
  kill(target(), SIGCONT);
}

size_t Child::memory() const {
  size_t total = 0;
  for (GroupMember member : findFamily(pid)) {
    // Only another program shares no memory with this process.
    bool isCopy = member.group == pid || member.group == member.pid;
    size_t shared = isCopy ? inherited : 0;
    total += std::max(memoryOf(member.pid), shared) - shared;
  }
  return total;
}

bool chc::sendAll(int socket, const void *data, size_t size) {
  for (const char *next = static_cast<const char *>(data); size != 0;) {
    ssize_t sent = RetryAfterSignal(-1, send, socket, next, size, MSG_NOSIGNAL);
    if (sent <= 0)
      return false;
    next += sent;
    size -= sent;
  }
  return true;
}

bool chc::receiveAll(int socket, void *data, size_t size) {
  for (char *next = static_cast<char *>(data); size != 0;) {
    ssize_t received = RetryAfterSignal(-1, recv, socket, next, size, 0);
    if (received <= 0)
      return false;
    next += received;
    size -= received;
  }
  return true;
}
