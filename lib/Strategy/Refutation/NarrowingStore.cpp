//===- NarrowingStore.cpp - Unknowns, constraints and a trail -------------===//

#include "NarrowingStore.h"
#include "chc/Logic/Evaluate.h"

using namespace chc;
using namespace chc::narrowing;
using Kind = Constraint::Kind;

/// The most ticks that the traversals for one rule may take.
static constexpr uint64_t maxTicks = 400000;

Store::Store(Context &context) : context(context) {
  chunks.emplace_back(std::make_unique_for_overwrite<char[]>(chunkSize),
                      chunkSize);
  top = chunks[0].first.get();
  end = top + chunkSize;
}

void Store::nextChunk(size_t bytes) {
  if (++chunk == chunks.size())
    chunks.emplace_back();
  auto &[memory, size] = chunks[chunk];
  if (size < bytes) {
    size = std::max(bytes, chunkSize);
    memory = std::make_unique_for_overwrite<char[]>(size);
  }
  top = memory.get();
  end = top + size;
}

void Store::backtrack(const Mark &mark) {
  for (; trail.size() > mark.trail; trail.pop_back())
    std::memcpy(trail.back().place, &trail.back().old, sizeof(uint64_t));
  chunk = mark.chunk;
  top = mark.top;
  end = chunks[chunk].first.get() + chunks[chunk].second;
  if (trialAge != 0)
    return;
  for (auto [queue, front] : llvm::zip(queues, fronts)) {
    for (Task *task : ArrayRef(queue).drop_front(front))
      task->isQueued = false;
    queue.clear();
    front = 0;
  }
}

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Frame Store::newFrame(const Rule &rule) {
  Frame frame{&rule, allocate<Value>(rule.sorts.size())};
  std::fill_n(frame.slots, rule.sorts.size(), Value{nullptr, Frame::unset});
  ticks += 4;
  lastTick = ticks + maxTicks;
  return frame;
}

Value Store::newUnknown(Sort sort) {
  auto *unknown = create<Unknown>();
  unknown->binding.cell = unknown;
  unknown->sort = sort;
  unknown->low = -unbounded;
  unknown->high = unbounded;
  unknown->age = nextAge++;
  ++ticks;
  return {unknown, 0};
}

Cell *Store::newCell(const Constructor *constructor) {
  static_assert(sizeof(Cell) == sizeof(Value));
  return new (allocate<Cell>(1 + constructor->fields.size()))
      Cell{constructor, false};
}

Value Store::newInstance(const Constructor *constructor) {
  Cell *cell = newCell(constructor);
  for (auto [arg, field] : llvm::zip(cell->args(), constructor->fields))
    arg = newUnknown(field.sort);
  return {cell, 0};
}

Value Store::slot(Frame frame, unsigned var) {
  Value &value = frame.slots[var];
  if (value.offset == Frame::unset)
    value = newUnknown(frame.rule->sorts[var]);
  return follow(value);
}

Value Store::build(const Pattern &pattern, Frame frame) {
  ++ticks;
  if (pattern.kind == Pattern::Kind::Ground)
    return pattern.value;
  if (pattern.kind == Pattern::Kind::Var) {
    Value value = slot(frame, pattern.var);
    return {value.cell, value.offset + pattern.value.offset};
  }
  Cell *cell = newCell(pattern.constructor);
  cell->isGround = true;
  Value *arg = cell->args().data();
  for (const Pattern &part : pattern.args) {
    *arg = build(part, frame);
    cell->isGround &= !arg->cell || arg->cell->isGround;
    ++arg;
  }
  return {cell, 0};
}

/// Finds `wanted` in `value`, or any unknown if that is null. Gives `wanted`
/// if it runs out of ticks.
Unknown *Store::findUnknown(Value value, Unknown *wanted) {
  for (;;) {
    value = follow(value);
    if (!value.cell || value.cell->isGround)
      return nullptr;
    if (Unknown *unknown = asUnknown(value))
      return !wanted || unknown == wanted ? unknown : nullptr;
    ArrayRef<Value> args = value.cell->args();
    if (args.empty())
      return nullptr;
    if (++ticks > lastTick)
      return wanted;
    for (Value arg : args.drop_back())
      if (Unknown *found = findUnknown(arg, wanted))
        return found;
    value = args.back();
  }
}

