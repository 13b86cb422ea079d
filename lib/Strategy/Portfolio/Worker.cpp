//===- Worker.cpp - A forked process that can be killed -------------------===//

#include "chc/Strategy/Worker.h"
#include "chc/Logic/Error.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <atomic>
#include <csignal>
#include <cstring>
#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using llvm::StringRef;

//===----------------------------------------------------------------------===//
// Messages
//===----------------------------------------------------------------------===//

namespace {
struct Header {
  uint64_t kind;
  uint64_t length;
  double milliseconds;
};
} // namespace

void Channel::send(const Message &message) const {
  Header header{uint64_t(message.kind), message.text.size(),
                message.milliseconds};
  std::string bytes(reinterpret_cast<const char *>(&header), sizeof header);
  bytes += message.text;
  for (StringRef rest = bytes; !rest.empty();) {
    ssize_t sent = ::send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent >= 0)
      rest = rest.drop_front(sent);
    else if (errno != EINTR)
      return;
  }
}

bool Channel::read() {
  char buffer[1 << 16];
  ssize_t size = ::read(socket, buffer, sizeof buffer);
  if (size > 0)
    received.append(buffer, size);
  return size > 0 || (size < 0 && errno == EINTR);
}

std::optional<Message> Channel::take() {
  Header header;
  if (received.size() < sizeof header)
    return std::nullopt;
  std::memcpy(&header, received.data(), sizeof header);
  if (received.size() - sizeof header < header.length)
    return std::nullopt;
  Message message{Message::Kind(header.kind), header.milliseconds,
                  received.substr(sizeof header, header.length)};
  received.erase(0, sizeof header + header.length);
  return message;
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

static size_t readMemory(const char *statm) {
  int file = open(statm, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return 0;
  char buffer[256];
  ssize_t size = std::max<ssize_t>(read(file, buffer, sizeof buffer), 0);
  close(file);
  StringRef fields = StringRef(buffer, size).split(' ').second;
  size_t resident = 0;
  size_t ofFiles = 0;
  if (fields.consumeInteger(10, resident) || !fields.consume_front(" ") ||
      fields.consumeInteger(10, ofFiles) || ofFiles > resident)
    return 0;
  return (resident - ofFiles) * getpagesize();
}

size_t chc::memoryInUse() { return readMemory("/proc/self/statm"); }

size_t Worker::memory() const {
  DIR *processes = opendir("/proc");
  if (!processes)
    return 0;
  size_t total = 0;
  while (const dirent *entry = readdir(processes)) {
    pid_t other = 0;
    if (!llvm::to_integer(entry->d_name, other, 10) || getpgid(other) != pid)
      continue;
    std::string statm = "/proc/" + std::to_string(other) + "/statm";
    total += std::max(readMemory(statm.c_str()), inherited) - inherited;
  }
  closedir(processes);
  return total;
}

//===----------------------------------------------------------------------===//
// Starting and ending
//===----------------------------------------------------------------------===//

/// The workers that `killAll` ends; 0 marks a free place. Any that find no
/// place still end with their parent, only a moment later.
static std::atomic<pid_t> living[64];

static void replaceLiving(pid_t old, pid_t replacement) {
  for (std::atomic<pid_t> &place : living)
    if (pid_t expected = old;
        place.compare_exchange_strong(expected, replacement))
      return;
}

/// Gives the status of the group's leader.
static int killGroup(pid_t leader) {
  kill(-leader, SIGKILL);
  replaceLiving(leader, 0);
  int result = 0;
  int status = 0;
  for (pid_t ended;
       (ended = waitpid(-leader, &status, 0)) > 0 || errno == EINTR;)
    if (ended == leader)
      result = status;
  return result;
}

void Worker::killAll() {
  for (std::atomic<pid_t> &place : living)
    if (pid_t pid = place)
      killGroup(pid);
}

constexpr int outOfMemoryStatus = 86;

/// Cuts a new worker off from the handlers and streams of its parent.
static void detach(pid_t parent) {
  setpgid(0, 0);
  for (std::atomic<pid_t> &place : living)
    place = 0;
  for (int number : {SIGINT, SIGTERM, SIGQUIT, SIGPIPE, SIGALRM, SIGCHLD,
                     SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP})
    signal(number, SIG_DFL);
  signal(SIGHUP, [](int) { kill(0, SIGKILL); });
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  if (getppid() != parent)
    _exit(1);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);

  rlimit noCore = {0, 0};
  setrlimit(RLIMIT_CORE, &noCore);
  std::set_new_handler([] { _exit(outOfMemoryStatus); });
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { _exit(outOfMemoryStatus); });

  int nowhere = open("/dev/null", O_RDWR);
  dup2(nowhere, STDIN_FILENO);
  dup2(nowhere, STDOUT_FILENO);
#if !__has_feature(address_sanitizer)
  dup2(nowhere, STDERR_FILENO);
#endif
}

llvm::Expected<std::unique_ptr<Worker>>
Worker::start(llvm::function_ref<void(Channel &)> body) {
  auto failure = [](int code) {
    return makeError(llvm::Twine("cannot start a process: ") + strerror(code));
  };
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return failure(errno);

  // No handler may run until the worker has its own, and `killAll` knows it.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  llvm::scope_exit unblock(
      [&] { pthread_sigmask(SIG_SETMASK, &before, nullptr); });

  pid_t parent = getpid();
  size_t inherited = memoryInUse();
  pid_t pid = fork();
  int code = errno;
  if (pid == 0) {
    close(ends[0]);
    // If the parent has a standard stream closed, the socket took its number.
    Channel channel(fcntl(ends[1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    close(ends[1]);
    detach(parent);
    body(channel);
    _exit(0);
  }
  close(ends[1]);
  if (pid < 0) {
    close(ends[0]);
    return failure(code);
  }
  setpgid(pid, pid);
  replaceLiving(0, pid);
  return std::unique_ptr<Worker>(new Worker(pid, ends[0], inherited));
}

Worker::~Worker() {
  if (pid != 0)
    killGroup(pid);
  close(ownChannel.descriptor());
}

void Worker::suspend() const { kill(-pid, SIGSTOP); }
void Worker::resume() const { kill(-pid, SIGCONT); }

std::optional<std::string> Worker::causeOfDeath() {
  int status = killGroup(std::exchange(pid, 0));
  if (WIFSIGNALED(status))
    return strsignal(WTERMSIG(status));
  if (WEXITSTATUS(status) == outOfMemoryStatus)
    return std::nullopt;
  return "exit status " + std::to_string(WEXITSTATUS(status));
}
