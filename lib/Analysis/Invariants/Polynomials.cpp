//===- Polynomials.cpp - Polynomial equalities ----------------------------===//
//
// A counterexample to a non-linear guess is hard to find. So the clauses are
// run forwards from random values, and what holds of the results is checked.
//
//===----------------------------------------------------------------------===//

#include "Search.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"

#include <random>

using namespace chc;
using namespace chc::invariants;

namespace {
/// The polynomial equalities that hold of the points of one predicate.
struct Fit {
  Fit(Context &context, ArrayRef<Term> measures);
  /// Returns whether an equality was lost.
  bool add(Context &context, ArrayRef<Term> tuple);
  /// The equalities that give one measure in terms of the others.
  SmallVector<Term> guesses(Context &context) const;

  ArrayRef<Term> measures;
  /// By rising degree, starting with the measures.
  SmallVector<Term> monomials;
  AffineHull hull{0};
  /// The values of the measures at each point.
  std::vector<SmallVector<Term, 8>> points;
};

class PolynomialSearch {
public:
  PolynomialSearch(Search &search, ArrayRef<Predicate> component,
                   ArrayRef<SmallVector<Term, 8>> measures);
  void sample();
  void check();

private:
  bool isRecursive(const Atom &atom) { return fits.contains(atom.predicate); }
  bool derive(const Clause &clause, bool fromLatest);

  Search &search;
  Context &context;
  SmallVector<const Clause *> clauses;
  llvm::MapVector<Predicate, Fit> fits;
  std::minstd_rand random;
  /// The attempts to derive a point since an equality was last lost.
  unsigned numIdle = 0;
};
} // namespace

Fit::Fit(Context &context, ArrayRef<Term> measures) : measures(measures) {
  constexpr size_t maxCubic = 4;
  constexpr size_t maxQuadratic = 6;
  size_t count = measures.size();
  if (count < 2 || count > maxQuadratic)
    return;
  monomials.assign(measures);
  auto addProduct = [&](ArrayRef<Term> factors) {
    monomials.push_back(simplify(context, context.make(Op::Mul, factors)));
  };
  for (size_t i = 0; i < count; ++i)
    for (size_t j = 0; j <= i; ++j)
      addProduct({measures[i], measures[j]});
  for (size_t i = 0; i < count && count <= maxCubic; ++i)
    for (size_t j = 0; j <= i; ++j)
      for (size_t k = 0; k <= j; ++k)
        addProduct({measures[i], measures[j], measures[k]});
  hull = AffineHull(monomials.size());
}

bool Fit::add(Context &context, ArrayRef<Term> tuple) {
  SmallVector<Term, 8> &point = points.emplace_back();
  for (Term measure : measures)
    point.push_back(evaluate(context, measure, tuple));
  SmallVector<Integer, 36> vector;
  for (Term monomial : monomials)
    vector.push_back(evaluate(context, monomial, tuple)->value());
  return hull.add(context, vector);
}

SmallVector<Term> Fit::guesses(Context &context) const {
  SmallVector<Term> result;
  for (const AffineHull::Equality &equality : hull.equalities()) {
    if (equality.pivot() <= measures.size())
      continue;
    auto isDetermined = [&](Term measure) {
      SmallVector<Term> uses;
      for (auto [factor, monomial] :
           llvm::zip(llvm::drop_begin(equality.coefficients), monomials))
        if (factor != 0 && occursIn(measure, monomial))
          uses.push_back(monomial);
      return uses.size() == 1 && uses[0] == measure;
    };
    if (llvm::any_of(measures, isDetermined))
      result.push_back(equality.toTerm(context, monomials));
  }
  return result;
}

PolynomialSearch::PolynomialSearch(Search &search,
                                   ArrayRef<Predicate> component,
                                   ArrayRef<SmallVector<Term, 8>> measures)
    : search(search), context(search.context),
      clauses(search.clausesOf(component)) {
  for (auto [predicate, own] : llvm::zip(component, measures)) {
    Fit &fit = fits.try_emplace(predicate, context, own).first->second;
    // Running forwards seldom finds the premises of a clause with many calls.
    if (search.options.samples && !fit.monomials.empty())
      for (ArrayRef<Term> tuple : search.options.samples->lookup(predicate))
        fit.add(context, tuple);
  }
}

