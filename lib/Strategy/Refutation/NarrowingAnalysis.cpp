//===- NarrowingAnalysis.cpp - Facts that prune and order a search --------===//

#include "NarrowingProgram.h"

using namespace chc;
using namespace chc::narrowing;

namespace {
struct Interval {
  int64_t low = -unbounded;
  int64_t high = unbounded;

  void meet(Interval other) {
    low = std::max(low, other.low);
    high = std::min(high, other.high);
  }
  Interval plus(int64_t offset) const {
    Wide newLow = Wide(low) + offset;
    Wide newHigh = Wide(high) + offset;
    return {isSmall(newLow) ? int64_t(newLow) : -unbounded,
            isSmall(newHigh) ? int64_t(newHigh) : unbounded};
  }
};

/// What holds of all true atoms of a procedure.
struct Summary {
  /// As `Rule::size`.
  unsigned size = UINT_MAX;
  std::vector<Interval> args;
  unsigned changes = 0;
};
using Summaries = llvm::DenseMap<const Procedure *, Summary>;
} // namespace

/// Narrows `vars` by `sign * sum <= sign * bound`.
static void tighten(const Constraint &constraint, int sign,
                    std::vector<Interval> &vars) {
  for (auto [i, var] : llvm::enumerate(constraint.vars)) {
    Wide slack = Wide(sign) * constraint.bound;
    bool isKnown = true;
    for (auto [j, other] : llvm::enumerate(constraint.vars)) {
      Wide factor = Wide(sign) * constraint.factors[j];
      int64_t end = factor > 0 ? vars[other].low : vars[other].high;
      isKnown &= i == j || isSmall(end);
      slack -= i == j ? 0 : factor * end;
    }
    Wide factor = Wide(sign) * constraint.factors[i];
    Wide limit = divideDown(slack, factor > 0 ? factor : -factor);
    if (isKnown && isSmall(limit))
      vars[var].meet(factor > 0 ? Interval{-unbounded, int64_t(limit)}
                                : Interval{-int64_t(limit), unbounded});
  }
}

/// The bounds that the callees of `rule` put on its variables.
static std::vector<Interval> boundsFromCalls(const Rule &rule,
                                             Summaries &summaries) {
  std::vector<Interval> vars(rule.sorts.size());
  for (const Call &call : rule.body)
    for (auto [arg, bounds] : llvm::zip(call.args, summaries[call.callee].args))
      if (arg.kind == Pattern::Kind::Var && rule.sorts[arg.var]->isInt())
        vars[arg.var].meet(bounds.plus(-arg.value.offset));
  return vars;
}

/// Takes the head of `rule` into `summary`. Returns whether that changed.
static bool absorb(Rule &rule, Summary &summary, Summaries &summaries) {
  uint64_t size = 1;
  for (const Call &call : rule.body) {
    if (summaries[call.callee].size == UINT_MAX)
      return false;
    size += summaries[call.callee].size;
  }
  rule.size = std::min<uint64_t>(size, UINT_MAX - 1);
  std::vector<Interval> vars = boundsFromCalls(rule, summaries);
  for (unsigned round = 0; round < 2; ++round)
    for (const Constraint &constraint : rule.constraints) {
      if (constraint.kind == Constraint::Kind::Equal)
        tighten(constraint, -1, vars);
      if (constraint.kind <= Constraint::Kind::Equal)
        tighten(constraint, 1, vars);
    }

  bool isFirst = summary.size == UINT_MAX;
  bool changed = rule.size < summary.size;
  summary.size = std::min(summary.size, rule.size);
  summary.args.resize(rule.head.size());
  bool widens = summary.changes > 6;
  for (auto [arg, bounds] : llvm::zip(rule.head, summary.args)) {
    Interval value;
    if (arg.kind == Pattern::Kind::Var)
      value = vars[arg.var].plus(arg.value.offset);
    else if (arg.kind == Pattern::Kind::Ground && !arg.value.cell)
      value = {arg.value.offset, arg.value.offset};
    if (isFirst)
      bounds = value;
    changed |= value.low < bounds.low || value.high > bounds.high;
    if (value.low < bounds.low)
      bounds.low = widens ? -unbounded : value.low;
    if (value.high > bounds.high)
      bounds.high = widens ? unbounded : value.high;
  }
  summary.changes += changed ? 1 : 0;
  return changed;
}

