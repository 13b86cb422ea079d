//===- Worker.h - A forked process that can be killed -----------*- C++ -*-===//

#ifndef CHC_STRATEGY_WORKER_H
#define CHC_STRATEGY_WORKER_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <optional>
#include <string>
#include <sys/types.h>

namespace chc {

struct Message {
  enum class Kind : uint32_t {
    /// To a worker: it may do `milliseconds` of work.
    Grant,
    /// It has done `milliseconds` of work, and waits for another grant.
    Pause,
    /// It starts the strategy named by `text`.
    Announce,
    /// It has ended with the result `text`.
    Result,
    /// It has ended without a result, for the reason `text`.
    Failure,
  };

  Kind kind;
  double milliseconds = 0;
  std::string text;
};

/// One end of the connection between a worker and its parent.
class Channel {
public:
  explicit Channel(int socket) : socket(socket) {}

  int descriptor() const { return socket; }
  /// Does nothing if the other end is closed.
  void send(const Message &message) const;
  /// Waits for some bytes. Returns false if the other end is closed.
  bool read();
  /// The next message, if all of its bytes have been read.
  std::optional<Message> take();

private:
  int socket;
  std::string received;
};

/// A copy of this process in a process group of its own. It ends, with all that
/// it has started, when this object is destroyed or this process dies.
class Worker {
public:
  /// Runs `body` in the copy, whose standard streams lead nowhere.
  static llvm::Expected<std::unique_ptr<Worker>>
  start(llvm::function_ref<void(Channel &)> body);
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker();

  Channel &channel() { return ownChannel; }
  void suspend() const;
  void resume() const;
  /// Ends a worker whose channel has closed, and says how it crashed; or
  /// nothing, if it could get no more memory.
  std::optional<std::string> causeOfDeath();
  /// The memory that its process group has taken since it began.
  size_t memory() const;

  /// Ends all workers. It is for a signal handler that then ends the process.
  static void killAll();

private:
  Worker(pid_t pid, int socket, size_t inherited)
      : pid(pid), ownChannel(socket), inherited(inherited) {}

  pid_t pid;
  Channel ownChannel;
  size_t inherited;
};

/// The resident memory of this process that no file backs, in bytes. A signal
/// handler may call it.
size_t memoryInUse();

} // namespace chc

#endif // CHC_STRATEGY_WORKER_H