/// Tries to derive a point from known ones, with random values where the
/// clause leaves a choice.
bool PolynomialSearch::derive(const Clause &clause, bool fromLatest) {
  constexpr unsigned numValues = 9;
  constexpr int64_t maxValue = 5000;
  ++numIdle;
  SmallVector<Term, 32> query = search.premisesOf(clause);
  bool isBase = true;
  for (const Atom &atom : clause.body) {
    if (!isRecursive(atom))
      continue;
    const Fit &fit = fits.find(atom.predicate)->second;
    if (fit.points.empty())
      return false;
    size_t chosen = std::exchange(isBase, false) && fromLatest
                        ? fit.points.size() - 1
                        : random() % fit.points.size();
    for (auto [measure, value] : llvm::zip(fit.measures, fit.points[chosen]))
      query.push_back(context.equal(search.apply(measure, atom), value));
  }
  Substitution values;
  if (search.solver.checkPlainly(query, &values) != Answer::Sat)
    return false;
  Fit &head = fits.find(clause.head.predicate)->second;
  size_t count = head.measures.size();
  size_t first = random();
  for (size_t i = 0; i < (isBase ? count : std::min<size_t>(count, 1)); ++i) {
    query.push_back(context.equal(
        search.apply(head.measures[(first + i) % count], clause.head),
        context.integer(random() % numValues)));
    if (search.solver.checkPlainly(query, &values) != Answer::Sat)
      query.pop_back();
  }
  SmallVector<Term, 8> tuple = tupleOf(context, clause, clause.head, values);
  for (Term measure : head.measures)
    if (abs(evaluate(context, measure, tuple)->value()) > maxValue)
      return false;
  if (head.add(context, tuple))
    numIdle = 0;
  return true;
}

void PolynomialSearch::sample() {
  constexpr unsigned chainLength = 6;
  constexpr unsigned maxIdle = 60;
  auto isOpen = [](const auto &entry) {
    return !entry.second.monomials.empty() &&
           !entry.second.hull.equalities().empty();
  };
  for (unsigned round = 0; numIdle < maxIdle && llvm::any_of(fits, isOpen) &&
                           !search.budget.exhausted();
       ++round) {
    // Each round grows a chain from one of the clauses that need no point.
    SmallVector<const Clause *> bases;
    SmallVector<const Clause *> steps;
    for (const Clause *clause : clauses)
      (llvm::any_of(clause->body, [&](const Atom &a) { return isRecursive(a); })
           ? steps
           : bases)
          .push_back(clause);
    if (bases.empty())
      return;
    derive(*bases[round % bases.size()], true);
    for (unsigned i = 0; i < chainLength && !steps.empty(); ++i) {
      const Clause &step = *steps[random() % steps.size()];
      if (!derive(step, true))
        derive(step, false);
    }
  }
}

/// Drops guesses until the rest are inductive.
void PolynomialSearch::check() {
  llvm::MapVector<Predicate, SmallVector<Term>> guesses;
  for (const auto &[predicate, fit] : fits)
    guesses[predicate] = fit.guesses(context);
  for (bool changed = true; changed;) {
    changed = false;
    for (const Clause *clause : clauses) {
      if (search.budget.exhausted())
        return;
      SmallVector<Term, 32> query = search.premisesOf(*clause);
      for (const Atom &atom : clause->body)
        for (Term guess : guesses.lookup(atom.predicate))
          query.push_back(search.apply(guess, atom));
      query.emplace_back();
      llvm::erase_if(guesses[clause->head.predicate], [&](Term guess) {
        query.back() = context.negation(search.apply(guess, clause->head));
        bool fails = !search.solver.isPlainlyUnsat(query);
        changed |= fails;
        return fails;
      });
    }
  }
  for (const auto &[predicate, proved] : guesses)
    search.strengthen(predicate, proved);
}

void invariants::findPolynomials(Search &search, ArrayRef<Predicate> component,
                                 ArrayRef<SmallVector<Term, 8>> measures) {
  PolynomialSearch polynomials(search, component, measures);
  polynomials.sample();
  polynomials.check();
}
