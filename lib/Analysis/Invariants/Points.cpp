//===- Points.cpp - Tuples, and what holds of them ------------------------===//

#include "Points.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using namespace chc::invariants;

bool AffineHull::Equality::isPlausible() const {
  constexpr int64_t limit = 3;
  return llvm::all_of(
      llvm::drop_begin(coefficients),
      [](const Integer &factor) { return abs(factor) <= limit; });
}

Integer AffineHull::Equality::valueAt(ArrayRef<Integer> vector) const {
  Integer sum = coefficients[0];
  for (auto [factor, value] : llvm::zip(llvm::drop_begin(coefficients), vector))
    if (factor != 0)
      sum += factor * value;
  return sum;
}

Term AffineHull::Equality::toTerm(Context &context,
                                  ArrayRef<Term> terms) const {
  Polynomial sum;
  sum.constant = coefficients[0];
  for (auto [factor, term] : llvm::zip(llvm::drop_begin(coefficients), terms))
    if (factor != 0)
      sum.add(Polynomial(term), factor);
  return sum.equalsZero(context);
}

AffineHull::AffineHull(unsigned dimension) : rows(dimension + 1) {
  for (auto [pivot, row] : llvm::enumerate(rows)) {
    row.coefficients.resize(pivot + 1);
    row.coefficients.back() = 1;
  }
}

bool AffineHull::hasPivot(unsigned pivot) const {
  return llvm::any_of(
      rows, [&](const Equality &row) { return row.pivot() == pivot; });
}

bool AffineHull::add(Context &context, ArrayRef<Integer> vector) {
  context.spend(1 + rows.size() * vector.size() / 16);
  // The first equality that fails goes, and repairs the later ones.
  auto broken = llvm::find_if(
      rows, [&](const Equality &row) { return row.valueAt(vector) != 0; });
  if (broken == rows.end())
    return false;
  Integer error = broken->valueAt(vector);
  for (Equality &row : llvm::make_range(broken + 1, rows.end())) {
    Integer own = row.valueAt(vector);
    if (own == 0)
      continue;
    Integer divisor(0);
    for (auto [i, coefficient] : llvm::enumerate(row.coefficients)) {
      coefficient *= error;
      if (i <= broken->pivot())
        coefficient -= own * broken->coefficients[i];
      if (divisor != 1 && coefficient != 0)
        divisor = gcd(divisor, abs(coefficient));
    }
    if (divisor != 1)
      for (Integer &coefficient : row.coefficients)
        coefficient /= divisor;
    context.spend(row.coefficients.size() / 2);
  }
  rows.erase(broken);
  return true;
}

PointSet::PointSet(Context &context, Predicate predicate,
                   const Vocabulary &vocabulary,
                   const InvariantOptions &options)
    : context(&context), words(&vocabulary),
      regions(2 * vocabulary.properties.size() + 1) {
  constexpr size_t maxSamples = 256;
  if (!options.samples)
    return;
  auto found = options.samples->find(predicate);
  if (found == options.samples->end())
    return;
  size_t stride = found->second.size() / maxSamples + 1;
  for (size_t i = 0; i < found->second.size(); i += stride)
    add(found->second[i]);
}

Point PointSet::measure(ArrayRef<Term> tuple) const {
  Point point;
  for (Term term : words->measures)
    point.measures.push_back(evaluate(*context, term, tuple)->value());
  for (auto [i, property] : llvm::enumerate(words->properties)) {
    if (!property.isComparison()) {
      point.properties[i] =
          evaluate(*context, property.formula, tuple) == context->boolean(true);
      continue;
    }
    Integer subject = point.measures[property.left];
    if (property.right != Property::none)
      subject -= point.measures[property.right];
    point.properties[i] = property.kind == Property::Kind::Equal
                              ? subject == property.bound
                              : subject <= property.bound;
  }
  context->spend(4 + words->properties.size() / 4);
  return point;
}

const Region &PointSet::region(std::optional<Guard> guard) {
  std::optional<Region> &region =
      guard ? regions[2 * guard->property + (guard->value ? 1 : 0)]
            : regions.back();
  if (!region)
    region.emplace(words->measures.size());
  for (; region->numSeen < all.size(); ++region->numSeen) {
    const Point &point = all[region->numSeen];
    if (guard && point.properties[guard->property] != guard->value)
      continue;
    ++region->numPoints;
    region->hull.add(*context, point.measures);
    region->sometimes |= point.properties;
    region->sometimesNot |= ~point.properties;
  }
  return *region;
}

Term PointSet::formulaOf(Guard guard) const {
  Term formula = words->properties[guard.property].formula;
  return guard.value ? formula : negate(*context, formula);
}

SmallVector<Term, 8> invariants::tupleOf(Context &context, const Clause &clause,
                                         const Atom &atom,
                                         Substitution &values) {
  values.resize(clause.vars.size());
  for (auto [value, var] : llvm::zip(values, clause.vars))
    if (!value)
      value = var.sort->someValue;
  SmallVector<Term, 8> tuple;
  for (Term arg : atom.args) {
    Term value = evaluate(context, arg, values);
    tuple.push_back(value ? value : arg->sort->someValue);
  }
  return tuple;
}
