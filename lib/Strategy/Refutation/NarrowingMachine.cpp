//===- NarrowingMachine.cpp - Resolves atoms, and propagates --------------===//

#include "NarrowingMachine.h"
#include "chc/Logic/Evaluate.h"

using namespace chc;
using namespace chc::narrowing;

/// How many rules a trial may try for the guards of one rule.
static constexpr unsigned guardFuel = 80;
static constexpr uint64_t ticksPerWork = 8;

Machine::Machine(const Program &program)
    : store(program.context), program(program), empty(store.mark()) {}

void Machine::start(const Procedure &query) {
  store.backtrack(empty);
  root = store.create<Subgoal>();
  root->isAtom = true;
  root->procedure = &query;
  store.enqueue(root);
}

bool Machine::mayMatch(const Rule &rule, ArrayRef<Value> args) {
  for (size_t i = 0; i < args.size(); ++i)
    if (!store.mayUnify(rule.head[i], args[i]))
      return false;
  return true;
}

/// Unifies the head of a rule, and posts its constraints.
bool Machine::enter(Frame frame, ArrayRef<Value> args) {
  const Rule &rule = *frame.rule;
  // What is known goes first, so that fewer unknowns are made and bound.
  SmallVector<unsigned, 8> later;
  for (unsigned i = 0; i < args.size(); ++i) {
    if (rule.head[i].kind == Pattern::Kind::Construct &&
        asUnknown(follow(args[i])))
      later.push_back(i);
    else if (!store.unify(rule.head[i], frame, args[i]))
      return false;
  }
  for (unsigned i : later)
    if (!store.unify(rule.head[i], frame, args[i]))
      return false;
  return llvm::all_of(rule.constraints, [&](const Constraint &constraint) {
    return store.post(constraint, frame);
  });
}

bool Machine::resolve(Subgoal &goal, const Rule &rule, bool isChoice) {
  store.assign(goal.outcome, &rule);
  goal.frame = store.newFrame(rule);
  if (!enter(goal.frame, goal.args))
    return false;
  goal.premises = store.allocate<Subgoal>(rule.body.size());
  for (auto [i, call] : llvm::enumerate(rule.body)) {
    auto *args = store.allocate<Value>(call.args.size());
    for (auto [j, pattern] : llvm::enumerate(call.args))
      args[j] = store.build(pattern, goal.frame);
    auto *premise = new (goal.premises + i) Subgoal();
    premise->isAtom = true;
    premise->procedure = call.callee;
    premise->args = {args, call.args.size()};
    premise->depth = goal.depth + (isChoice ? 1 : 0);
    store.enqueue(premise);
    store.ticks += 4;
  }
  return true;
}

/// Within a trial: whether each guard, on its own, may have a derivation.
bool Machine::guardsMayHold(Frame frame, const Procedure *skipped,
                            unsigned &fuel) {
  for (const Call &call : frame.rule->body) {
    if (!call.isGuard || call.callee == skipped)
      continue;
    SmallVector<Value, 4> args;
    for (const Pattern &pattern : call.args)
      args.push_back(store.build(pattern, frame));
    Store::Mark mark = store.mark();
    bool mayHold = llvm::any_of(call.callee->rules, [&](const Rule *rule) {
      if (fuel == 0)
        return true;
      if (!mayMatch(*rule, args))
        return false;
      --fuel;
      Frame inner = store.newFrame(*rule);
      bool fits = enter(inner, args) && guardsMayHold(inner, nullptr, fuel);
      store.backtrack(mark);
      return fits;
    });
    if (!mayHold)
      return false;
  }
  return true;
}

void Machine::intersectBindings(size_t firstTouched, bool isFirst) {
  auto bindingOf = [](Unknown *unknown) -> Binding {
    Value value = follow({unknown, 0});
    if (asUnknown(value))
      return {};
    return {unknown, value.cell ? value.cell->constructor : nullptr,
            value.offset};
  };
  if (isFirst) {
    for (Unknown *unknown : ArrayRef(store.touched).drop_front(firstTouched))
      if (Binding binding = bindingOf(unknown); binding.unknown)
        common.push_back(binding);
    return;
  }
  llvm::erase_if(common, [&](const Binding &old) {
    Binding binding = bindingOf(old.unknown);
    return !binding.unknown || binding.constructor != old.constructor ||
           binding.number != old.number;
  });
}

