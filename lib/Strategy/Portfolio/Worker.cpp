//===- Worker.cpp - A child process that exchanges messages ---------------===//

#include "chc/Strategy/Worker.h"
#include "chc/Logic/Error.h"
#include "llvm/Support/ErrorHandling.h"

#include <cstring>
#include <sys/wait.h>
#include <unistd.h>

using namespace chc;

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
  sendAll(socket, bytes.data(), bytes.size());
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

constexpr int outOfMemoryStatus = 86;

llvm::Expected<std::unique_ptr<Worker>>
Worker::start(llvm::function_ref<void(Channel &)> body) {
  auto child = Child::start(Child::Kind::Leader, [&](int socket) {
    std::set_new_handler([] { _exit(outOfMemoryStatus); });
    llvm::remove_bad_alloc_error_handler();
    llvm::install_bad_alloc_error_handler(
        [](void *, const char *, bool) { _exit(outOfMemoryStatus); });
    Channel channel(socket);
    body(channel);
  });
  if (!child)
    return makeError("cannot start a process: " + child.getError().message());
  return std::unique_ptr<Worker>(new Worker(std::move(*child)));
}

std::optional<std::string> Worker::causeOfDeath() {
  int status = child->end();
  if (WIFSIGNALED(status))
    return strsignal(WTERMSIG(status));
  if (WEXITSTATUS(status) == outOfMemoryStatus)
    return std::nullopt;
  return "exit status " + std::to_string(WEXITSTATUS(status));
}
