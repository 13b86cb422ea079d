//===- InductionAttempt.cpp - One proof by induction ----------------------===//

#include "InductionAttempt.h"
#include "Trace.h"
#include "chc/Logic/Format.h"

using namespace chc;
using Kind = Unfolding::Kind;

InductionAttempt::InductionAttempt(InductionProver &prover,
                                   const Clause &definition,
                                   const Budget &budget)
    : prover(prover), program(prover.program), budget(budget),
      derivation(std::make_unique<Derivation>(program.theory())),
      hypothesis(program, definition, program.context().boolean(false)),
      saturation(program, *derivation, prover.active, hypothesis, budget) {}

/// The ways to begin an induction, best first. A variable is good if many atoms
/// wait for it, and if few merely pass it on or compute it.
std::vector<Step> InductionAttempt::chooseSplits(ClauseId id) const {
  const Clause &clause = (*derivation)[id].clause;
  Pattern pattern(program, clause);
  struct Choice {
    Step step;
    int score;
  };
  llvm::SmallMapVector<Term, Choice, 4> choices;
  std::vector<SmallVector<Term, 2>> splits;
  for (auto [i, atom] : llvm::enumerate(clause.body)) {
    splits.push_back(program.inspect(clause, atom, /*inContext=*/false).splits);
    bool hasDatatype = llvm::any_of(
        splits.back(), [](Term var) { return var->sort->isRecursive(); });
    for (Term var : splits.back()) {
      // An integer that is only compared with elements drives no recursion.
      if (!var->sort->isDatatype() && hasDatatype)
        continue;
      Step step = step::Unfold{id, unsigned(i)};
      if (var->sort->isDatatype())
        step = step::Cases{id, var};
      bool isInput = llvm::is_contained(pattern.inputs(), var);
      choices.insert({var, {step, isInput ? 0 : -100}});
    }
  }
  std::vector<Choice> ranked;
  for (auto &[var, choice] : choices) {
    for (auto [atom, waitsFor] : llvm::zip(clause.body, splits))
      if (llvm::is_contained(waitsFor, var))
        choice.score += waitsFor.size() == 1 ? 3 : 2;
      else if (llvm::is_contained(program.inputs(atom), var))
        choice.score -= 1;
    ranked.push_back(choice);
  }
  llvm::stable_sort(ranked, [](const Choice &a, const Choice &b) {
    return a.score > b.score;
  });
  std::vector<Step> steps;
  for (const Choice &choice : ranked)
    if (choice.score > -50 || steps.empty())
      steps.push_back(choice.step);
  return steps;
}

/// Unfolds the oldest atom that has a constructor but needs one more.
std::optional<Step> InductionAttempt::findUnblocking(ClauseId id) const {
  const DerivedClause &derived = (*derivation)[id];
  std::optional<Step> best;
  unsigned bestCost = UINT_MAX;
  for (auto [i, atom] : llvm::enumerate(derived.clause.body)) {
    Kind kind = program.inspect(derived.clause, atom, /*inContext=*/false).kind;
    unsigned cost = derived.history[i].depth * 2;
    if (kind != Kind::Partial) {
      if (llvm::none_of(program.outputs(atom),
                        [](Term t) { return t->is(Op::Construct); }))
        continue;
      cost += 3;
    }
    if (cost < bestCost) {
      best = step::Unfold{id, unsigned(i)};
      bestCost = cost;
    }
  }
  return best;
}

/// Whether unfolding splits an input of the definition that is still whole.
bool InductionAttempt::splitsInput(ClauseId id, const Step &unfold) const {
  const DerivedClause &derived = (*derivation)[id];
  const Atom &atom = derived.clause.body[std::get<step::Unfold>(unfold).atom];
  SmallVector<Term, 2> splits =
      program.inspect(derived.clause, atom, /*inContext=*/false).splits;
  return llvm::any_of(hypothesis.pattern().inputs(), [&](Term input) {
    return input->sort->isRecursive() &&
           llvm::is_contained(splits, derived.origin[input->index]);
  });
}

/// Sets of instances to try, each with one instance for each recursive call.
std::vector<std::vector<Suggestion>>
InductionAttempt::chooseHypotheses(const Branch &branch) const {
  const DerivedClause &derived = (*derivation)[branch.id];
  std::vector<Suggestion> all = saturation.suggestHypotheses(branch);
  auto overlap = [&](const Suggestion &a, const Suggestion &b) {
    return llvm::any_of(a.match.atoms, [&](unsigned atom) {
      return atom != Match::missing &&
             derived.history[atom].arcs.smaller != 0 &&
             llvm::is_contained(b.match.atoms, atom);
    });
  };
  std::vector<std::vector<Suggestion>> sets;
  while (!all.empty() && sets.size() < 2) {
    std::vector<Suggestion> &set = sets.emplace_back();
    llvm::erase_if(all, [&](const Suggestion &next) {
      if (set.size() == 4 || llvm::any_of(set, [&](const Suggestion &taken) {
            return overlap(next, taken);
          }))
        return false;
      set.push_back(next);
      return true;
    });
  }
  sets.emplace_back();
  return sets;
}

