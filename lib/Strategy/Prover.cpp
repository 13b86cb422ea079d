//===- Prover.cpp - Schedules the forms of a problem ----------------------===//

#include "chc/Strategy/Prover.h"
#include "Campaign.h"

using namespace chc;

/// The slice of a round, in nominal milliseconds.
static double sliceOf(unsigned round) { return 5 * std::pow(3, round); }

namespace {
/// A campaign on another form of the problem, which may join late.
struct Rival {
  std::unique_ptr<Campaign> campaign;
  unsigned next = 0;

  /// Plays the rounds before `end` that it has not played yet.
  bool playUntil(unsigned end, const Budget &budget) {
    for (; campaign && next < end; ++next)
      if (campaign->playRound(next, sliceOf(next), budget))
        return true;
    return false;
  }
  bool isOver() const { return !campaign || campaign->isOver(); }
};
} // namespace

/// Undoing an encoding may lose a fact that a goal needs, as tests then show.
static std::unique_ptr<Campaign> decode(const TheoryPtr &theory,
                                        const ProverOptions &options,
                                        const Budget &budget) {
  TheoryPtr normal = normalize(theory, budget.share(0.3));
  for (DecodeOptions decode :
       {DecodeOptions{true, true}, DecodeOptions{true, false},
        DecodeOptions{false, false}}) {
    auto campaign = std::make_unique<Campaign>(
        undoEncodings(normal, decode, budget.share(0.3).atMost(150)), options);
    if (!campaign->testsRefute(30))
      return campaign;
  }
  return nullptr;
}

llvm::Expected<TheoryPtr> chc::prove(const TheoryPtr &theory,
                                     const ProverOptions &options,
                                     Budget budget) {
  constexpr unsigned lastRound = 16;
  constexpr unsigned splitRound = 2;
  constexpr unsigned restartRound = 4;
  options.announce("normalization");
  std::unique_ptr<Campaign> whole = decode(theory, options, budget);
  if (!whole)
    return makeError("tests refute a goal");
  Rival split;
  Rival restarted;
  for (unsigned round = 0; round <= lastRound && !budget.exhausted(); ++round) {
    if (round == splitRound && options.abstraction && options.induction) {
      options.announce("comparisons");
      split.campaign = whole->splitComparisons(budget.atMost(100));
    }
    if (round == restartRound && options.induction && !split.campaign)
      restarted.campaign = whole->restartWithGuards(budget.atMost(100));
    // Goals that could be split are more likely to be proved that way.
    if (split.playUntil(round + 1, budget))
      return split.campaign->result();
    if (restarted.playUntil(round, budget))
      return restarted.campaign->result();
    if (whole->playRound(round, sliceOf(round) * (split.campaign ? 0.4 : 1),
                         budget))
      return whole->result();
    if (whole->testsRefute(30U << std::min(round, 5U)))
      return makeError("tests refute a goal");
    if (whole->isOver() && split.isOver() && restarted.isOver())
      break;
  }
  return makeError(budget.exhausted() ? "the budget ran out"
                                      : "no strategy found a proof");
}
