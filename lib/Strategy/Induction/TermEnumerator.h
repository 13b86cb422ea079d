//===- TermEnumerator.h - Small terms, grouped by their values --*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_INDUCTION_TERMENUMERATOR_H
#define CHC_LIB_STRATEGY_INDUCTION_TERMENUMERATOR_H

#include "chc/Strategy/Program.h"

#include <deque>

namespace chc {

/// Builds terms over the program's functions in order of size, and runs them on
/// fixed tests. A term with the values of an earlier one suggests an equation,
/// and is not built upon.
class TermEnumerator {
public:
  TermEnumerator(Program &program, ArrayRef<Predicate> functions);

  /// The size of the largest terms so far.
  unsigned size() const { return level; }
  /// Whether the budget ran out before all terms of that size were built.
  bool isInterrupted() const { return numBuilt != 0; }
  /// Builds the terms of the next size, or the rest of this one, as far as the
  /// budget allows. Gives each new equation as a body that denies it, the most
  /// general first.
  std::vector<Clause> advance(const Budget &budget);
  /// Equations between terms up to `size` that hold under one small condition.
  std::vector<Clause> findConditional(unsigned size, const Budget &budget);

private:
  /// Most terms are told apart by the first few tests, and run on no others.
  static constexpr unsigned numFirstTests = 10;
  static constexpr unsigned numTests = 48;
  using Values = std::array<Term, numTests>;

  /// A function of the program, or else a term over its arguments' variables.
  struct Symbol {
    Sort sort;
    SmallVector<Sort, 3> inputs;
    Predicate function = nullptr;
    Term shape = nullptr;
    bool isVariable = false;
  };
  struct Node {
    const Symbol *symbol;
    SmallVector<const Node *, 3> args;
    unsigned size;
    /// One bit for each variable.
    uint64_t vars;
    bool hasFunction;
    mutable Values values;
    mutable unsigned numValues = 0;
  };
  struct Equation {
    const Node *left;
    const Node *right;
    const Node *condition = nullptr;
    bool holds = true;
  };
  using Binding = llvm::SmallDenseMap<const Node *, const Node *, 4>;

  void addShape(Term shape, ArrayRef<Sort> inputs);
  void addSort(Sort sort, unsigned numVars);
  void addOperators(bool hasArithmetic);
  bool isReducible(const Symbol &symbol, ArrayRef<const Node *> args);
  Term apply(const Symbol &symbol, ArrayRef<Term> args);
  void build(const Symbol &symbol, SmallVectorImpl<const Node *> &args,
             unsigned left, const Budget &budget);
  void runTests(const Node &node, unsigned count);
  bool haveSameValues(const Node &a, const Node &b);
  void record(Node node);
  static bool matches(const Node *pattern, const Node *node, Binding &binding);
  static bool subsumes(const Equation &general, const Equation &other);
  std::vector<Clause> publish(std::vector<Equation> equations);
  Clause deny(const Equation &equation) const;
  void groupUnder(const Node *condition, bool holds, unsigned size,
                  std::vector<Equation> &equations);

  Program &program;
  Context &context;
  std::deque<Symbol> symbols;
  std::deque<Node> nodes;
  llvm::MapVector<Sort, std::vector<std::vector<const Node *>>> bySize;
  llvm::DenseMap<uint64_t, SmallVector<const Node *, 1>> byValues;
  std::map<SmallVector<const Symbol *, 4>, bool> reducible;
  std::vector<Equation> found;
  std::vector<Equation> published;
  unsigned numVariables = 0;
  unsigned level = 0;
  /// How many applications of this size were tried, and how many of those the
  /// present turn has still to pass over.
  uint64_t numBuilt = 0;
  uint64_t numToSkip = 0;
};

} // namespace chc

#endif // CHC_LIB_STRATEGY_INDUCTION_TERMENUMERATOR_H
