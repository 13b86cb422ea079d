//===- Worker.cpp - A Horn solver in a child process ----------------------===//
//
// The child sends words: amounts of work, each of which the parent answers with
// a byte, then `endOfWork`, the number of words of its result, and those.
//
//===----------------------------------------------------------------------===//

#include "Worker.h"
#include "ResultCodec.h"
#include "llvm/Support/Errno.h"

#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using namespace chc::smt;
using llvm::sys::RetryAfterSignal;

static constexpr uint64_t endOfWork = UINT64_MAX;

static bool sendAll(int socket, const void *data, size_t size) {
  for (const char *next = static_cast<const char *>(data); size != 0;) {
    ssize_t sent = RetryAfterSignal(-1, send, socket, next, size, MSG_NOSIGNAL);
    if (sent <= 0)
      return false;
    next += sent;
    size -= sent;
  }
  return true;
}

static bool receiveAll(int socket, void *data, size_t size) {
  for (char *next = static_cast<char *>(data); size != 0;) {
    ssize_t received = RetryAfterSignal(-1, recv, socket, next, size, 0);
    if (received <= 0)
      return false;
    next += received;
    size -= received;
  }
  return true;
}

/// Cuts the child loose from its parent's files and signal handlers, and ties
/// it to its parent's life. Returns the new number of `socket`.
static int isolate(pid_t parent, int socket, bool spawns) {
  constexpr int kept = 3;
  for (int number = 1; number < NSIG; ++number)
    signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (spawns) {
    if (setpgid(0, 0) != 0)
      _exit(1);
    signal(SIGTERM, [](int) { kill(0, SIGKILL); });
  }
  prctl(PR_SET_PDEATHSIG, spawns ? SIGTERM : SIGKILL);
  if (getppid() != parent)
    _exit(1);
  rlimit noCore{0, 0};
  setrlimit(RLIMIT_CORE, &noCore);
  dup2(socket, kept);
  fcntl(kept, F_SETFD, FD_CLOEXEC);
  int null = open("/dev/null", O_RDWR);
  for (int stream = 0; stream < kept; ++stream)
    dup2(null, stream);
  closefrom(kept + 1);
  return kept;
}

[[noreturn]] static void serve(Context &context, const Problem &problem,
                               int socket,
                               llvm::function_ref<HornResult(Report)> solve) {
  // The pause handler belongs to the parent's scheduler.
  context.pauseAfter(UINT64_MAX / 2, [] {});
  HornResult result = solve([&](uint64_t work) {
    char resume = 0;
    if (!sendAll(socket, &work, sizeof work) || !receiveAll(socket, &resume, 1))
      _exit(1);
  });
  std::vector<uint64_t> words = encodeResult(problem, result);
  words.insert(words.begin(), {endOfWork, words.size()});
  sendAll(socket, words.data(), words.size() * sizeof(uint64_t));
  _exit(0);
}

static HornResult supervise(Context &context, const Problem &problem,
                            const WorkerOptions &options, pid_t child,
                            int socket) {
  constexpr int patience = 400;
  constexpr uint64_t maxWords = 1 << 26;
  HornResult crashed = giveUp(options.name + " crashed");
  double allowance = options.milliseconds * Context::workPerMillisecond;
  for (uint64_t used = 0; allowance == 0 || double(used) < allowance;) {
    pollfd waiting{socket, POLLIN, 0};
    uint64_t work = patience * Context::workPerMillisecond;
    if (RetryAfterSignal(-1, poll, &waiting, 1, patience) == 0) {
      // Whatever runs during the charge should have the processor to itself.
      if (!options.spawns)
        kill(child, SIGSTOP);
      context.spend(work);
      kill(child, SIGCONT);
    } else if (!receiveAll(socket, &work, sizeof work)) {
      return crashed;
    } else if (work != endOfWork) {
      context.spend(work);
      sendAll(socket, "", 1);
    } else {
      uint64_t count = 0;
      if (!receiveAll(socket, &count, sizeof count) || count > maxWords)
        return crashed;
      std::vector<uint64_t> words(count);
      if (!receiveAll(socket, words.data(), count * sizeof(uint64_t)))
        return crashed;
      return decodeResult(context, problem, words).value_or(crashed);
    }
    used += work;
  }
  HornResult result = giveUp(options.name + " ran out of time");
  result.ranOut = true;
  return result;
}

HornResult smt::runInChild(Context &context, const Problem &problem,
                           const WorkerOptions &options,
                           llvm::function_ref<HornResult(Report)> solve) {
  auto failToStart = [&] {
    return giveUp("cannot start " + options.name + ": " +
                  llvm::sys::StrError());
  };
  int sockets[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
    return failToStart();
  pid_t parent = getpid();
  pid_t child = fork();
  if (child == 0)
    serve(context, problem, isolate(parent, sockets[1], options.spawns), solve);
  HornResult result = child < 0 ? failToStart() : HornResult();
  close(sockets[1]);
  if (child > 0) {
    result = supervise(context, problem, options, child, sockets[0]);
    kill(child, SIGKILL);
    if (options.spawns)
      kill(-child, SIGKILL);
    RetryAfterSignal(-1, waitpid, child, nullptr, 0);
  }
  close(sockets[0]);
  return result;
}
