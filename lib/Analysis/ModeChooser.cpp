//===- ModeChooser.cpp - Finds the direction in which clauses run ---------===//

#include "ModeChooser.h"

using namespace chc;

/// Plans the group in `modes`, and gives the guesswork. A predicate that has no
/// mode there gets the one in which it is first called.
unsigned ModeChooser::install(Assignment &modes) {
  auto oracle = [&](Predicate callee, Mode unknown,
                    bool force) -> std::optional<Mode> {
    if (!llvm::is_contained(group, callee))
      return evaluator.modeOf(callee);
    if (force)
      modes.try_emplace(callee, unknown);
    return modes.contains(callee) ? std::optional(modes[callee]) : std::nullopt;
  };
  unsigned guesswork = 0;
  for (size_t next = 0; next < group.size(); ++next) {
    // Unsatisfiable clauses are not planned, so a member may not be reached.
    for (const auto *member = group.begin(); modes.size() == next; ++member)
      modes.try_emplace(*member, Mode());
    auto [predicate, mode] = modes.begin()[ptrdiff_t(next)];
    guesswork += evaluator.setMode(predicate, mode, oracle);
  }
  return guesswork;
}

static bool isEnumeration(Sort sort) {
  return sort->isDatatype() &&
         llvm::all_of(sort->constructors, [](const Constructor *each) {
           return each->fields.empty();
         });
}

/// Scores the installed mode of `predicate`. Best is a function, even a partial
/// one; then a relation that always has an answer; then a mere test.
unsigned ModeChooser::test(Predicate predicate, Mode mode) {
  constexpr unsigned trials = 16;
  if (mode.outputs == 0)
    return 2 * trials;
  TestData &data = evaluator.data();
  unsigned unique = 0;
  unsigned several = 0;
  bool givesEnumerations = true;
  for (auto [i, sort] : llvm::enumerate(predicate->sorts))
    givesEnumerations &= mode.isInput(i) || isEnumeration(sort);
  for (unsigned trial = 0; trial < trials; ++trial) {
    SmallVector<Term> inputs;
    for (auto [i, sort] : llvm::enumerate(predicate->sorts))
      if (mode.isInput(i))
        inputs.push_back(sort->isInt()
                             ? evaluator.context().integer(data.below(4))
                             : data.generate(sort, trial % 4));
    // A cycle may hide further answers.
    unsigned cycles = evaluator.cycles;
    size_t answers = evaluator.call(predicate, inputs).size();
    // A relation on enumerations is a test: guessing reaches all its answers.
    if (answers > 1 && givesEnumerations)
      return 0;
    answers *= evaluator.cycles == cycles ? 1 : 2;
    unique += answers == 1 ? 1 : 0;
    several += answers > 1 ? 1 : 0;
  }
  if (unique >= trials / 8 + 4 * several)
    return 5 * trials + unique - several;
  bool isOrder = predicate->arity() == 2 && predicate->sorts[0]->isInt() &&
                 predicate->sorts[1]->isInt();
  if (!isOrder && unique + several >= trials - 2)
    return 3 * trials + unique;
  return unique + several;
}

/// Every set of outputs for few arguments; for many, the small sets and those
/// at either end.
std::vector<Mode> ModeChooser::candidates(Predicate predicate) const {
  unsigned arity = std::min(predicate->arity(), 63U);
  uint64_t all = (uint64_t(1) << arity) - 1;
  std::vector<Mode> modes;
  if (arity <= 6) {
    for (uint64_t outputs = all + 1; outputs-- > 0;)
      modes.push_back({outputs});
  } else {
    modes.push_back({0});
    for (unsigned i = 0; i < arity; ++i) {
      modes.push_back({all >> i});
      modes.push_back({all & all << i});
      for (unsigned j = 0; j <= i && arity <= 12; ++j)
        modes.push_back({uint64_t(1) << i | uint64_t(1) << j});
    }
  }
  // An output that a clause does not compute would have to be guessed.
  uint64_t free = 0;
  for (const Evaluator::Query &rule : evaluator.rulesOf(predicate)) {
    const Clause &clause = rule.plan.clause;
    for (auto [i, arg] : llvm::enumerate(clause.head.args)) {
      SmallVector<Term> vars;
      collectVars(arg, vars);
      for (Term var : vars) {
        unsigned uses = 0;
        clause.forEachTerm([&](Term term) { uses += occursIn(var, term); });
        if (uses == 1 && i < 64)
          free |= uint64_t(1) << i;
      }
    }
  }
  // Without inputs, a recursive predicate would give its base cases only.
  bool isRecursive =
      llvm::any_of(evaluator.rulesOf(predicate), [&](const auto &rule) {
        return llvm::any_of(rule.plan.clause.body, [&](const Atom &atom) {
          return llvm::is_contained(group, atom.predicate);
        });
      });
  llvm::erase_if(modes, [&](Mode mode) {
    return (mode.outputs & free) != 0 ||
           (isRecursive && all != 0 && mode.outputs == all);
  });
  return modes;
}

/// The best mode for `predicate`, with the modes in `others` kept.
ModeChooser::Assignment ModeChooser::improve(Predicate predicate,
                                             const Assignment &others) {
  std::vector<Assignment> cheapest;
  unsigned least = UINT_MAX;
  for (Mode mode : candidates(predicate)) {
    Assignment modes = others;
    modes[predicate] = mode;
    unsigned guesswork = install(modes);
    if (guesswork < least)
      cheapest.clear();
    if (guesswork <= least)
      cheapest.push_back(std::move(modes));
    least = std::min(least, guesswork);
  }
  if (cheapest.size() == 1)
    return cheapest.front();

  const Assignment *best = nullptr;
  std::pair<unsigned, int> bestScore;
  for (Assignment &modes : cheapest) {
    install(modes);
    std::pair score(0U, llvm::popcount(modes[predicate].outputs));
    for (auto [member, mode] : modes)
      score.first += test(member, mode);
    if (!best || score > bestScore) {
      best = &modes;
      bestScore = score;
    }
  }
  return *best;
}

void ModeChooser::run() {
  constexpr size_t maxToRevise = 6;
  Assignment modes;
  for (Predicate predicate : group)
    if (predicate->declaredMode)
      modes[predicate] = *predicate->declaredMode;
  if (modes.size() == group.size() && install(modes) == 0)
    return;

  Predicate first = *llvm::min_element(
      group, [](Predicate a, Predicate b) { return a->arity() < b->arity(); });
  modes = improve(first, {});
  if (group.size() > 1 && group.size() <= maxToRevise)
    for (Predicate predicate : group)
      modes = improve(predicate, modes);
  install(modes);
}
