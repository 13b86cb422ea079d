//===- Context.h - The owner of sorts, predicates and terms -----*- C++ -*-===//

#ifndef CHC_LOGIC_CONTEXT_H
#define CHC_LOGIC_CONTEXT_H

#include "chc/Logic/Error.h"
#include "chc/Logic/Term.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

#include <deque>
#include <functional>
#include <map>
#include <vector>

namespace chc {

/// Which arguments of a predicate are outputs. Those beyond the 64th are not.
struct Mode {
  uint64_t outputs = 0;

  bool isOutput(unsigned i) const { return i < 64 && (outputs >> i & 1) != 0; }
  bool isInput(unsigned i) const { return !isOutput(i); }
  bool operator==(const Mode &) const = default;
};

/// A predicate's name is the user's and need not be unique.
struct PredicateNode {
  StringRef name;
  SmallVector<Sort, 4> sorts;
  Location location;
  /// What the user or a front end claims: a hint, never a fact.
  std::optional<Mode> declaredMode;

  unsigned arity() const { return sorts.size(); }
};
using Predicate = const PredicateNode *;

/// Builds terms exactly as asked; `simplify` gives their normal form. The
/// arguments must be well sorted: see `checkSorts`.
class Context {
public:
  Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  StringRef intern(const llvm::Twine &text) { return strings.save(text); }

  Sort boolSort() const { return &sorts[0]; }
  Sort intSort() const { return &sorts[1]; }
  Sort bitVecSort(unsigned width);
  Sort arraySort(Sort index, Sort element);

  /// Datatypes are declared, given their constructors, and finished before
  /// any term uses them. Those that refer to each other finish together.
  SortNode *declareDatatype(const llvm::Twine &name);
  const Constructor *addConstructor(SortNode *datatype, const llvm::Twine &name,
                                    ArrayRef<Field> fields);
  /// Fails if a datatype has no finite value, or holds itself in an array.
  llvm::Error finishDatatypes(ArrayRef<SortNode *> group, Location location);

  PredicateNode *declarePredicate(const llvm::Twine &name, ArrayRef<Sort> sorts,
                                  Location location = {});

  Term var(unsigned index, Sort sort);
  Term boolean(bool value) const { return booleans[value ? 1 : 0]; }
  Term integer(const Integer &value);
  Term integer(int64_t value) { return integer(Integer(value)); }
  /// `value` is taken modulo 2 to the `width`.
  Term bitVec(const Integer &value, unsigned width);

  /// For the operators that have no builder of their own below.
  Term make(Op op, ArrayRef<Term> args);
  Term construct(const Constructor *constructor, ArrayRef<Term> args);
  Term select(const Constructor *constructor, unsigned field, Term arg);
  Term test(const Constructor *constructor, Term arg);
  Term constArray(Sort array, Term element);
  Term extract(unsigned low, unsigned width, Term arg);
  Term intToBv(unsigned width, Term arg);
  /// `term` with other arguments of the same sorts.
  Term rebuild(Term term, ArrayRef<Term> args);

  /// These take any number of arguments.
  Term conjunction(ArrayRef<Term> args);
  Term disjunction(ArrayRef<Term> args);
  Term negation(Term arg) { return make(Op::Not, arg); }
  Term equal(Term a, Term b) { return make(Op::Eq, {a, b}); }

  /// The clock of every search. It counts operations rather than time, so that
  /// runs repeat exactly. Building a term is one unit; code that works without
  /// building terms calls `spend`.
  static constexpr uint64_t workPerMillisecond = 25000;
  uint64_t work() const { return workDone; }
  void spend(uint64_t units) {
    workDone += units;
    if (workDone >= pauseAt)
      pause();
  }
  /// Calls `handler` once, after `units` more of work. It may call this again.
  void pauseAfter(uint64_t units, std::function<void()> handler);

  /// The memory that the terms take, in bytes. They are never freed.
  size_t memory() const;

private:
  Term unique(Op op, Sort sort, unsigned index, const Constructor *constructor,
              ArrayRef<Term> args);
  Term makeNumber(Op op, Sort sort, const Integer &value);
  void growTable();
  void pause();

  llvm::BumpPtrAllocator allocator;
  llvm::UniqueStringSaver strings{allocator};
  std::deque<SortNode> sorts;
  std::deque<Constructor> constructors;
  std::deque<PredicateNode> predicates;
  std::deque<Integer> numbers;
  llvm::DenseMap<unsigned, Sort> bitVecSorts;
  llvm::DenseMap<std::pair<Sort, Sort>, Sort> arraySorts;
  llvm::DenseMap<int64_t, Term> smallIntegers;
  std::map<std::pair<unsigned, Integer>, Term> otherNumbers;
  std::vector<Term> table;
  size_t numTerms = 0;
  unsigned numComponents = 0;
  Term booleans[2];
  uint64_t workDone = 0;
  uint64_t pauseAt = UINT64_MAX;
  std::function<void()> pauseHandler;
};

/// Whether `Context::make` may apply `op` to `args`.
bool checkSorts(Op op, ArrayRef<Term> args);

/// An allowance of work, in nominal milliseconds of the context's clock.
class Budget {
public:
  Budget(const Context &context, double milliseconds)
      : context(&context),
        limit(context.work() +
              uint64_t(milliseconds * Context::workPerMillisecond)) {}

  bool exhausted() const { return context->work() >= limit; }
  double remaining() const {
    if (exhausted())
      return 0;
    return double(limit - context->work()) / Context::workPerMillisecond;
  }
  /// At most `milliseconds` of what remains.
  Budget atMost(double milliseconds) const {
    return Budget(*context, std::min(milliseconds, remaining()));
  }
  /// A fraction of what remains.
  Budget share(double fraction) const {
    return Budget(*context, remaining() * fraction);
  }

private:
  const Context *context;
  uint64_t limit;
};

} // namespace chc

#endif // CHC_LOGIC_CONTEXT_H
