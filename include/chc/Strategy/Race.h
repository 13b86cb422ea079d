//===- Race.h - Shares time among worker processes --------------*- C++ -*-===//

#ifndef CHC_STRATEGY_RACE_H
#define CHC_STRATEGY_RACE_H

#include "chc/Logic/Context.h"

#include <chrono>
#include <string>

namespace chc {

using Clock = std::chrono::steady_clock;

/// Hears the name of a strategy as it starts.
using Announce = std::function<void(StringRef)>;

/// One way to find a certificate. It runs in a process of its own, in slices of
/// the context's clock.
struct Lane {
  std::string name;
  /// Its part of the time, relative to the other lanes.
  double share = 1;
  /// The nominal milliseconds that the others have before it starts.
  double delay = 0;
  std::function<llvm::Expected<std::string>(const Announce &)> run;
};

struct Limits {
  Clock::time_point deadline = Clock::time_point::max();
  /// How many lanes run at once.
  unsigned threads = 1;
  /// Of this process and its workers together.
  size_t memoryBytes = SIZE_MAX;
};

struct LaneReport {
  enum class Status : uint8_t {
    NotStarted,
    /// It was still at work when the race ended.
    Unfinished,
    Won,
    GaveUp,
    Crashed,
    OutOfMemory,
    /// Its certificate failed the check, which is a fault of the solver.
    Rejected,
  };

  std::string name;
  Status status = Status::NotStarted;
  /// Why it gave up, crashed or was rejected.
  std::string detail;
  /// The strategy that it announced last, or else its name.
  std::string strategy;
  /// The real time that each strategy had.
  std::vector<std::pair<std::string, double>> seconds;
};

/// `won`, `gave-up`, and so on.
StringRef statusName(LaneReport::Status status);

struct RaceResult {
  /// The lane whose certificate passed the check, if one did.
  const LaneReport *winner() const;
  /// The crashes and rejected certificates, in words.
  std::vector<std::string> faults() const;

  std::string certificate;
  /// What the check said of it.
  std::string finding;
  /// Without a winner: `timeout`, `memory`, or why each lane gave up. The
  /// faults are always mentioned.
  std::string reason;
  std::vector<LaneReport> lanes;
  double checkSeconds = 0;
};

/// Says what a certificate proves, or why it proves nothing.
using CertificateCheck =
    llvm::function_ref<llvm::Expected<std::string>(StringRef)>;

/// Runs `lanes` until `check` accepts a certificate. The check runs in a fresh
/// copy of this process, so that no lane can have touched its memory, and so
/// that the limits bind it too. `progress`, if given, hears now and then which
/// strategy is at work. No process is left on return.
RaceResult race(Context &context, ArrayRef<Lane> lanes, const Limits &limits,
                CertificateCheck check, const Announce &progress = {});

} // namespace chc

#endif // CHC_STRATEGY_RACE_H
