//===- Race.cpp - Shares time among worker processes ----------------------===//

#include "chc/Strategy/Race.h"
#include "chc/Strategy/Worker.h"
#include "chc/Support/Heap.h"
#include "llvm/ADT/StringExtras.h"

#include <poll.h>
#include <unistd.h>

using namespace chc;
using namespace std::chrono_literals;
using Status = LaneReport::Status;
using Kind = Message::Kind;

/// A round of slices, one for each lane, in nominal milliseconds. It grows with
/// the time that has gone, so that switching costs little.
constexpr double shortestRound = 3;
constexpr double longestRound = 200;
constexpr double roundGrowth = 0.25;

/// A thread that is spare for this long goes to a lane that is not yet due.
constexpr double spareThreadDelay = 10;

/// How often memory and overdrafts are looked at.
constexpr auto tick = 25ms;
/// See `Race::overdraft`.
constexpr double overdraftSeconds = 0.4;

StringRef chc::statusName(Status status) {
  switch (status) {
  case Status::NotStarted:
    return "not-started";
  case Status::Unfinished:
    return "unfinished";
  case Status::Won:
    return "won";
  case Status::GaveUp:
    return "gave-up";
  case Status::Crashed:
    return "crashed";
  case Status::OutOfMemory:
    return "out-of-memory";
  case Status::Rejected:
    return "rejected";
  }
  llvm_unreachable("no such status");
}

const LaneReport *RaceResult::winner() const {
  auto found = llvm::find_if(
      lanes, [](const LaneReport &lane) { return lane.status == Status::Won; });
  return found == lanes.end() ? nullptr : &*found;
}

std::vector<std::string> RaceResult::faults() const {
  std::vector<std::string> found;
  for (const LaneReport &lane : lanes)
    if (lane.status == Status::Rejected)
      found.push_back("internal error: the certificate from lane '" +
                      lane.name + "' was rejected: " + lane.detail);
    else if (lane.status == Status::Crashed)
      found.push_back("lane '" + lane.name + "' crashed: " + lane.detail);
  return found;
}

//===----------------------------------------------------------------------===//
// Inside a worker
//===----------------------------------------------------------------------===//

static void sendResult(Channel &channel, llvm::Expected<std::string> result) {
  if (result)
    channel.send({Kind::Result, 0, std::move(*result)});
  else
    channel.send({Kind::Failure, 0, toString(result.takeError())});
}

/// Lets the worker run for `slice`, and then for each that it is granted.
static void takeTurns(Context &context, Channel &channel, double slice) {
  auto pause = [&context, &channel, start = context.work()] {
    double done = double(context.work() - start) / Context::workPerMillisecond;
    channel.send({Kind::Pause, done, {}});
    std::optional<Message> grant;
    while (!(grant = channel.take()))
      if (!channel.read())
        _exit(1);
    takeTurns(context, channel, grant->milliseconds);
  };
  context.pauseAfter(uint64_t(slice * Context::workPerMillisecond), pause);
}

//===----------------------------------------------------------------------===//
// The parent
//===----------------------------------------------------------------------===//

namespace {
struct Runner {
  enum class State : uint8_t {
    /// It has not begun, or has used up its slice.
    Waiting,
    Running,
    /// It was stopped in the middle of a slice.
    Suspended,
    /// The worker is now the one that checks `certificate`.
    Checking,
    Ended
  };

  bool isBusy() const {
    return state == State::Running || state == State::Checking;
  }

  const Lane *lane = nullptr;
  LaneReport report;
  State state = State::Waiting;
  std::unique_ptr<Worker> worker;
  std::string certificate;
  double nominalMilliseconds = 0;
  double realSeconds = 0;
  size_t memory = 0;
  /// Whether the worker has run since `memory` was measured.
  bool hasRun = false;
};
using State = Runner::State;

class Race {
public:
  Race(Context &context, ArrayRef<Lane> lanes, const Limits &limits,
       CertificateCheck check, const Announce &progress);
  RaceResult run();

private:
  double liveShare(const Runner &runner) const;
  double overdraft(const Runner &runner) const;
  Runner *choose();
  void grant(Runner &runner);
  void start(Runner &runner, llvm::function_ref<void(Channel &)> body);
  void end(Runner &runner, Status status, std::string detail);
  void listen();
  void account();
  void handle(Runner &runner, Message message);
  void limitMemory();
  void limitOverdrafts();
  std::string whyUnknown() const;

