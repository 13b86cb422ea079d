//===- NarrowingProgram.h - Clauses compiled for narrowing ------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_REFUTATION_NARROWINGPROGRAM_H
#define CHC_LIB_STRATEGY_REFUTATION_NARROWINGPROGRAM_H

#include "chc/Rules/Refutation.h"
#include "llvm/ADT/DenseSet.h"

#include <deque>

namespace chc::narrowing {

/// Larger numbers are left to the SMT solver, so that sums cannot overflow.
constexpr int64_t maxNumber = int64_t(1) << 40;
constexpr int64_t unbounded = INT64_MAX;
using Wide = __int128;

inline bool isSmall(Wide number) {
  return -maxNumber <= number && number <= maxNumber;
}
inline Wide divideDown(Wide a, Wide b) {
  if (b == 1 || b == -1)
    return a * b;
  return a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);
}
/// A small integer, bit-vector or Boolean constant as a number.
std::optional<int64_t> asNumber(Term term);

struct Cell;

/// `cell + offset`. Without a cell, it is a constant: see `asNumber`.
struct Value {
  Cell *cell;
  int64_t offset;
};

/// A constructor, which its arguments follow in memory, or else an `Unknown`.
struct Cell {
  const Constructor *constructor;
  /// If set, no unknown lies below.
  bool isGround;

  llvm::MutableArrayRef<Value> args() {
    return {reinterpret_cast<Value *>(this + 1), constructor->fields.size()};
  }
};

struct Pattern {
  enum class Kind : uint8_t { Var, Ground, Construct };
  Kind kind = Kind::Ground;
  unsigned var = 0;
  /// The whole of a ground pattern; the offset of a variable.
  Value value = {};
  const Constructor *constructor = nullptr;
  ArrayRef<Pattern> args = {};
};

struct Constraint {
  enum class Kind : uint8_t {
    /// These compare the sum of `factors[i] * vars[i]` with `bound`.
    AtMost,
    Equal,
    Unequal,
    /// The two `sides` differ.
    Differ,
    /// The first of `sides` equals `term`, whose variables are `vars`.
    Defines,
  };
  Kind kind;
  SmallVector<unsigned, 3> vars = {};
  SmallVector<int64_t, 3> factors = {};
  int64_t bound = 0;
  ArrayRef<Pattern> sides = {};
  Sort sort = nullptr;
  Term term = nullptr;

  bool isLinear() const { return kind < Kind::Differ; }
};

struct Procedure;

struct Call {
  Procedure *callee;
  ArrayRef<Pattern> args;
  /// Whether it only tests the head's arguments, and is cheap to try.
  bool isGuard = false;
};

/// One case of a clause.
struct Rule {
  /// A position in `Problem::clauses`; none for a fact or a query.
  std::optional<unsigned> clause;
  std::vector<Sort> sorts;
  /// The clause's variables, in terms of the rule's.
  std::vector<Term> origin;
  ArrayRef<Pattern> head;
  std::vector<Constraint> constraints;
  std::vector<Call> body;
  /// The atoms that became `Differ` constraints.
  std::vector<Atom> disequalities;
  /// The number of steps in a smallest derivation, ignoring all arguments.
  unsigned size = UINT_MAX;
};

struct Procedure {
  Predicate predicate = nullptr;
  /// The smallest first.
  std::vector<Rule *> rules;
  /// Guides the choice of an atom, and nothing else.
  Mode mode;
};

/// A clause in solved form, and what became of the variables of its source.
struct Case {
  Clause clause;
  std::vector<Term> origin;
};

/// Cases that together have the instances of `clause`, less tautologies. Where
/// a few cases are enough, they are free of selectors, testers and nested
/// formulas.
std::vector<Case> splitIntoCases(Context &context, const Clause &clause);

/// The predicates that hold exactly when their two arguments differ, by the
/// shape of their clauses.
class Disequalities {
public:
  Disequalities(Context &context, const Problem &problem,
                ArrayRef<std::vector<Case>> cases);

  bool contains(Predicate predicate) const { return found.contains(predicate); }
  /// Appends a derivation of a ground atom whose arguments differ.
  void derive(Atom atom, Refutation &steps) const;

private:
  using Cases = std::vector<std::pair<unsigned, Case>>;
  bool coversAll(Predicate predicate, const Cases &cases) const;

  Context &context;
  llvm::DenseMap<Predicate, Cases> found;
};

class Program {
public:
  Program(Context &context, const Problem &problem);

  /// The goals belong to the null predicate.
  Procedure &procedureOf(Predicate predicate);
  /// Takes a ground atom as given. Derivations leave out its step.
  void addFact(const Atom &atom);
  /// A procedure for the body of `goal`. If the goal is an instance of a clause
  /// of the problem with the same variables, `position` names that.
  Procedure &addQuery(const Clause &goal, std::optional<unsigned> position);

  Context &context;
  const Problem &problem;
  std::optional<Disequalities> disequalities;
  std::deque<Procedure> procedures;

private:
  friend class RuleCompiler;
  Rule *compile(const Case &source, std::optional<unsigned> position);

  llvm::BumpPtrAllocator allocator;
  std::deque<Rule> rules;
  llvm::DenseMap<Predicate, Procedure *> byPredicate;
};

/// Orders the rules by size, removes those that derive nothing, marks guards,
/// and adds the bounds that the integer arguments of callees always obey.
void analyze(Program &program);

} // namespace chc::narrowing

#endif // CHC_LIB_STRATEGY_REFUTATION_NARROWINGPROGRAM_H