void Machine::suspend(Subgoal &goal) {
  if (!goal.dilemma) {
    goal.next = waiting;
    store.assign(waiting, &goal);
  }
  SmallVector<Unknown *, 8> blockers;
  for (Unknown *unknown : store.touched)
    if (!llvm::is_contained(blockers, unknown)) {
      blockers.push_back(unknown);
      store.watch(unknown, &goal);
    }
  store.ticks += 8 + store.touched.size();
  auto *dilemma = store.create<Dilemma>();
  *dilemma = {store.copy<Rule *>(fitting), store.copy<Unknown *>(blockers),
              ++clock};
  store.assign(goal.dilemma, dilemma);
}

/// Resolves `goal` if only one rule fits. Otherwise it waits, after making the
/// bindings on which all its rules agree.
bool Machine::examine(Subgoal &goal) {
  fitting.clear();
  for (Rule *rule :
       goal.dilemma ? goal.dilemma->rules : ArrayRef(goal.procedure->rules))
    if (mayMatch(*rule, goal.args))
      fitting.push_back(rule);
  store.ticks += 4;
  store.touched.clear();
  common.clear();
  if (fitting.size() > 1) {
    Store::Mark mark = store.mark();
    store.beginTrial();
    size_t count = 0;
    for (Rule *rule : fitting) {
      size_t firstTouched = store.touched.size();
      Frame frame = store.newFrame(*rule);
      unsigned tries = guardFuel;
      // Looking ahead at each turn of a loop would make it quadratic.
      if (enter(frame, goal.args) &&
          guardsMayHold(frame, goal.procedure, tries)) {
        intersectBindings(firstTouched, count == 0);
        fitting[count++] = rule;
      } else {
        store.touched.truncate(firstTouched);
      }
      store.backtrack(mark);
    }
    store.endTrial();
    fitting.truncate(count);
  }
  if (fitting.size() <= 1)
    return !fitting.empty() && resolve(goal, *fitting[0], false);
  suspend(goal);
  return llvm::all_of(common, [&](const Binding &binding) {
    return store.unify({binding.unknown, 0},
                       binding.constructor
                           ? store.newInstance(binding.constructor)
                           : Value{nullptr, binding.number});
  });
}

Machine::Outcome Machine::propagate(uint64_t fuel) {
  for (uint64_t last = program.context.work() + fuel;;) {
    program.context.spend(store.ticks / ticksPerWork);
    store.ticks %= ticksPerWork;
    if (!store.propagate())
      return Outcome::Failed;
    auto *goal = static_cast<Subgoal *>(store.nextAtom());
    if (!goal)
      return Outcome::Stable;
    if (program.context.work() > last || store.isFull())
      return Outcome::OutOfFuel;
    if (!goal->outcome && !examine(*goal))
      return Outcome::Failed;
  }
}

void Machine::collectWaiting(std::vector<Subgoal *> &result) {
  result.clear();
  for (Subgoal **link = &waiting; *link;) {
    Subgoal *goal = *link;
    store.ticks += 2;
    if (goal->outcome) {
      store.assign(*link, goal->next);
    } else {
      result.push_back(goal);
      link = &goal->next;
    }
  }
  std::reverse(result.begin(), result.end());
}

std::optional<Refutation> Machine::derivation(const Assignment &assignment) {
  Context &context = program.context;
  std::vector<const Subgoal *> goals{root};
  for (size_t i = 0; i < goals.size(); ++i)
    for (size_t j = 0; j < goals[i]->frame.rule->body.size(); ++j)
      goals.push_back(goals[i]->premises + j);

  llvm::DenseMap<Cell *, Term> known;
  auto leaf = [&](Unknown *unknown) {
    Term value = assignment.lookup(unknown);
    return value ? value : simplestValue(context, unknown);
  };
  Refutation steps;
  for (const Subgoal *goal : llvm::reverse(goals)) {
    const Rule &rule = *goal->frame.rule;
    SmallVector<Term, 32> values;
    for (auto [i, sort] : llvm::enumerate(rule.sorts)) {
      Value value = goal->frame.slots[i];
      values.push_back(value.offset == Frame::unset
                           ? sort->someValue
                           : store.toTerm(value, sort, known, leaf));
    }
    auto evaluateAll = [&](auto &terms) {
      for (Term &term : terms)
        term = evaluate(context, term, values);
      return !llvm::is_contained(terms, nullptr);
    };
    for (Atom atom : rule.disequalities) {
      if (!evaluateAll(atom.args))
        return std::nullopt;
      program.disequalities->derive(atom, steps);
    }
    if (!rule.clause)
      continue;
    steps.push_back({*rule.clause, rule.origin});
    if (!evaluateAll(steps.back().values))
      return std::nullopt;
  }
  return steps;
}
