//===- Simplex.h - Bounds on sums of integer variables ----------*- C++ -*-===//

#ifndef CHC_LIB_SMT_SIMPLEX_H
#define CHC_LIB_SMT_SIMPLEX_H

#include "chc/SMT/Solver.h"

namespace chc::smt {

/// The general simplex of Dutertre and de Moura, on a dense integer tableau.
/// Coefficients stay below 2^31 and bounds below 2^63, so nothing overflows;
/// where a coefficient would grow larger the answer is `Unknown`.
class Simplex {
public:
  static constexpr int64_t maxCoefficient = (int64_t(1) << 31) - 1;
  static constexpr int64_t maxBound = int64_t(1) << 62;
  using Wide = __int128;
  /// The caller's name for a bound.
  using Reason = unsigned;

  struct Summand {
    unsigned variable;
    int64_t coefficient;
    bool operator==(const Summand &) const = default;
  };
  /// The cases `variable <= bound` and `variable > bound`.
  struct Branch {
    unsigned variable;
    int64_t bound;
  };

  void clear();
  unsigned addVariable();
  /// The variable that stands for a sum of results of `addVariable`.
  unsigned addSum(ArrayRef<Summand> sum);
  /// Ends the adding of variables. Fails if there are too many.
  bool start();

  /// Returns false, with a conflict, if the opposite bound excludes this one.
  bool assertBound(unsigned variable, bool isUpper, int64_t bound,
                   Reason reason);
  size_t numBounds() const { return trail.size(); }
  /// Keeps the first `count` bounds.
  void retract(size_t count);

  /// Looks for rational values within the bounds.
  Answer check();
  /// After `check` has found values: `Sat` if they are integers, `Unsat` if
  /// divisibility excludes integers, else `Unknown` and maybe a branch.
  Answer checkIntegers(std::optional<Branch> &branch);
  bool isAtMost(unsigned variable, int64_t bound) const {
    const Unknown &unknown = unknowns[variable];
    if (!unknown.isBasic)
      return columns[unknown.position].value <= bound;
    const Row &row = rows[unknown.position];
    return row.numerator <= Wide(bound) * row.denominator;
  }
  /// The value, rounded up.
  Wide valueOf(unsigned variable) const;
  /// The bounds that contradict each other, after a failure.
  ArrayRef<Reason> conflict() const { return reasons; }

  /// The operations on entries of the tableau since `clear`.
  uint64_t steps() const { return numSteps; }

private:
  struct Bound {
    int64_t value = 0;
    Reason reason = 0;
    bool exists = false;
  };
  struct Unknown {
    /// The lower and the upper.
    Bound bounds[2];
    bool isBasic = false;
    /// Its row if it is basic, else its column.
    unsigned position = 0;

    bool isBounded() const { return bounds[0].exists && bounds[1].exists; }
    bool isFixed() const {
      return isBounded() && bounds[0].value == bounds[1].value;
    }
  };
  /// `denominator * variable` is the sum of the row's entries times their
  /// columns, and has the value `numerator`. The denominator is positive.
  struct Row {
    unsigned variable;
    int64_t denominator;
    Wide numerator;
  };
  struct Column {
    unsigned variable;
    int64_t value;
  };
  struct Change {
    unsigned variable;
    bool isUpper;
    Bound old;
  };

  llvm::MutableArrayRef<int64_t> entriesOf(unsigned row) {
    return {entries.data() + row * columns.size(), columns.size()};
  }
  bool violates(const Row &row, bool isUpper) const;
  std::optional<unsigned> chooseColumn(unsigned row, bool decrease,
                                       bool preferUnits);
  void move(unsigned column, int64_t value);
  bool pivot(unsigned row, unsigned column, int64_t value);
  bool normalize(unsigned row);
  bool isDivisible(unsigned row);

  std::vector<Unknown> unknowns;
  std::vector<Row> rows;
  std::vector<Column> columns;
  std::vector<int64_t> entries;
  /// The sums that define the rows, one after the other, and where each ends.
  std::vector<Summand> sums;
  std::vector<unsigned> sumEnds;
  std::vector<Change> trail;
  std::vector<Reason> reasons;
  uint64_t numSteps = 0;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_SIMPLEX_H