  Context &context;
  const Limits &limits;
  CertificateCheck check;
  const Announce &progress;
  std::vector<Runner> runners;
  RaceResult result;
  bool isWon = false;
  double nominalMilliseconds = 0;
  Clock::time_point now = Clock::now();
};
} // namespace

Race::Race(Context &context, ArrayRef<Lane> lanes, const Limits &limits,
           CertificateCheck check, const Announce &progress)
    : context(context), limits(limits), check(check), progress(progress),
      runners(lanes.size()) {
  for (auto [runner, lane] : llvm::zip(runners, lanes)) {
    runner.lane = &lane;
    runner.report.name = runner.report.strategy = lane.name;
  }
}

/// The fraction that is due to `runner`, now that some lanes may have ended.
double Race::liveShare(const Runner &runner) const {
  double total = 0;
  for (const Runner &other : runners)
    if (other.state != State::Ended)
      total += other.lane->share;
  return runner.lane->share / total;
}

/// The real time that `runner` has had beyond a generous reading of its share.
/// Nominal time alone decides the schedule, so that runs repeat, until this is
/// large: Z3 may work for long without counting.
double Race::overdraft(const Runner &runner) const {
  double total = 0;
  for (const Runner &other : runners)
    if (other.state != State::Ended)
      total += other.realSeconds;
  double share = liveShare(runner);
  return runner.realSeconds - total * std::min(1.5 * share, (1 + share) / 2);
}

/// The lane that is furthest behind its share, if one should run now.
Runner *Race::choose() {
  auto busy = llvm::count_if(runners, std::mem_fn(&Runner::isBusy));
  if (busy >= limits.threads)
    return nullptr;
  Runner *best = nullptr;
  std::tuple<bool, bool, double> bestRank;
  for (Runner &runner : runners) {
    if (runner.state != State::Waiting && runner.state != State::Suspended)
      continue;
    bool isEarly = !runner.worker && nominalMilliseconds < runner.lane->delay;
    if (isEarly && busy > 0 && nominalMilliseconds < spareThreadDelay)
      continue;
    bool isInDebt = runner.state == State::Suspended &&
                    overdraft(runner) > overdraftSeconds / 2;
    std::tuple rank(isInDebt, isEarly,
                    runner.nominalMilliseconds / runner.lane->share);
    if (!best || rank < bestRank)
      std::tie(best, bestRank) = std::pair(&runner, rank);
  }
  return best;
}

void Race::grant(Runner &runner) {
  double slice =
      liveShare(runner) * std::clamp(nominalMilliseconds * roundGrowth,
                                     shortestRound, longestRound);
  slice = std::max(slice, shortestRound / runners.size());
  if (std::exchange(runner.state, State::Running) == State::Suspended)
    return runner.worker->resume();
  if (runner.worker)
    return runner.worker->channel().send({Kind::Grant, slice, {}});
  runner.report.status = Status::Unfinished;
  start(runner, [&](Channel &channel) {
    takeTurns(context, channel, slice);
    sendResult(channel, runner.lane->run([&](StringRef strategy) {
      channel.send({Kind::Announce, 0, strategy.str()});
    }));
  });
}

void Race::start(Runner &runner, llvm::function_ref<void(Channel &)> body) {
  runner.worker.reset();
  runner.memory = 0;
  auto run = [&](Channel &channel) {
    useHugePages();
    body(channel);
  };
  if (llvm::Error error = Worker::start(run).moveInto(runner.worker))
    end(runner, Status::Crashed, toString(std::move(error)));
}

void Race::end(Runner &runner, Status status, std::string detail) {
  runner.worker.reset();
  runner.state = State::Ended;
  runner.report.status = status;
  runner.report.detail = std::move(detail);
}

/// Charges the time since the last call to those that were at work.
void Race::account() {
  Clock::time_point before = std::exchange(now, Clock::now());
  double seconds = std::chrono::duration<double>(now - before).count();
  for (Runner &runner : runners) {
    runner.hasRun |= runner.isBusy();
    if (runner.state == State::Checking)
      result.checkSeconds += seconds;
    if (runner.state != State::Running)
      continue;
    runner.realSeconds += seconds;
    LaneReport &report = runner.report;
    auto entry = llvm::find_if(report.seconds, [&](const auto &entry) {
      return entry.first == report.strategy;
    });
    if (entry == report.seconds.end())
      report.seconds.emplace_back(report.strategy, seconds);
    else
      entry->second += seconds;
  }
}

