//===- NarrowingResiduals.cpp - Solves what propagation leaves ------------===//

#include "NarrowingResiduals.h"
#include "chc/Logic/Evaluate.h"

using namespace chc;
using namespace chc::narrowing;
using Kind = Constraint::Kind;

namespace {
/// Writes constraints as formulas, with a variable for each unknown.
class Query {
public:
  explicit Query(Context &context) : context(context) {}

  void add(const LinearForm &form);
  void addAll(Store &store);

  SmallVector<Term, 32> formulas;
  llvm::MapVector<Unknown *, Term> vars;

private:
  Term varOf(Unknown *unknown);
  Term number(Wide value);

  Context &context;
};
} // namespace

Term Query::varOf(Unknown *unknown) {
  auto [entry, isNew] = vars.try_emplace(unknown);
  if (!isNew)
    return entry->second;
  Sort sort = unknown->sort->isInt() ? context.intSort() : unknown->sort;
  Term var = entry->second = context.var(vars.size() - 1, sort);
  if (unknown->low != -unbounded)
    formulas.push_back(context.make(Op::Ge, {var, number(unknown->low)}));
  if (unknown->high != unbounded)
    formulas.push_back(context.make(Op::Le, {var, number(unknown->high)}));
  return var;
}

Term Query::number(Wide value) {
  return context.integer(Integer(int64_t(value / maxNumber)) * maxNumber +
                         int64_t(value % maxNumber));
}

void Query::add(const LinearForm &form) {
  SmallVector<Term, 4> parts;
  for (auto [unknown, factor] : form.summands) {
    Term var = varOf(unknown);
    parts.push_back(factor == 1 ? var
                                : context.make(Op::Mul, {number(factor), var}));
  }
  if (parts.empty())
    parts.push_back(number(0));
  Term sum = parts.size() == 1 ? parts[0] : context.make(Op::Add, parts);
  Op op = form.kind == Kind::Equal ? Op::Eq : Op::Distinct;
  formulas.push_back(context.make(form.kind == Kind::AtMost ? Op::Le : op,
                                  {sum, number(form.bound)}));
}

void Query::addAll(Store &store) {
  llvm::DenseMap<Cell *, Term> known;
  auto termOf = [&](Value value, Sort sort) {
    return store.toTerm(value, sort, known,
                        [&](Unknown *unknown) { return varOf(unknown); });
  };
  SmallVector<Residual *, 32> open;
  for (Residual *each = store.residuals; each; each = each->next)
    if (!each->outcome)
      open.push_back(each);
  // The oldest first, so that queries along a branch share their terms.
  for (Residual *residual : llvm::reverse(open)) {
    const Constraint &constraint = *residual->constraint;
    Frame frame = residual->frame;
    if (constraint.isLinear()) {
      add(LinearForm(constraint, frame));
      continue;
    }
    Term left = termOf(residual->sides[0], constraint.sort);
    if (constraint.kind == Kind::Differ) {
      Term right = termOf(residual->sides[1], constraint.sort);
      formulas.push_back(context.negation(context.equal(left, right)));
      continue;
    }
    Substitution values(frame.rule->sorts.size());
    for (unsigned var : constraint.vars)
      values[var] = termOf(frame.slots[var], frame.rule->sorts[var]);
    formulas.push_back(
        context.equal(left, substitute(context, constraint.term, values)));
  }
}

ResidualSolver::ResidualSolver(const Program &program, Solver &solver)
    : context(program.context), solver(solver), initialMemory(context.memory()),
      data(context, program.problem) {}

ResidualSolver::~ResidualSolver() = default;

bool ResidualSolver::isFull() const {
  return context.memory() > initialMemory + (size_t(128) << 20);
}

/// Moves the guess of one unknown so that `form` holds.
bool ResidualSolver::mend(const LinearForm &form, Wide excess, unsigned reach) {
  size_t count = form.summands.size();
  size_t first = data.below(count);
  // Raising is tried first: lower bounds are the common ones, and moves in one
  // direction converge on difference constraints.
  for (size_t i = 0; i < 2 * count; ++i) {
    auto [unknown, factor] = form.summands[(first + i) % count];
    Wide step = factor > 0 ? divideDown(-excess, factor)
                           : -divideDown(-excess, -factor);
    if (form.kind == Kind::Unequal)
      step = Wide(1 + data.below(reach)) * (i < count ? 1 : -1);
    Wide guess = unknown->guess + step;
    if ((form.kind == Kind::AtMost && i < count && step < 0) ||
        !isSmall(guess) || guess < unknown->low || guess > unknown->high)
      continue;
    unknown->guess = int64_t(guess);
    return true;
  }
  return false;
}

