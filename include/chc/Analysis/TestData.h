//===- TestData.h - Repeatable random values --------------------*- C++ -*-===//

#ifndef CHC_ANALYSIS_TESTDATA_H
#define CHC_ANALYSIS_TESTDATA_H

#include "chc/Logic/Clause.h"

#include <random>

namespace chc {

/// Makes the values that tests run on. They are small, so that elements repeat
/// and conditions such as membership and order often hold.
class TestData {
public:
  /// The problem's constants are among the integers that come up.
  TestData(Context &context, const Problem &problem);

  /// A number from 0 to `bound - 1`.
  unsigned below(unsigned bound) { return random() % bound; }

  /// A new value with about `size` recursive constructors.
  Term generate(Sort sort, unsigned size);
  /// A value from a pool, so that calls repeat and their results are reused.
  Term pick(Sort sort);
  /// Like `pick`, but without negative numbers, on which functions that came
  /// from Peano numbers are undefined.
  Term pickNatural(Sort sort);
  /// Lets a result of the program into the pool. Results are the best source of
  /// values with an invariant, such as search trees.
  void offer(Term value);

  /// If not 0, `pick` makes new values up to this size and uses no pool.
  unsigned freshSize = 0;
  /// If set, all new values of an enumeration are the same, and this picks it.
  /// Inputs then agree with each other, as a word and a pattern must.
  std::optional<unsigned> letter;
  /// Whether `pick` keeps to the smallest values of the pool.
  bool keepSmall = false;

private:
  enum class Style : uint8_t { Mixed, Narrow, Wide, Rising };
  struct Pool {
    std::vector<Term> generated;
    std::vector<Term> offered;
  };

  Term build(Sort sort, unsigned size);
  Term buildInteger();
  Term buildDatatype(Sort sort, unsigned size);

  Context &context;
  std::minstd_rand random;
  std::vector<Integer> constants;
  llvm::DenseMap<Sort, Pool> pools;
  Style style = Style::Mixed;
  int64_t last = 0;
};

} // namespace chc

#endif // CHC_ANALYSIS_TESTDATA_H