void Race::handle(Runner &runner, Message message) {
  bool isCheck = runner.state == State::Checking;
  if (message.kind == Kind::Announce) {
    runner.report.strategy = std::move(message.text);
  } else if (message.kind == Kind::Pause) {
    runner.state = State::Waiting;
    runner.nominalMilliseconds += message.milliseconds;
    nominalMilliseconds += message.milliseconds;
  } else if (message.kind != Kind::Result) {
    end(runner, isCheck ? Status::Rejected : Status::GaveUp,
        std::move(message.text));
  } else if (isCheck) {
    isWon = true;
    result.certificate = std::move(runner.certificate);
    result.finding = std::move(message.text);
    end(runner, Status::Won, {});
  } else {
    runner.state = State::Checking;
    runner.certificate = std::move(message.text);
    start(runner, [&](Channel &channel) {
      sendResult(channel, check(runner.certificate));
    });
  }
}

/// Waits at most a tick for the busy workers, and handles what they say.
void Race::listen() {
  SmallVector<pollfd, 4> sockets;
  for (Runner &runner : runners)
    sockets.push_back(
        {runner.isBusy() ? runner.worker->channel().descriptor() : -1, POLLIN,
         0});
  poll(sockets.data(), sockets.size(), tick.count());
  account();
  for (auto [runner, socket] : llvm::zip(runners, sockets)) {
    if (socket.revents == 0 || isWon)
      continue;
    if (!runner.worker->channel().read()) {
      StringRef where = runner.state == State::Checking ? " in the check" : "";
      if (std::optional<std::string> cause = runner.worker->causeOfDeath())
        end(runner, Status::Crashed, *cause + where.str());
      else
        end(runner, Status::OutOfMemory, {});
    }
    std::optional<Message> message;
    while (runner.worker && (message = runner.worker->channel().take()))
      handle(runner, std::move(*message));
  }
}

/// Ends the largest worker if all together take too much.
void Race::limitMemory() {
  size_t total = memoryInUse();
  Runner *largest = nullptr;
  for (Runner &runner : runners) {
    if (!runner.worker)
      continue;
    if (std::exchange(runner.hasRun, false))
      runner.memory = runner.worker->memory();
    total += runner.memory;
    if (!largest || runner.memory > largest->memory)
      largest = &runner;
  }
  if (total > limits.memoryBytes && largest)
    end(*largest, Status::OutOfMemory, {});
}

void Race::limitOverdrafts() {
  bool isWanted = llvm::any_of(runners, [](const Runner &runner) {
    return runner.state == State::Waiting || runner.state == State::Suspended;
  });
  for (Runner &runner : runners) {
    if (!isWanted || runner.state != State::Running ||
        overdraft(runner) <= overdraftSeconds)
      continue;
    runner.worker->suspend();
    runner.state = State::Suspended;
  }
}

std::string Race::whyUnknown() const {
  auto some = [&](Status status) {
    return llvm::any_of(result.lanes, [&](const LaneReport &lane) {
      return lane.status == status;
    });
  };
  SmallVector<std::string> parts;
  if (some(Status::Unfinished) || some(Status::NotStarted))
    parts.push_back("timeout");
  else if (some(Status::OutOfMemory))
    parts.push_back("memory");
  bool isLimit = !parts.empty();
  llvm::append_range(parts, result.faults());
  for (const LaneReport &lane : result.lanes)
    if (lane.status == Status::GaveUp && !isLimit)
      parts.push_back(lane.name + ": " + lane.detail);
  return llvm::join(parts, "; ");
}

RaceResult Race::run() {
  for (auto nextTick = now + tick; !isWon && now < limits.deadline;) {
    while (Runner *runner = choose())
      grant(*runner);
    auto busy = llvm::find_if(runners, std::mem_fn(&Runner::isBusy));
    if (busy == runners.end())
      break;
    listen();
    if (isWon || now < nextTick)
      continue;
    nextTick = now + tick;
    limitMemory();
    limitOverdrafts();
    if (progress)
      progress(busy->state == State::Checking ? "check"
                                              : busy->report.strategy);
  }
  for (Runner &runner : runners)
    result.lanes.push_back(std::move(runner.report));
  if (!isWon)
    result.reason = whyUnknown();
  return std::move(result);
}

RaceResult chc::race(Context &context, ArrayRef<Lane> lanes,
                     const Limits &limits, CertificateCheck check,
                     const Announce &progress) {
  return Race(context, lanes, limits, check, progress).run();
}