/// Looks for a solution near to the last one.
bool ResidualSolver::mendAll(Store &store, ArrayRef<LinearForm> forms) {
  for (const LinearForm &form : forms)
    for (Unknown *unknown : llvm::make_first_range(form.summands))
      unknown->guess = std::clamp(unknown->guess, unknown->low, unknown->high);
  for (unsigned round = 0; round < 12; ++round) {
    bool holds = true;
    store.ticks += 2 * forms.size();
    for (const LinearForm &form : forms) {
      Wide excess = -form.bound;
      for (auto [unknown, factor] : form.summands)
        excess += Wide(factor) * unknown->guess;
      if (form.kind == Kind::AtMost
              ? excess <= 0
              : (excess == 0) == (form.kind == Kind::Equal))
        continue;
      holds = false;
      if (form.summands.empty() || !mend(form, excess, 2 + round * round))
        return false;
    }
    if (holds)
      return true;
  }
  return false;
}

bool ResidualSolver::linearMayHold(Store &store) {
  SmallVector<LinearForm, 16> forms;
  for (Residual **link = &store.residuals; *link;) {
    Residual *residual = *link;
    store.ticks += 3;
    if (residual->outcome) {
      store.assign(*link, residual->next);
      continue;
    }
    if (residual->constraint->isLinear())
      forms.emplace_back(*residual->constraint, residual->frame);
    link = &residual->next;
  }
  if (mendAll(store, forms))
    return true;

  if (!scratch || scratch->context.memory() > size_t(8) << 20)
    scratch = std::make_unique<Scratch>();
  uint64_t before = scratch->context.work();
  Query query(scratch->context);
  for (const LinearForm &form : llvm::reverse(forms))
    query.add(form);
  Substitution model;
  Answer answer = scratch->solver.checkPlainly(query.formulas, &model);
  context.spend(scratch->context.work() - before);
  if (answer == Answer::Sat)
    for (auto [entry, value] : llvm::zip(query.vars, model))
      entry.first->guess = value ? asNumber(value).value_or(0) : 0;
  return answer != Answer::Unsat;
}

bool ResidualSolver::mayHold(Store &store) {
  bool others = std::exchange(store.othersChanged, false);
  if (std::exchange(store.linearChanged, false) && !linearMayHold(store))
    return false;
  // These queries are dear, so they are made only while they pay.
  credit += 100;
  if (!others || credit < 0)
    return true;
  uint64_t before = context.work();
  Query query(context);
  query.addAll(store);
  if (solver.isPlainlyUnsat(query.formulas)) {
    credit += 3 * int64_t(context.work() - before);
    return false;
  }
  credit -= int64_t(context.work() - before);
  return true;
}

/// Changes `model` at random where a formula is false. That is enough for the
/// disequalities that are usually left, and saves starting Z3.
bool ResidualSolver::guessModel(ArrayRef<Term> formulas, Substitution &model) {
  for (unsigned round = 0; round < 24; ++round) {
    bool holds = true;
    for (Term formula : formulas) {
      if (evaluate(context, formula, model) == context.boolean(true))
        continue;
      holds = false;
      SmallVector<Term> vars;
      collectVars(formula, vars);
      if (vars.empty())
        return false;
      Term var = vars[data.below(vars.size())];
      model[var->index] = data.generate(var->sort, data.below(2 + round / 2));
    }
    if (holds)
      return true;
  }
  return false;
}

std::optional<Assignment> ResidualSolver::solve(Store &store) {
  uint64_t before = context.work();
  Query query(context);
  query.addAll(store);
  Substitution model;
  Answer answer = solver.checkPlainly(query.formulas, &model);
  if (answer == Answer::Unknown) {
    model.clear();
    for (Unknown *unknown : query.vars.keys())
      model.push_back(unknown->sort->isInt() ? context.integer(unknown->guess)
                                             : unknown->sort->someValue);
    answer = guessModel(query.formulas, model)
                 ? Answer::Sat
                 : solver.check(query.formulas, &model);
  }
  if (answer != Answer::Sat) {
    credit += int64_t(context.work() - before);
    return std::nullopt;
  }
  Assignment assignment;
  for (auto [entry, value] : llvm::zip(query.vars, model))
    if (value)
      assignment[entry.first] = value;
  return assignment;
}

Term narrowing::simplestValue(Context &context, const Unknown *unknown) {
  if (!unknown->sort->isInt())
    return unknown->sort->someValue;
  return context.integer(std::clamp<int64_t>(0, unknown->low, unknown->high));
}
