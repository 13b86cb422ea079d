//===- Worker.h - A child process that exchanges messages -------*- C++ -*-===//

#ifndef CHC_STRATEGY_WORKER_H
#define CHC_STRATEGY_WORKER_H

#include "chc/Support/Child.h"
#include "chc/Support/Processes.h"

#include <optional>
#include <string>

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

/// A `Child` that leads a process group, with a channel to it.
class Worker {
public:
  static llvm::Expected<std::unique_ptr<Worker>>
  start(llvm::function_ref<void(Channel &)> body);

  Channel &channel() { return ownChannel; }
  void suspend() const { child->suspend(); }
  void resume() const { child->resume(); }
  size_t memory() const { return child->memory(); }
  /// Ends a worker whose channel has closed, and says how it crashed; or
  /// nothing, if it could get no more memory.
  std::optional<std::string> causeOfDeath();

private:
  explicit Worker(std::unique_ptr<Child> child)
      : child(std::move(child)), ownChannel(this->child->socket()) {}

  std::unique_ptr<Child> child;
  Channel ownChannel;
};

} // namespace chc

#endif // CHC_STRATEGY_WORKER_H