static Summaries summarize(Program &program) {
  Summaries summaries;
  llvm::DenseMap<Procedure *, std::vector<std::pair<Procedure *, Rule *>>> uses;
  std::deque<std::pair<Procedure *, Rule *>> pending;
  for (Procedure &procedure : program.procedures) {
    summaries.try_emplace(&procedure);
    for (Rule *rule : procedure.rules) {
      if (rule->body.empty())
        pending.emplace_back(&procedure, rule);
      for (const Call &call : rule->body)
        uses[call.callee].emplace_back(&procedure, rule);
    }
  }
  for (; !pending.empty(); pending.pop_front()) {
    auto [procedure, rule] = pending.front();
    program.context.spend(4 + rule->constraints.size());
    if (absorb(*rule, summaries[procedure], summaries))
      llvm::append_range(pending, uses[procedure]);
  }
  return summaries;
}

static void addBounds(Rule &rule, Summaries &summaries) {
  std::vector<Interval> vars = boundsFromCalls(rule, summaries);
  for (auto [i, bounds] : llvm::enumerate(vars)) {
    auto var = unsigned(i);
    if (isSmall(bounds.low))
      rule.constraints.insert(
          rule.constraints.begin(),
          {Constraint::Kind::AtMost, {var}, {-1}, -bounds.low});
    if (isSmall(bounds.high))
      rule.constraints.insert(
          rule.constraints.begin(),
          {Constraint::Kind::AtMost, {var}, {1}, bounds.high});
  }
}

/// The variables of `patterns`.
static llvm::SmallDenseSet<unsigned, 8> varsOf(ArrayRef<Pattern> patterns) {
  llvm::SmallDenseSet<unsigned, 8> vars;
  llvm::SmallDenseSet<const Pattern *, 8> seen;
  SmallVector<ArrayRef<Pattern>> pending{patterns};
  while (!pending.empty())
    for (const Pattern &pattern : pending.pop_back_val()) {
      if (pattern.kind == Pattern::Kind::Var)
        vars.insert(pattern.var);
      else if (!pattern.args.empty() && seen.insert(pattern.args.data()).second)
        pending.push_back(pattern.args);
    }
  return vars;
}

static bool testsHead(const Rule &rule, const Call &call) {
  auto known = varsOf(rule.head);
  return llvm::all_of(varsOf(call.args),
                      [&](unsigned var) { return known.contains(var); });
}

/// A guard calls a procedure that is a table or a loop, such as an order.
static void markGuards(Program &program) {
  llvm::DenseSet<const Procedure *> tests;
  for (const Procedure &procedure : program.procedures)
    if (llvm::all_of(procedure.rules, [&](const Rule *rule) {
          return rule->body.empty() ||
                 (rule->body.size() == 1 && testsHead(*rule, rule->body[0]));
        }))
      tests.insert(&procedure);
  for (Procedure &procedure : program.procedures)
    for (Rule *rule : procedure.rules)
      for (Call &call : rule->body)
        call.isGuard = tests.contains(call.callee) && testsHead(*rule, call);
}

void narrowing::analyze(Program &program) {
  Summaries summaries = summarize(program);
  for (Procedure &procedure : program.procedures) {
    llvm::erase_if(procedure.rules,
                   [](const Rule *rule) { return rule->size == UINT_MAX; });
    llvm::stable_sort(procedure.rules, [](const Rule *a, const Rule *b) {
      return a->size < b->size;
    });
    for (Rule *rule : procedure.rules)
      addBounds(*rule, summaries);
  }
  markGuards(program);
}