std::optional<Value> Store::fromTerm(Term term) {
  if (std::optional<int64_t> number = asNumber(term))
    return Value{nullptr, *number};
  if (!term->is(Op::Construct) || ++ticks > lastTick)
    return std::nullopt;
  Cell *cell = newCell(term->constructor);
  cell->isGround = true;
  for (auto [arg, part] : llvm::zip(cell->args(), term->args())) {
    std::optional<Value> value = fromTerm(part);
    if (!value)
      return std::nullopt;
    arg = *value;
  }
  return Value{cell, 0};
}

Term Store::toTerm(Value value, Sort sort, llvm::DenseMap<Cell *, Term> &known,
                   llvm::function_ref<Term(Unknown *)> leaf) {
  value = follow(value);
  if (!value.cell) {
    if (sort->isBool())
      return context.boolean(value.offset != 0);
    return sort->isInt() ? context.integer(value.offset)
                         : context.bitVec(Integer(value.offset), sort->width);
  }
  if (Unknown *unknown = asUnknown(value)) {
    Term term = leaf(unknown);
    if (value.offset == 0)
      return term;
    return term->isValue
               ? context.integer(term->value() + value.offset)
               : context.make(Op::Add, {term, context.integer(value.offset)});
  }
  // Long lists would overflow the call stack.
  SmallVector<Cell *> pending{value.cell};
  while (!pending.empty()) {
    Cell *cell = pending.back();
    if (known.contains(cell)) {
      pending.pop_back();
      continue;
    }
    for (Value arg : cell->args())
      if (Cell *part = follow(arg).cell;
          part && part->constructor && !known.contains(part))
        pending.push_back(part);
    if (pending.back() != cell)
      continue;
    SmallVector<Term, 4> args;
    for (auto [arg, field] : llvm::zip(cell->args(), cell->constructor->fields))
      args.push_back(toTerm(arg, field.sort, known, leaf));
    known[cell] = context.construct(cell->constructor, args);
    ticks += 10;
  }
  return known[value.cell];
}

//===----------------------------------------------------------------------===//
// Unification
//===----------------------------------------------------------------------===//

void Store::watch(Unknown *unknown, Task *task) {
  if (unknown->watches && unknown->watches->task == task)
    return;
  assign(unknown->watches,
         new (allocate<Watch>(1)) Watch{task, unknown->watches});
}

void Store::enqueue(Task *task) {
  ++ticks;
  if (!task->outcome && !std::exchange(task->isQueued, true))
    queues[task->isAtom ? 1 : 0].push_back(task);
}

Task *Store::nextAtom() {
  if (fronts[1] == queues[1].size())
    return nullptr;
  Task *task = queues[1][fronts[1]++];
  task->isQueued = false;
  return task;
}

void Store::changed(Unknown *unknown) {
  if (trialAge == 0)
    for (Watch *watch = unknown->watches; watch; watch = watch->next)
      enqueue(watch->task);
  else if (unknown->age < trialAge)
    touched.push_back(unknown);
}

/// Bounds beyond the small numbers are ignored, unless they contradict.
bool Store::restrict(Unknown *unknown, Wide low, Wide high) {
  low = std::max<Wide>(low, unknown->low);
  high = std::min<Wide>(high, unknown->high);
  if (low >= high)
    return low == high && isSmall(low) &&
           bind(unknown, {nullptr, int64_t(low)});
  bool raises = low != unknown->low && isSmall(low);
  bool lowers = high != unknown->high && isSmall(high);
  if (raises)
    assign(unknown->low, int64_t(low));
  if (lowers)
    assign(unknown->high, int64_t(high));
  if (raises || lowers)
    changed(unknown);
  return true;
}

bool Store::bind(Unknown *unknown, Value value) {
  ticks += 2;
  if (!value.cell) {
    if (value.offset < unknown->low || value.offset > unknown->high)
      return false;
  } else if (Unknown *other = asUnknown(value)) {
    if ((unknown->low != -unbounded || unknown->high != unbounded) &&
        !restrict(other, Wide(unknown->low) - value.offset,
                  Wide(unknown->high) - value.offset))
      return false;
    // A constraint or atom on both may be decided by either binding.
    if (trialAge != 0 && unknown->age < trialAge)
      changed(other);
  } else if (findUnknown(value, unknown)) {
    return false;
  }
  if (!isSmall(value.offset))
    return false;
  assign(unknown->binding.cell, value.cell);
  unknown->binding.offset = value.offset;
  changed(unknown);
  return true;
}

