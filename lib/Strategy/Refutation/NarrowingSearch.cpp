//===- NarrowingSearch.cpp - Makes the choices of narrowing ---------------===//

#include "NarrowingSearch.h"

#include <cmath>

using namespace chc;
using namespace chc::narrowing;

static constexpr uint64_t maxFuel = 100 * Context::workPerMillisecond;

Search::Search(const Program &program, ResidualSolver &residuals,
               const Procedure &query, std::optional<Selection> selection)
    : context(program.context), residuals(residuals), query(query),
      machine(program), isRandom(!selection),
      selection(selection.value_or(Selection())) {}

//===----------------------------------------------------------------------===//
// Rounds
//===----------------------------------------------------------------------===//

/// Aims at rounds that take a few times as long as the one before.
void Search::deepen() {
  if (roundWork < 2 * lastRoundWork)
    costStep = std::min(costStep + (costStep + 1) / 2, 2 + maxCost / 3);
  else if (roundWork > 5 * lastRoundWork)
    costStep = std::max(costStep * 2 / 3, 2U);
  if (wasCut || round == 1)
    maxCost = std::min(maxCost + costStep, UINT_MAX / 4);
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman.
static uint64_t luby(uint64_t index) {
  while (!llvm::isPowerOf2_64(index + 1))
    index -= llvm::bit_floor(index) - 1;
  return (index + 1) / 2;
}

void Search::randomize() {
  selection = {random() % 4 != 0, random() % 2 == 0, random() % 2 == 0,
               random() % 2 == 0};
  shufflePercent = std::array{0, 5, 20, 50, 100}[random() % 5];
  maxCost = UINT_MAX;

  maxDepth = 2 + random() % (4U << random() % 6);
  maxWork = luby(round) * (Context::workPerMillisecond / 4 +
                           4 * std::min(longestPropagation, totalWork / 32));
}

void Search::beginRound() {
  ++round;

  if (ranDry && !wasCut)
    baseFuel *= 2;
  if (isRandom)
    randomize();
  else
    deepen();
  lastRoundWork = std::exchange(roundWork, 0);
  wasCut = ranDry = false;
  culprit = nullptr;
  machine.start(query);
}

/// Forced steps may go on for ever. They get plenty of fuel as long as only a
/// fraction of all work has been lost on runs that were cut short.
bool Search::propagate() {
  uint64_t allowance = Context::workPerMillisecond + totalWork / 3;
  uint64_t fuel = baseFuel + uint64_t(std::sqrt(double(totalWork))) / 2 +
                  (allowance - std::min(allowance, wastedWork)) / 4;
  uint64_t before = context.work();
  Machine::Outcome outcome = machine.propagate(std::min(fuel, maxFuel));
  uint64_t used = context.work() - before;
  if (outcome == Machine::Outcome::OutOfFuel) {
    ranDry = true;
    wastedWork += used;
  }
  if (outcome != Machine::Outcome::Stable)
    return false;
  longestPropagation = std::max(longestPropagation, used);
  return residuals.mayHold(machine.store);
}

//===----------------------------------------------------------------------===//
// Selection
//===----------------------------------------------------------------------===//

/// Notes that `goal` computes the unknowns near the top of `value`. Returns
/// whether something is asked of that value.
bool Search::markOutputs(Subgoal &goal, Value value, unsigned depth) {
  ++machine.store.ticks;
  value = follow(value);
  if (Unknown *unknown = asUnknown(value)) {
    if (std::exchange(unknown->stamp, stamp) == stamp)
      return true;
    unknown->producer = &goal;
    return unknown->low != -unbounded && unknown->high != unbounded;
  }
  if (!value.cell || value.cell->isGround || depth == 0)
    return true;
  bool isAsked = goal.dilemma->rules.size() < goal.procedure->rules.size();
  for (Value arg : value.cell->args())
    isAsked |= markOutputs(goal, arg, depth - 1);
  return isAsked;
}

Subgoal *Search::select() {
  if (selection.lastConflict && llvm::is_contained(waiting, culprit))
    return culprit;
  culprit = nullptr;
  ++stamp;
  Subgoal *best = nullptr;
  std::tuple<bool, size_t, uint64_t> bestRank;
  for (Subgoal *goal : waiting) {
    bool isAsked = !selection.byDemand || goal->procedure->mode.outputs == 0;
    if (!isAsked)
      for (auto [i, arg] : llvm::enumerate(goal->args))
        if (goal->procedure->mode.isOutput(i))
          isAsked |= markOutputs(*goal, arg, 3);
    const Dilemma &dilemma = *goal->dilemma;
    std::tuple rank(!isAsked, selection.fewestRules ? dilemma.rules.size() : 0,
                    selection.newest ? ~dilemma.stamp : 0);
    if (!best || rank < bestRank) {
      best = goal;
      bestRank = rank;
    }
  }
  for (size_t hops = 0; selection.byDemand && hops < waiting.size(); ++hops) {
    ArrayRef<Unknown *> blockers = best->dilemma->blockers;
    const auto *lacking = llvm::find_if(blockers, [&](Unknown *unknown) {
      return unknown->stamp == stamp && unknown->producer != best;
    });
    if (lacking == blockers.end())
      break;
    (*lacking)->stamp = 0;
    best = static_cast<Subgoal *>((*lacking)->producer);
  }
  return best;
}

//===----------------------------------------------------------------------===//
// The search
//===----------------------------------------------------------------------===//

/// Opens the next choice, or gives the derivation if none is left.
std::optional<Refutation> Search::descend(unsigned cost) {
  machine.collectWaiting(waiting);
  if (waiting.empty()) {
    std::optional<Assignment> assignment = residuals.solve(machine.store);
    return assignment ? machine.derivation(*assignment) : std::nullopt;
  }
  Subgoal *goal = select();
  ArrayRef<Rule *> rules = goal->dilemma->rules;
  if (isRandom && random() % 100 < shufflePercent) {
    llvm::MutableArrayRef<Rule *> shuffled = machine.store.copy(rules);
    llvm::shuffle(shuffled.begin(), shuffled.end(), random);
    rules = shuffled;
  }
  choices.push_back({machine.store.mark(), goal, rules, cost, false});
  return std::nullopt;
}

/// The cost of the branch after taking `rule`; none if that is out of bounds.
std::optional<unsigned> Search::costOf(const Choice &choice,
                                       const Rule &rule) const {
  bool isForced = choice.untried.empty() && !choice.hasSurvivor;
  unsigned cost = choice.cost;
  if (rule.size != 0)
    cost += isForced ? 1 : (rule.body.empty() ? 2 : 4);
  if (cost > maxCost || (choice.goal->depth >= maxDepth && !rule.body.empty()))
    return std::nullopt;
  return cost;
}

std::optional<Refutation> Search::next(Budget budget) {
  std::optional<Refutation> found;
  while (!found && !exhausted && !budget.exhausted()) {
    uint64_t before = context.work();
    if (choices.empty()) {
      beginRound();
      if (propagate())
        found = descend(0);
    } else {
      Choice &choice = choices.back();
      const Rule &rule = *choice.untried.consume_front();
      machine.store.backtrack(choice.mark);
      machine.store.ticks += 10;
      if (std::optional<unsigned> cost = costOf(choice, rule); !cost) {
        wasCut = choice.hasSurvivor = true;
      } else if (machine.resolve(*choice.goal, rule, true) && propagate()) {
        choice.hasSurvivor = true;
        found = descend(*cost);
      }
    }
    for (; !choices.empty() && choices.back().untried.empty();
         choices.pop_back())
      if (!choices.back().hasSurvivor && !culprit)
        culprit = choices.back().goal;
    context.spend(1);
    roundWork += context.work() - before;
    totalWork += context.work() - before;
    if (roundWork > maxWork && !choices.empty()) {
      choices.clear();
      wasCut = true;
    }
    if (choices.empty() && !wasCut) {
      complete = !ranDry;
      exhausted = complete || baseFuel >= maxFuel;
    }
    exhausted |= residuals.isFull();
  }
  return found;
}
