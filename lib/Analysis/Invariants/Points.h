//===- Points.h - Tuples, and what holds of them ----------------*- C++ -*-===//

#ifndef CHC_LIB_ANALYSIS_INVARIANTS_POINTS_H
#define CHC_LIB_ANALYSIS_INVARIANTS_POINTS_H

#include "chc/Analysis/Invariants.h"

#include <bitset>

namespace chc::invariants {

/// The affine equalities that hold of some vectors, in reduced echelon form.
class AffineHull {
public:
  /// `coefficients · (1, vector) = 0`. The last coefficient, that of `pivot`,
  /// is not 0, and no other equality has one there.
  struct Equality {
    SmallVector<Integer, 8> coefficients;

    unsigned pivot() const { return coefficients.size() - 1; }
    /// Whether the variables have small coefficients. Any few points satisfy
    /// some equality with large ones, which the solver then finds hard.
    bool isPlausible() const;
    Integer valueAt(ArrayRef<Integer> vector) const;
    /// In normal form, with `terms` for the vector.
    Term toTerm(Context &context, ArrayRef<Term> terms) const;
  };

  /// The hull of no vectors.
  explicit AffineHull(unsigned dimension);

  /// Returns whether the hull grew.
  bool add(Context &context, ArrayRef<Integer> vector);
  ArrayRef<Equality> equalities() const { return rows; }
  bool hasPivot(unsigned pivot) const;

private:
  std::vector<Equality> rows;
};

/// A formula over a predicate's arguments that invariants may mention.
struct Property {
  enum class Kind : uint8_t {
    /// Of a Boolean or a datatype, or a parity.
    Flag,
    /// A constraint of some clause.
    Mentioned,
    AtMost,
    Equal,
  };
  static constexpr unsigned none = ~0U;

  Term formula;
  Kind kind;
  /// `AtMost` and `Equal` compare `measures[left] - measures[right]`, or just
  /// the former, with `bound`. Those of one such subject stand together: first
  /// `AtMost` by rising bound, then `Equal`.
  unsigned left = none;
  unsigned right = none;
  int64_t bound = 0;

  bool isComparison() const { return left != none; }
  bool sharesSubject(const Property &other) const {
    return isComparison() && left == other.left && right == other.right;
  }
};

constexpr unsigned maxProperties = 256;
using PropertySet = std::bitset<maxProperties>;

/// What the invariants of one predicate are made of.
struct Vocabulary {
  /// Integer terms over the arguments.
  SmallVector<Term, 8> measures;
  std::vector<Property> properties;
};

using Vocabularies = llvm::DenseMap<Predicate, Vocabulary>;
Vocabularies chooseVocabularies(Context &context, const Problem &problem,
                                InvariantLevel level,
                                const InvariantOptions &options);

/// A tuple of arguments, as a vocabulary sees it.
struct Point {
  SmallVector<Integer, 8> measures;
  PropertySet properties;
};

/// A property or its negation.
struct Guard {
  unsigned property;
  bool value;
};

/// What holds of all the points that satisfy some guard.
struct Region {
  explicit Region(unsigned dimension) : hull(dimension) {}

  AffineHull hull;
  PropertySet sometimes;
  PropertySet sometimesNot;
  unsigned numPoints = 0;
  unsigned numSeen = 0;
};

/// The tuples that the invariant of a predicate must admit.
class PointSet {
public:
  /// Starts with the samples of `options`.
  PointSet(Context &context, Predicate predicate, const Vocabulary &vocabulary,
           const InvariantOptions &options);

  const Vocabulary &vocabulary() const { return *words; }
  ArrayRef<Point> points() const { return all; }

  Point measure(ArrayRef<Term> tuple) const;
  void add(ArrayRef<Term> tuple) { all.push_back(measure(tuple)); }
  const Region &region(std::optional<Guard> guard = std::nullopt);
  Term formulaOf(Guard guard) const;

private:
  Context *context;
  const Vocabulary *words;
  std::vector<Point> all;
  /// By guard, and last the one without.
  std::vector<std::optional<Region>> regions;
};

/// The arguments of `atom` under `values`, with any value where those give
/// none.
SmallVector<Term, 8> tupleOf(Context &context, const Clause &clause,
                             const Atom &atom, Substitution &values);

} // namespace chc::invariants

#endif // CHC_LIB_ANALYSIS_INVARIANTS_POINTS_H