bool Store::unify(Value a, Value b) {
  for (;;) {
    a = follow(a);
    b = follow(b);
    if (a.cell == b.cell)
      return a.offset == b.offset;
    Unknown *x = asUnknown(a);
    Unknown *y = asUnknown(b);
    if (x && (!y || x->age > y->age))
      return bind(x, {b.cell, b.offset - a.offset});
    if (y)
      return bind(y, {a.cell, a.offset - b.offset});
    ticks += 3;
    if (a.cell->constructor != b.cell->constructor || ticks > lastTick)
      return false;
    ArrayRef<Value> left = a.cell->args();
    ArrayRef<Value> right = b.cell->args();
    if (left.empty())
      return true;
    for (size_t i = 0; i + 1 < left.size(); ++i)
      if (!unify(left[i], right[i]))
        return false;
    a = left.back();
    b = right.back();
  }
}

bool Store::unify(const Pattern &pattern, Frame frame, Value value) {
  ++ticks;
  if (pattern.kind == Pattern::Kind::Var &&
      frame.slots[pattern.var].offset == Frame::unset) {
    frame.slots[pattern.var] = {value.cell,
                                value.offset - pattern.value.offset};
    return true;
  }
  value = follow(value);
  if (pattern.kind != Pattern::Kind::Construct || asUnknown(value))
    return unify(build(pattern, frame), value);
  if (pattern.constructor != value.cell->constructor)
    return false;
  const Value *arg = value.cell->args().data();
  return llvm::all_of(pattern.args, [&](const Pattern &part) {
    return unify(part, frame, *arg++);
  });
}

bool Store::mayUnify(const Pattern &pattern, Value value) {
  if (pattern.kind == Pattern::Kind::Var)
    return true;
  ++ticks;
  value = follow(value);
  if (asUnknown(value))
    return true;
  if (pattern.kind == Pattern::Kind::Construct)
    return pattern.constructor == value.cell->constructor;
  return value.cell ? value.cell->constructor == pattern.value.cell->constructor
                    : value.offset == pattern.value.offset;
}

//===----------------------------------------------------------------------===//
// Constraints
//===----------------------------------------------------------------------===//

LinearForm::LinearForm(const Constraint &constraint, Frame frame)
    : kind(constraint.kind), bound(constraint.bound) {
  for (auto [var, factor] : llvm::zip(constraint.vars, constraint.factors)) {
    Value value = follow(frame.slots[var]);
    bound -= Wide(factor) * value.offset;
    Unknown *unknown = asUnknown(value);
    if (!unknown)
      continue;
    auto *same = llvm::find_if(
        summands, [&](const auto &entry) { return entry.first == unknown; });
    if (same == summands.end())
      summands.emplace_back(unknown, factor);
    else if ((same->second += factor) == 0)
      summands.erase(same);
  }
}

Store::Status Store::reviseSingle(const LinearForm &form) {
  auto status = [](bool ok) { return ok ? Status::Entailed : Status::Failed; };
  auto [unknown, factor] = form.summands[0];
  Wide value = factor > 0 ? divideDown(form.bound, factor)
                          : -divideDown(form.bound, -factor);
  if (!isSmall(value))
    return Status::Open;
  if (form.kind == Kind::AtMost)
    return status(factor > 0 ? restrict(unknown, -unbounded, value)
                             : restrict(unknown, value, unbounded));
  if (value * factor != form.bound)
    return status(form.kind == Kind::Unequal);
  if (form.kind == Kind::Equal)
    return status(bind(unknown, {nullptr, int64_t(value)}));
  if (value == unknown->low)
    return status(restrict(unknown, value + 1, unbounded));
  if (value == unknown->high)
    return status(restrict(unknown, -unbounded, value - 1));
  return Status::Open;
}

Store::Status Store::reviseLinear(const LinearForm &form) {
  ticks += 4 + form.summands.size();
  // An unbounded end stands for a number beyond all that `bound` can reach.
  constexpr Wide infinity = Wide(1) << 100;
  Wide least = 0;
  Wide most = 0;
  for (auto [unknown, factor] : form.summands) {
    int64_t first = factor > 0 ? unknown->low : unknown->high;
    int64_t last = factor > 0 ? unknown->high : unknown->low;
    least += isSmall(first) ? Wide(factor) * first : -infinity;
    most += isSmall(last) ? Wide(factor) * last : infinity;
    awaited.push_back(unknown);
  }
  if (form.kind == Kind::AtMost && most <= form.bound)
    return Status::Entailed;
  if (form.bound < least || form.bound > most)
    return form.kind == Kind::Unequal ? Status::Entailed : Status::Failed;
  if (form.summands.empty())
    return form.kind == Kind::Unequal ? Status::Failed : Status::Entailed;
  if (form.summands.size() == 1)
    return reviseSingle(form);
  auto [x, factor] = form.summands[0];
  auto [y, opposite] = form.summands[1];
  if (form.kind != Kind::Equal || form.summands.size() > 2 ||
      factor != -opposite || !isSmall(form.bound))
    return Status::Open;
  auto bound = int64_t(form.bound);
  return bound % factor == 0 && unify({x, 0}, {y, bound / factor})
             ? Status::Entailed
             : Status::Failed;
}

