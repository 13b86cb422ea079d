//===- NarrowingStore.h - Unknowns, constraints and a trail -----*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_NARROWINGSTORE_H
#define CHC_LIB_STRATEGY_REFUTATION_NARROWINGSTORE_H

#include "NarrowingProgram.h"

#include <cstring>
#include <memory>

namespace chc::narrowing {

/// An atom or a constraint, which waits for its unknowns to change.
struct Task {
  bool isAtom = false;
  bool isQueued = false;
  /// The rule that resolved the atom, or the constraint once it is entailed.
  const void *outcome = nullptr;
};

struct Watch {
  Task *task;
  Watch *next;
};

struct Unknown : Cell {
  /// Its cell is the unknown itself while that is unbound.
  Value binding;
  Sort sort;
  Watch *watches;
  int64_t low;
  int64_t high;
  uint64_t age;
  /// Scratch, which backtracking does not restore: an integer that may satisfy
  /// the constraints, and the atom that computes this, as of `stamp`.
  int64_t guess;
  Task *producer;
  uint64_t stamp;
};

inline Unknown *asUnknown(Value value) {
  return value.cell && !value.cell->constructor
             ? static_cast<Unknown *>(value.cell)
             : nullptr;
}

/// Follows bindings to a constant, a constructor or an unbound unknown.
inline Value follow(Value value) {
  for (Unknown *unknown = asUnknown(value);
       unknown && unknown->binding.cell != unknown; unknown = asUnknown(value))
    value = {unknown->binding.cell, value.offset + unknown->binding.offset};
  return value;
}

/// The values of the variables of a rule. They are made on first use.
struct Frame {
  static constexpr int64_t unset = INT64_MIN;
  const Rule *rule;
  Value *slots;
};

/// A constraint that could not be decided when it was posted.
struct Residual : Task {
  const Constraint *constraint;
  Frame frame;
  Value sides[2];
  Residual *next;
};

/// A linear constraint over the unknowns that are unbound now.
struct LinearForm {
  LinearForm(const Constraint &constraint, Frame frame);

  Constraint::Kind kind;
  SmallVector<std::pair<Unknown *, int64_t>, 4> summands;
  Wide bound;
};

/// The state of a search. Everything in it is undone by backtracking, in time
/// proportional to the changes. A method that returns false has failed, and
/// the caller must backtrack.
class Store {
public:
  struct Mark {
    size_t trail;
    size_t chunk;
    char *top;
  };

  explicit Store(Context &context);

  Mark mark() const { return {trail.size(), chunk, top}; }
  void backtrack(const Mark &mark);
  /// Whether a derivation has taken all the memory that it may.
  bool isFull() const { return chunk >= maxChunks; }

  /// The memory is not initialised.
  template <typename T>
  T *allocate(size_t count) {
    size_t bytes = (count * sizeof(T) + 7) & ~size_t(7);
    if (bytes > size_t(end - top))
      nextChunk(bytes);
    return reinterpret_cast<T *>(std::exchange(top, top + bytes));
  }
  template <typename T>
  T *create() {
    return new (allocate<T>(1)) T();
  }
  template <typename T>
  llvm::MutableArrayRef<T> copy(ArrayRef<T> items) {
    T *result = allocate<T>(items.size());
    llvm::copy(items, result);
    return {result, items.size()};
  }
  template <typename T>
  void assign(T &place, std::type_identity_t<T> value) {
    static_assert(sizeof(T) == sizeof(uint64_t));
    Change &change = trail.emplace_back();
    change.place = static_cast<void *>(&place);
    std::memcpy(&change.old, change.place, sizeof(T));
    place = value;
  }

  Frame newFrame(const Rule &rule);
  Value newInstance(const Constructor *constructor);
  Value build(const Pattern &pattern, Frame frame);
  bool unify(Value a, Value b);
  bool unify(const Pattern &pattern, Frame frame, Value value);
  /// False only if `unify` would fail. Changes nothing.
  bool mayUnify(const Pattern &pattern, Value value);

  bool post(const Constraint &constraint, Frame frame);
  /// Revises the constraints whose unknowns have changed.
  bool propagate();
  void watch(Unknown *unknown, Task *task);
  void enqueue(Task *task);
  /// The atom that has waited longest to be looked at again, if any.
  Task *nextAtom();

  /// During a trial nothing wakes or waits. Instead `touched` collects the
  /// older unknowns that were bound, or that a constraint would wait for.
  void beginTrial() { trialAge = nextAge; }
  void endTrial() { trialAge = 0; }
  SmallVector<Unknown *, 16> touched;

  /// The newest first. Those with an outcome no longer count.
  Residual *residuals = nullptr;
  /// Whether such constraints were added or changed since these were cleared.
  bool linearChanged = false;
  bool othersChanged = false;
  /// Counts elementary operations.
  uint64_t ticks = 0;

  /// The term for `value`, with `leaf` giving those for unknowns. `known`
  /// remembers the cells that were converted.
  Term toTerm(Value value, Sort sort, llvm::DenseMap<Cell *, Term> &known,
              llvm::function_ref<Term(Unknown *)> leaf);

  Context &context;

private:
  enum class Status : uint8_t { Failed, Entailed, Open };
  struct Change {
    void *place;
    uint64_t old;
  };
  static constexpr size_t chunkSize = size_t(1) << 18;
  static constexpr size_t maxChunks = 48;

  void nextChunk(size_t bytes);
  Value newUnknown(Sort sort);
  Cell *newCell(const Constructor *constructor);
  Value slot(Frame frame, unsigned var);
  bool bind(Unknown *unknown, Value value);
  bool restrict(Unknown *unknown, Wide low, Wide high);
  void changed(Unknown *unknown);
  Unknown *findUnknown(Value value, Unknown *wanted);
  std::optional<Value> fromTerm(Term term);

  Status revise(const Residual &residual);
  Status reviseLinear(const LinearForm &form);
  Status reviseSingle(const LinearForm &form);
  Status reviseDiffer(const Residual &residual);
  Status reviseDefinition(const Residual &residual);

  std::vector<std::pair<std::unique_ptr<char[]>, size_t>> chunks;
  size_t chunk = 0;
  char *top = nullptr;
  char *end = nullptr;
  std::vector<Change> trail;
  /// Of constraints and of atoms, with the position of the next.
  std::vector<Task *> queues[2];
  size_t fronts[2] = {0, 0};
  /// What the constraint that was revised last waits for.
  SmallVector<Unknown *, 8> awaited;
  uint64_t nextAge = 1;
  uint64_t trialAge = 0;
  /// The value of `ticks` at which a traversal gives up, since shared cells can
  /// make it exponential.
  uint64_t lastTick = 0;
};

} // namespace chc::narrowing

#endif // CHC_LIB_STRATEGY_REFUTATION_NARROWINGSTORE_H
