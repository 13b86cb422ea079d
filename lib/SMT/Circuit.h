//===- Circuit.h - Boolean combinations of integer bounds -------*- C++ -*-===//

#ifndef CHC_LIB_SMT_CIRCUIT_H
#define CHC_LIB_SMT_CIRCUIT_H

#include "Simplex.h"

namespace chc::smt {

/// Decides a circuit of conjunctions and negations whose inputs are free, or
/// are bounds on the variables of a simplex. It learns clauses from conflicts,
/// and splits only on a disjunction that the current values do not satisfy.
class Circuit {
public:
  /// Twice the number of a node, plus 1 if it is negated.
  using Literal = unsigned;
  static constexpr Literal truth = 0;
  static Literal negated(Literal literal) { return literal ^ 1; }

  void clear();
  Simplex &arithmetic() { return simplex; }
  Literal addInput();
  /// `variable <= bound`
  Literal addBound(unsigned variable, int64_t bound);
  Literal addConjunction(ArrayRef<Literal> parts);
  void require(Literal literal) { required.push_back(literal); }

  /// May be called once. Gives up when `work` passes `limit`.
  Answer solve(uint64_t limit);
  /// After `Sat`.
  bool holds(Literal literal) const {
    return nodes[literal / 2].guess != bool(literal & 1);
  }
  /// The work since `clear`, in units of the context's clock.
  uint64_t work() const { return (simplex.steps() + 4 * numSteps) / 26; }

private:
  static constexpr unsigned none = ~0U;

  struct Node {
    /// Of a conjunction: a range of `literals`.
    unsigned begin = 0;
    unsigned end = 0;
    /// Of a bound. `next` is the next larger bound on the variable.
    unsigned variable = none;
    unsigned next = none;
    int64_t bound = 0;
    /// Of an assigned node. A decision has no reason.
    unsigned level = 0;
    unsigned reason = none;
    /// The number of the last conflict that it took part in.
    unsigned activity = 0;
    /// The assigned value, or else what the simplex and the parts suggest.
    bool guess = false;
  };
  /// A range of `literals`. The first two are watched, and `next` links the
  /// clauses that watch the same literal.
  struct Disjunction {
    unsigned begin;
    unsigned end;
    unsigned next[2];
  };
  struct Level {
    size_t numAssigned;
    size_t numBounds;
  };

  bool isTrue(Literal literal) const { return assigned[literal] != 0; }
  bool isFalse(Literal literal) const { return isTrue(negated(literal)); }
  ArrayRef<Literal> range(unsigned begin, unsigned end) const {
    return ArrayRef(literals).slice(begin, end - begin);
  }
  unsigned addClause(ArrayRef<Literal> parts);
  void assign(Literal literal, unsigned reason);
  bool visitWatchers(Literal falsified);
  Answer propagate();
  Answer failInSimplex();
  void backtrack(unsigned level);
  bool learn();
  std::optional<Literal> chooseDecision();

  Simplex simplex;
  std::vector<Node> nodes;
  std::vector<Literal> literals;
  std::vector<Disjunction> clauses;
  std::vector<Literal> required;
  /// By literal.
  std::vector<uint8_t> assigned;
  std::vector<unsigned> firstWatcher;
  /// By variable of the simplex.
  std::vector<unsigned> smallestBound;
  std::vector<Literal> trail;
  std::vector<Level> levels;
  /// A clause that follows from the circuit, and whose literals are all false.
  std::vector<Literal> conflict;
  size_t numPropagated = 0;
  unsigned numConflicts = 0;
  uint64_t numSteps = 0;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_CIRCUIT_H