/// The sides differ for good if they do not unify, and else as long as one of
/// the bindings that would unify them is not made.
Store::Status Store::reviseDiffer(const Residual &residual) {
  Mark before = mark();
  size_t start = touched.size();
  uint64_t outerAge = std::exchange(trialAge, nextAge);
  bool unifies = unify(residual.sides[0], residual.sides[1]);
  awaited.assign(touched.begin() + start, touched.end());
  touched.truncate(start);
  Cell *excluded = awaited.size() == 1 ? awaited[0]->binding.cell : nullptr;
  backtrack(before);
  trialAge = outerAge;
  ticks += 4;
  if (!unifies)
    return Status::Entailed;
  if (awaited.empty())
    return Status::Failed;
  if (!excluded || !excluded->constructor || !excluded->args().empty() ||
      awaited[0]->sort->constructors.size() != 2)
    return Status::Open;
  const Constructor *other =
      awaited[0]->sort->constructors[1 - excluded->constructor->index];
  return bind(awaited[0], newInstance(other)) ? Status::Entailed
                                              : Status::Failed;
}

Store::Status Store::reviseDefinition(const Residual &residual) {
  const Constraint &constraint = *residual.constraint;
  Frame frame = residual.frame;
  for (unsigned var : constraint.vars)
    if (Unknown *unknown = findUnknown(frame.slots[var], nullptr)) {
      awaited.push_back(unknown);
      return Status::Open;
    }
  SmallVector<Term, 32> values(frame.rule->sorts.size());
  llvm::DenseMap<Cell *, Term> known;
  auto any = [](Unknown *unknown) { return unknown->sort->someValue; };
  for (unsigned var : constraint.vars)
    values[var] = toTerm(frame.slots[var], frame.rule->sorts[var], known, any);
  ticks += 20;
  Term result = evaluate(context, constraint.term, values);
  // No derivation may depend on an unspecified value.
  if (!result)
    return Status::Failed;
  std::optional<Value> value = fromTerm(result);
  if (!value)
    return Status::Open;
  return unify(residual.sides[0], *value) ? Status::Entailed : Status::Failed;
}

Store::Status Store::revise(const Residual &residual) {
  awaited.clear();
  const Constraint &constraint = *residual.constraint;
  if (constraint.kind == Kind::Differ)
    return reviseDiffer(residual);
  bool isLinear = constraint.isLinear();
  Status status = isLinear
                      ? reviseLinear(LinearForm(constraint, residual.frame))
                      : reviseDefinition(residual);
  if (status == Status::Open && trialAge == 0)
    (isLinear ? linearChanged : othersChanged) = true;
  return status;
}

bool Store::post(const Constraint &constraint, Frame frame) {
  Residual residual{{}, &constraint, frame, {}, residuals};
  for (unsigned var : constraint.vars)
    slot(frame, var);
  for (auto [side, pattern] : llvm::zip(residual.sides, constraint.sides))
    side = build(pattern, frame);
  if (Status status = revise(residual); status != Status::Open)
    return status == Status::Entailed;
  if (trialAge != 0) {
    for (Unknown *unknown : awaited)
      changed(unknown);
    return true;
  }
  assign(residuals, new (allocate<Residual>(1)) Residual(residual));
  for (Unknown *unknown : awaited)
    watch(unknown, residuals);
  return true;
}

bool Store::propagate() {
  while (fronts[0] < queues[0].size()) {
    auto *residual = static_cast<Residual *>(queues[0][fronts[0]++]);
    residual->isQueued = false;
    if (residual->outcome)
      continue;
    Status status = revise(*residual);
    if (status == Status::Failed)
      return false;
    if (status == Status::Entailed)
      assign(residual->outcome, residual->constraint);
    else
      for (Unknown *unknown : awaited)
        watch(unknown, residual);
  }
  return true;
}
