//===- Simplex.cpp - Bounds on sums of integer variables ------------------===//

#include "Simplex.h"

#include <numeric>

using namespace chc;
using namespace chc::smt;

void Simplex::clear() {
  unknowns.clear();
  rows.clear();
  columns.clear();
  sums.clear();
  sumEnds.clear();
  trail.clear();
  numSteps = 0;
}

unsigned Simplex::addVariable() {
  unsigned variable = unknowns.size();
  unknowns.emplace_back().position = columns.size();
  columns.push_back({variable, 0});
  return variable;
}

unsigned Simplex::addSum(ArrayRef<Summand> sum) {
  unsigned begin = 0;
  numSteps += rows.size();
  for (auto [row, end] : llvm::zip(rows, sumEnds)) {
    if (ArrayRef(sums).slice(begin, end - begin) == sum)
      return row.variable;
    begin = end;
  }
  unsigned variable = unknowns.size();
  unknowns.push_back({{}, true, unsigned(rows.size())});
  rows.push_back({variable, 1, 0});
  llvm::append_range(sums, sum);
  sumEnds.push_back(sums.size());
  return variable;
}

bool Simplex::start() {
  constexpr size_t maxEntries = 1 << 20;
  if (rows.size() * columns.size() > maxEntries)
    return false;
  entries.assign(rows.size() * columns.size(), 0);
  numSteps += entries.size() / 4;
  for (unsigned row = 0, next = 0; row < rows.size(); ++row)
    for (; next < sumEnds[row]; ++next)
      entriesOf(row)[unknowns[sums[next].variable].position] =
          sums[next].coefficient;
  return true;
}

bool Simplex::assertBound(unsigned variable, bool isUpper, int64_t bound,
                          Reason reason) {
  auto excludes = [&](int64_t value) {
    return isUpper ? value > bound : value < bound;
  };
  Unknown &unknown = unknowns[variable];
  Bound &same = unknown.bounds[isUpper];
  const Bound &opposite = unknown.bounds[!isUpper];
  if (same.exists && !excludes(same.value))
    return true;
  if (opposite.exists && excludes(opposite.value)) {
    reasons = {reason, opposite.reason};
    return false;
  }
  trail.push_back({variable, isUpper, same});
  same = {bound, reason, true};
  if (!unknown.isBasic && excludes(columns[unknown.position].value))
    move(unknown.position, bound);
  return true;
}

void Simplex::retract(size_t count) {
  for (; trail.size() > count; trail.pop_back())
    unknowns[trail.back().variable].bounds[trail.back().isUpper] =
        trail.back().old;
}

void Simplex::move(unsigned column, int64_t value) {
  Wide change = Wide(value) - columns[column].value;
  columns[column].value = value;
  numSteps += rows.size();
  for (unsigned row = 0; row < rows.size(); ++row)
    rows[row].numerator += change * entriesOf(row)[column];
}

bool Simplex::violates(const Row &row, bool isUpper) const {
  const Bound &bound = unknowns[row.variable].bounds[isUpper];
  if (!bound.exists)
    return false;
  Wide scaled = Wide(bound.value) * row.denominator;
  return isUpper ? row.numerator > scaled : row.numerator < scaled;
}

/// A column that can move the row's value as asked. If there is none, `reasons`
/// holds the bounds that hold the columns back.
std::optional<unsigned> Simplex::chooseColumn(unsigned row, bool decrease,
                                              bool preferUnits) {
  std::optional<unsigned> best;
  std::pair<int64_t, unsigned> bestRank;
  reasons.clear();
  for (auto [column, entry] : llvm::enumerate(entriesOf(row))) {
    if (entry == 0)
      continue;
    auto [variable, value] = columns[column];
    const Bound &bound = unknowns[variable].bounds[(entry > 0) != decrease];
    if (bound.exists && bound.value == value) {
      reasons.push_back(bound.reason);
      continue;
    }
    std::pair rank(preferUnits ? std::abs(entry) : 0, variable);
    if (!best || rank < bestRank) {
      best = column;
      bestRank = rank;
    }
  }
  return best;
}

/// Cancels common factors and computes the value. Fails on a large entry.
bool Simplex::normalize(unsigned index) {
  Row &row = rows[index];
  int64_t divisor = row.denominator;
  for (int64_t entry : entriesOf(index)) {
    if (divisor == 1)
      break;
    divisor = std::gcd(divisor, entry);
  }
  if (divisor != 1) {
    row.denominator /= divisor;
    for (int64_t &entry : entriesOf(index))
      entry /= divisor;
  }
  row.numerator = 0;
  for (auto [entry, column] : llvm::zip(entriesOf(index), columns)) {
    if (std::abs(entry) > maxCoefficient)
      return false;
    row.numerator += Wide(entry) * column.value;
  }
  numSteps += 3 * columns.size();
  return row.denominator <= maxCoefficient;
}

