//===- Child.h - A forked process that never lingers ------------*- C++ -*-===//

#ifndef CHC_SUPPORT_CHILD_H
#define CHC_SUPPORT_CHILD_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <sys/types.h>

namespace chc {

/// A copy of this process, and a socket to it. The copy keeps no file or signal
/// handler of its parent, and its standard streams lead nowhere. It ends when
/// this object is destroyed, or when the thread that started it dies.
class Child {
public:
  enum class Kind : uint8_t {
    /// It starts no process, and is in the process group of its parent.
    Leaf,
    /// It leads a process group, and starts processes only through this class.
    Leader,
    /// It leads a process group of other programs, which it takes with it.
    Keeper,
  };

  /// Runs `body` in the copy, on its end of the socket. Fails with `errno`.
  static llvm::ErrorOr<std::unique_ptr<Child>>
  start(Kind kind, llvm::function_ref<void(int socket)> body);
  Child(const Child &) = delete;
  Child &operator=(const Child &) = delete;
  ~Child();

  int socket() const { return ownSocket; }
  /// Stops all that it has started, and itself unless it is a keeper.
  void suspend() const;
  void resume() const;
  /// The memory that it has taken since it began, with all that it has started.
  /// It must be a leader.
  size_t memory() const;
  /// Ends it, and gives its status as `waitpid` does. Nothing else may follow.
  int end();

  /// Ends all children. It is for a signal handler that then ends the process.
  static void endAll();

private:
  Child(Kind kind, pid_t pid, int socket, size_t inherited)
      : kind(kind), pid(pid), ownSocket(socket), inherited(inherited) {}
  pid_t target() const { return kind == Kind::Leaf ? pid : -pid; }

  Kind kind;
  pid_t pid;
  int ownSocket;
  size_t inherited;
};

/// These fail, without a signal, if the other end is closed.
bool sendAll(int socket, const void *data, size_t size);
bool receiveAll(int socket, void *data, size_t size);

} // namespace chc

#endif // CHC_SUPPORT_CHILD_H