bool InductionAttempt::solveCases(const Branch &branch, const Step &split,
                                  Effort effort) {
  constexpr unsigned maxNesting = 14;
  if (refuted || budget.exhausted() || nesting == maxNesting)
    return false;
  size_t mark = derivation->mark();
  std::optional<ClauseIds> cases = attempt(*derivation, split);
  ++nesting;
  bool solved = cases && llvm::all_of(*cases, [&](ClauseId id) {
                  Branch next = branch;
                  next.moveTo(*derivation, id);
                  return solve(std::move(next), effort);
                });
  --nesting;
  if (!solved)
    derivation->rollback(mark);
  return solved;
}

/// For a case that no condition splits. Splitting variables may close it; a
/// lemma is best sought before it is split, but may be needed after.
bool InductionAttempt::solveStuck(const Branch &branch, Effort effort) {
  constexpr unsigned trials = 16;
  TRACE("stuck " << formatClause((*derivation)[branch.id].clause));
  refuted |= program.testsSatisfy((*derivation)[branch.id].clause, trials);
  std::optional<Step> split;
  bool unblocks = false;
  if (effort.splits > 0) {
    split = findUnblocking(branch.id);
    unblocks = split.has_value();
    if (std::vector<Step> splits = chooseSplits(branch.id);
        !split && !splits.empty())
      split = splits.front();
  }
  // Splitting another input of the definition is part of the same induction.
  if (unblocks && effort.depth > 0 && splitsInput(branch.id, *split))
    return solveCases(branch, *split, {effort.depth, effort.splits - 1}) ||
           (!refuted &&
            prover.closeByLemma(*derivation, branch.id,
                                {effort.depth - 1, effort.splits}, budget));
  if (split &&
      solveCases(branch, *split,
                 {0, unblocks ? effort.splits - 1 : (effort.splits - 1) / 2}))
    return true;
  if (effort.depth == 0 || refuted)
    return false;
  return prover.closeByLemma(*derivation, branch.id,
                             {effort.depth - 1, effort.splits}, budget) ||
         (unblocks &&
          solveCases(branch, *split, {effort.depth, effort.splits - 1}));
}

bool InductionAttempt::solve(Branch branch, Effort effort) {
  if (saturation.simplify(branch))
    return true;
  size_t mark = derivation->mark();
  bool isFirst = true;
  for (ArrayRef<Suggestion> hypotheses : chooseHypotheses(branch)) {
    if (refuted || budget.exhausted() || (!isFirst && effort.depth == 0))
      break;
    Branch next = branch;
    if (saturation.use(next, hypotheses) ||
        (next.id != branch.id && saturation.simplify(next)))
      return true;
    if (std::optional<Step> guard = saturation.findGuard(next.id)) {
      if (solveCases(next, *guard, effort))
        return true;
    } else if ((isFirst && saturation.close(next, 0.5)) ||
               (isFirst ? solveStuck(next, effort)
                        : prover.closeByLemma(*derivation, next.id,
                                              {effort.depth - 1, effort.splits},
                                              budget))) {
      return true;
    }
    derivation->rollback(mark);
    isFirst = false;
  }
  return false;
}

bool InductionAttempt::establish() {
  Model model;
  model[hypothesis.pattern().clause().head.predicate] =
      program.context().boolean(false);
  return !llvm::errorToBool(program.theory().establish(derivation, model));
}

InductionAttempt::Outcome InductionAttempt::run(Effort effort) {
  std::optional<ClauseIds> opened =
      attempt(*derivation, step::Define{hypothesis.pattern().clause()});
  if (!opened)
    return Outcome::Open;
  Branch branch{opened->empty() ? 0 : opened->front()};
  if (opened->empty() || saturation.simplify(branch) ||
      saturation.close(branch, 0.25)) {
    bool usedHypothesis = !derivation->openClauses().empty();
    if (!establish())
      return Outcome::Open;
    return usedHypothesis ? Outcome::Proved : Outcome::Implied;
  }

  std::vector<Step> splits = chooseSplits(branch.id);
  if (std::optional<Step> guard = saturation.findGuard(branch.id))
    splits.insert(splits.begin(), *guard);
  for (const Step &split : ArrayRef(splits).take_front(3))
    if (solveCases(branch, split, effort))
      return establish() ? Outcome::Proved : Outcome::Open;
  return refuted ? Outcome::False : Outcome::Open;
}