/// Swaps the variables of `row` and `column`; the former gets `value`.
bool Simplex::pivot(unsigned row, unsigned column, int64_t value) {
  llvm::MutableArrayRef<int64_t> solved = entriesOf(row);
  int64_t denominator = std::abs(solved[column]);
  bool positive = solved[column] > 0;
  solved[column] = -rows[row].denominator;
  if (positive)
    for (int64_t &entry : solved)
      entry = -entry;
  rows[row].denominator = denominator;
  std::swap(rows[row].variable, columns[column].variable);
  columns[column].value = value;
  Unknown &entering = unknowns[rows[row].variable];
  Unknown &leaving = unknowns[columns[column].variable];
  std::swap(entering.isBasic, leaving.isBasic);
  std::swap(entering.position, leaving.position);

  for (unsigned other = 0; other < rows.size(); ++other) {
    llvm::MutableArrayRef<int64_t> target = entriesOf(other);
    if (other == row || target[column] == 0)
      continue;
    int64_t factor = std::exchange(target[column], 0);
    for (auto [entry, replacement] : llvm::zip(target, solved))
      entry = entry * denominator + factor * replacement;
    rows[other].denominator *= denominator;
    if (!normalize(other))
      return false;
  }
  return normalize(row);
}

Answer Simplex::check() {
  // Small pivots keep values integral; Bland's rule, after them, terminates.
  constexpr unsigned freePivots = 20;
  constexpr unsigned maxPivots = 2000;
  for (unsigned pivots = 0; pivots < maxPivots; ++pivots) {
    const Row *broken = nullptr;
    numSteps += 2 * rows.size();
    for (const Row &row : rows)
      if ((!broken || row.variable < broken->variable) &&
          (violates(row, false) || violates(row, true)))
        broken = &row;
    if (!broken)
      return Answer::Sat;
    bool tooHigh = violates(*broken, true);
    const Unknown &unknown = unknowns[broken->variable];
    std::optional<unsigned> column =
        chooseColumn(unknown.position, tooHigh, pivots < freePivots);
    if (!column) {
      reasons.push_back(unknown.bounds[tooHigh].reason);
      return Answer::Unsat;
    }
    if (!pivot(unknown.position, *column, unknown.bounds[tooHigh].value))
      break;
  }
  return Answer::Unknown;
}

/// The GCD test: what divides the row's other coefficients must divide the sum
/// of its fixed columns, whose bounds are left in `reasons`.
bool Simplex::isDivisible(unsigned row) {
  int64_t divisor = rows[row].denominator;
  Wide fixed = 0;
  reasons.clear();
  for (auto [entry, column] : llvm::zip(entriesOf(row), columns)) {
    const Unknown &unknown = unknowns[column.variable];
    if (entry == 0 || !unknown.isFixed()) {
      divisor = std::gcd(divisor, entry);
      continue;
    }
    fixed += Wide(entry) * column.value;
    for (const Bound &bound : unknown.bounds)
      reasons.push_back(bound.reason);
  }
  return fixed % divisor == 0;
}

Answer Simplex::checkIntegers(std::optional<Branch> &branch) {
  constexpr int64_t narrow = 8;
  Answer answer = Answer::Sat;
  std::optional<Branch> narrowBranch;
  for (auto [index, row] : llvm::enumerate(rows)) {
    if (row.denominator == 1 || row.numerator % row.denominator == 0)
      continue;
    numSteps += 8 * columns.size();
    if (!isDivisible(index))
      return Answer::Unsat;
    answer = Answer::Unknown;
    Wide below = valueOf(row.variable) - 1;
    if (below > -maxBound && below < maxBound &&
        (!branch || row.variable < branch->variable))
      branch = {row.variable, int64_t(below)};
    // Fixing a remainder lets the GCD test decide, where branching on an
    // unbounded quotient would go on for ever.
    for (auto [entry, column] : llvm::zip(entriesOf(index), columns)) {
      const Unknown &unknown = unknowns[column.variable];
      if (entry % row.denominator != 0 && unknown.isBounded() &&
          !unknown.isFixed() &&
          unknown.bounds[1].value < unknown.bounds[0].value + narrow)
        narrowBranch = {column.variable, unknown.bounds[0].value};
    }
  }
  if (narrowBranch)
    branch = narrowBranch;
  return answer;
}

Simplex::Wide Simplex::valueOf(unsigned variable) const {
  const Unknown &unknown = unknowns[variable];
  if (!unknown.isBasic)
    return columns[unknown.position].value;
  const Row &row = rows[unknown.position];
  if (row.denominator == 1)
    return row.numerator;
  return row.numerator / row.denominator +
         (row.numerator % row.denominator > 0 ? 1 : 0);
}
