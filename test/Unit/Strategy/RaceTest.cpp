//===- RaceTest.cpp - Tests of the scheduler of lanes ---------------------===//

#include "chc/Strategy/Race.h"
#include "chc/Strategy/Worker.h"
#include "gtest/gtest.h"

#include <sys/wait.h>
#include <unistd.h>

using namespace chc;
using namespace std::chrono_literals;
using Status = LaneReport::Status;
using Result = llvm::Expected<std::string>;

static Result acceptGood(StringRef text) {
  if (!text.starts_with("good"))
    return makeError("it is not good");
  return std::string("fine");
}

static Result hang(const Announce &) {
  for (;;)
    pause();
}

namespace {
struct RaceTest : testing::Test {
  /// Works for `milliseconds` of the context's clock, and gives `text`.
  Lane worker(std::string name, double share, unsigned milliseconds,
              const std::string &text = "good") {
    return {std::move(name), share, 0, [=, this](const Announce &) -> Result {
              for (unsigned i = 0; i < milliseconds; ++i)
                context.spend(Context::workPerMillisecond);
              return text;
            }};
  }

  RaceResult run(const std::vector<Lane> &lanes,
                 CertificateCheck check = acceptGood) {
    RaceResult result = race(context, lanes, limits, check);
    EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1) << "a worker is left";
    return result;
  }

  Context context;
  Limits limits;
};
} // namespace

TEST_F(RaceTest, SharesDecideWhoWins) {
  EXPECT_EQ(run({worker("a", 1, 100), worker("b", 4, 200)}).lanes[1].status,
            Status::Won);
  EXPECT_EQ(run({worker("a", 1, 100), worker("b", 1, 200)}).lanes[0].status,
            Status::Won);
}

TEST_F(RaceTest, ALaneWaitsForItsDelayOrForTheOthersToEnd) {
  Lane late = worker("late", 1, 0);
  late.delay = 1000;
  EXPECT_EQ(run({late, worker("a", 1, 50)}).lanes[0].status,
            Status::NotStarted);
  EXPECT_EQ(run({late, worker("a", 1, 50, "bad")}).lanes[0].status,
            Status::Won);
}

TEST_F(RaceTest, ARejectedCertificateIsAFaultAndTheOthersGoOn) {
  RaceResult result = run({worker("liar", 1, 0, "bad"), worker("b", 1, 20)});
  EXPECT_EQ(result.certificate, "good");
  EXPECT_EQ(result.finding, "fine");
  ASSERT_EQ(result.faults().size(), 1U);

  result = run({worker("liar", 1, 0, "bad")});
  EXPECT_EQ(result.winner(), nullptr);
  EXPECT_EQ(result.certificate, "");
  EXPECT_EQ(result.reason, "internal error: the certificate from lane 'liar' "
                           "was rejected: it is not good");
}

TEST_F(RaceTest, ACrashEndsOnlyItsLane) {
  Lane crash{"crash", 1, 0, [](const Announce &) -> Result { abort(); }};
  RaceResult result = run({crash, worker("b", 1, 20)});
  EXPECT_EQ(result.lanes[0].detail, "Aborted");
  EXPECT_EQ(result.lanes[1].status, Status::Won);
}

TEST_F(RaceTest, ACheckThatCrashesOrHangsGivesNoWinner) {
  auto crash = [](StringRef) -> Result { abort(); };
  EXPECT_EQ(run({worker("a", 1, 0)}, crash).reason,
            "lane 'a' crashed: Aborted in the check");
  limits.deadline = Clock::now() + 100ms;
  auto slow = [](StringRef) { return hang({}); };
  EXPECT_EQ(run({worker("a", 1, 0)}, slow).reason, "timeout");
}

TEST_F(RaceTest, ALaneThatNeverPausesCannotStarveTheOthers) {
  EXPECT_EQ(run({{"hog", 0.1, 0, hang}, worker("b", 1, 0)}).lanes[1].status,
            Status::Won);
}

TEST_F(RaceTest, TheLargestLaneYieldsToTheMemoryLimit) {
  Lane greedy{"greedy", 1, 0, [](const Announce &announce) {
                std::string ballast(size_t(96) << 20, 'x');
                announce(StringRef(ballast).take_back());
                return hang(announce);
              }};
  limits.memoryBytes = memoryInUse() + (size_t(48) << 20);
  EXPECT_EQ(run({greedy}).reason, "memory");
}

TEST_F(RaceTest, ALargeCertificateAndTheWinningStrategyArrive) {
  std::string text = "good" + std::string(1 << 20, '\0');
  Lane lane{"a", 1, 0, [&](const Announce &announce) -> Result {
              announce("first");
              announce("second");
              return text;
            }};
  RaceResult result = run({lane});
  EXPECT_TRUE(result.certificate == text);
  EXPECT_EQ(result.lanes[0].strategy, "second");
}
