//===- Worker.cpp - A Horn solver in a child process ----------------------===//
//
// The child sends words: amounts of work, each of which the parent answers with
// a byte, then `endOfWork`, the number of words of its result, and those.
//
//===----------------------------------------------------------------------===//

#include "Worker.h"
#include "ResultCodec.h"
#include "chc/Support/Child.h"
#include "llvm/Support/Errno.h"

#include <poll.h>
#include <unistd.h>

using namespace chc;
using namespace chc::smt;
using llvm::sys::RetryAfterSignal;

static constexpr uint64_t endOfWork = UINT64_MAX;

static void serve(Context &context, const Problem &problem, int socket,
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
}

static HornResult supervise(Context &context, const Problem &problem,
                            const WorkerOptions &options, const Child &child) {
  int socket = child.socket();
  constexpr int patience = 400;
  constexpr uint64_t maxWords = 1 << 26;
  HornResult crashed = giveUp(options.name + " crashed");
  double allowance = options.milliseconds * Context::workPerMillisecond;
  for (uint64_t used = 0; allowance == 0 || double(used) < allowance;) {
    pollfd waiting{socket, POLLIN, 0};
    uint64_t work = patience * Context::workPerMillisecond;
    if (RetryAfterSignal(-1, poll, &waiting, 1, patience) == 0) {
      // Whatever runs during the charge should have the processor to itself.
      child.suspend();
      context.spend(work);
      child.resume();
    } else if (!receiveAll(socket, &work, sizeof work)) {
      return crashed;
    } else if (work == answerIsKnown) {
      allowance *= 20;
      work = 0;
      sendAll(socket, "", 1);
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
  auto child =
      Child::start(options.spawns ? Child::Kind::Keeper : Child::Kind::Leaf,
                   [&](int socket) { serve(context, problem, socket, solve); });
  if (!child)
    return giveUp("cannot start " + options.name + ": " +
                  child.getError().message());
  return supervise(context, problem, options, **child);
}
