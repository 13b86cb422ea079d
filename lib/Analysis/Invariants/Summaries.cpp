//===- Summaries.cpp - The strongest invariant of a shape -----------------===//
//
// The candidate for a predicate is all that holds of its points. A clause that
// does not preserve the candidates gives a new point, until none does.
//
//===----------------------------------------------------------------------===//

#include "Search.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;
using namespace chc::invariants;

namespace {
using Facts = llvm::SmallSetVector<Term, 16>;

/// The candidate invariant of one predicate.
class Candidate {
public:
  Candidate(Search &search, Predicate predicate, const Vocabulary &vocabulary,
            InvariantLevel level);

  /// Returns false if `tuple` changes nothing.
  bool admit(ArrayRef<Term> tuple);
  /// Leaves out a fact that the solver can neither prove nor refute.
  void ban(Term fact);
  /// The facts, in as few words as is easy.
  SmallVector<Term> conclude();
  /// The measures that no affine equality determines.
  SmallVector<Term, 8> freeMeasures();

  Facts facts;
  Term formula = nullptr;
  /// Rises with each change.
  unsigned version = 0;

private:
  void describe(std::optional<Guard> guard, bool withBounds, Facts &into);
  void describeCases(bool wide, Facts &into);
  bool update();

  Search &search;
  Context &context;
  PointSet points;
  InvariantLevel level;
  Term known;
  llvm::DenseSet<Term> banned;
};

class ComponentSearch {
public:
  ComponentSearch(Search &search, ArrayRef<Predicate> component,
                  const Vocabularies &vocabularies, InvariantLevel level);
  void run();

private:
  Candidate *candidateOf(Predicate predicate);
  unsigned versionOf(const Clause &clause);
  bool weaken(const Clause &clause);

  Search &search;
  ArrayRef<Predicate> component;
  InvariantLevel level;
  std::vector<Candidate> candidates;
  llvm::SmallDenseMap<Predicate, unsigned> positions;
};
} // namespace

Candidate::Candidate(Search &search, Predicate predicate,
                     const Vocabulary &vocabulary, InvariantLevel level)
    : search(search), context(search.context),
      points(context, predicate, vocabulary, search.options), level(level),
      known(search.model.lookup(predicate)) {
  banned.insert(context.boolean(true));
  for (Term fact : operandsOf(Op::And, known))
    banned.insert(fact);
  update();
}

/// Adds what holds under `guard`, unless it holds everywhere.
void Candidate::describe(std::optional<Guard> guard, bool withBounds,
                         Facts &into) {
  const Region &whole = points.region();
  const Region &region = points.region(guard);
  if (guard && (region.numPoints == 0 || region.numPoints == whole.numPoints))
    return;
  auto add = [&](Term fact) {
    if (guard)
      fact = simplify(context,
                      context.make(Op::Or, {points.formulaOf({guard->property,
                                                              !guard->value}),
                                            fact}));
    if (!banned.contains(fact))
      into.insert(fact);
  };
  const Vocabulary &words = points.vocabulary();
  for (const AffineHull::Equality &equality : region.hull.equalities())
    if (!guard ||
        (!whole.hull.hasPivot(equality.pivot()) && equality.isPlausible()))
      add(equality.toTerm(context, words.measures));

  ArrayRef<Property> all = words.properties;
  auto isFixed = [&](unsigned i) {
    return !region.sometimes[i] || !region.sometimesNot[i];
  };
  context.spend(all.size() / 8);
  for (auto [i, property] : llvm::enumerate(all)) {
    if (!isFixed(i) || (property.isComparison() && !withBounds))
      continue;
    if (guard &&
        (!whole.sometimes[i] || !whole.sometimesNot[i] ||
         i == guard->property || property.sharesSubject(all[guard->property])))
      continue;
    bool value = region.sometimes[i];
    // Of the bounds on one subject, only the tightest are worth saying.
    unsigned tighter = value ? i - 1 : i + 1;
    if (property.kind == Property::Kind::AtMost && tighter < all.size() &&
        all[tighter].kind == property.kind &&
        property.sharesSubject(all[tighter]) && isFixed(tighter) &&
        region.sometimes[tighter] == value)
      continue;
    if (property.kind == Property::Kind::Equal &&
        (value || !region.sometimesNot[i - 2] || !region.sometimes[i - 1]))
      continue;
    add(points.formulaOf({unsigned(i), value}));
  }
}

/// The narrow guards are flags, and the cases <, = and >. The wide ones, which
/// are <=, != and >=, say nothing more, but say it in fewer facts.
void Candidate::describeCases(bool wide, Facts &into) {
  constexpr unsigned maxWithBounds = 4;
  constexpr unsigned maxCompared = 6;
  const Vocabulary &words = points.vocabulary();
  bool isSmall = words.measures.size() <= maxWithBounds;
  for (auto [index, property] : llvm::enumerate(words.properties)) {
    unsigned i = index;
    if (!property.isComparison()) {
      for (bool value : {true, false})
        describe(Guard{i, value},
                 isSmall || property.kind == Property::Kind::Flag, into);
    } else if (words.measures.size() > maxCompared) {
      continue;
    } else if (property.right == Property::none) {
      if (property.bound == 0)
        for (bool value : {true, false})
          describe(Guard{i, value}, isSmall, into);
    } else {
      bool narrow =
          property.kind == Property::Kind::Equal || property.bound < 0;
      describe(Guard{i, narrow != wide}, isSmall, into);
    }
  }
}

bool Candidate::update() {
  facts.clear();
  if (!points.points().empty()) {
    describe(std::nullopt, true, facts);
    if (level >= InvariantLevel::Guarded)
      describeCases(false, facts);
  } else if (!banned.contains(context.boolean(false))) {
    facts.insert(context.boolean(false));
  }
  ++version;
  Term old = std::exchange(formula, context.conjunction(facts.getArrayRef()));
  return formula != old;
}

bool Candidate::admit(ArrayRef<Term> tuple) {
  points.add(tuple);
  return update();
}

void Candidate::ban(Term fact) {
  banned.insert(fact);
  update();
}

SmallVector<Term> Candidate::conclude() {
  constexpr size_t maxPruned = 200;
  if (level == InvariantLevel::Affine || facts.size() > maxPruned)
    return SmallVector<Term>(facts.getArrayRef());
  // Unguarded facts come first, then equalities, then wide guards.
  Facts all;
  if (level >= InvariantLevel::Guarded && !points.points().empty())
    describeCases(true, all);
  all.remove_if([&](Term fact) {
    return !facts.contains(fact) &&
           !search.solver.isPlainlyUnsat(
               {known, formula, context.negation(fact)});
  });
  all.insert_range(facts);
  auto rank = [](Term fact) {
    if (!fact->is(Op::Or))
      return fact->is(Op::Eq) ? 0 : 1;
    return llvm::any_of(fact->args(), [](Term t) { return t->is(Op::Eq); }) ? 2
                                                                            : 3;
  };
  SmallVector<Term> kept{known};
  SmallVector<Term> ordered(all.getArrayRef());
  llvm::stable_sort(ordered, [&](Term a, Term b) { return rank(a) < rank(b); });
  auto follows = [&](SmallVector<Term> others, Term fact) {
    others.push_back(context.negation(fact));
    return search.solver.isPlainlyUnsat(others);
  };
  for (Term fact : ordered)
    if (!follows(kept, fact))
      kept.push_back(fact);
  for (size_t i = kept.size() - 1; i > 0 && kept[i]->is(Op::Or); --i) {
    SmallVector<Term> others = kept;
    others.erase(others.begin() + i);
    if (follows(others, kept[i]))
      kept = std::move(others);
  }
  return kept;
}

SmallVector<Term, 8> Candidate::freeMeasures() {
  SmallVector<Term, 8> result;
  for (auto [i, measure] : llvm::enumerate(points.vocabulary().measures))
    if (!points.region().hull.hasPivot(i + 1))
      result.push_back(measure);
  return result;
}

ComponentSearch::ComponentSearch(Search &search, ArrayRef<Predicate> component,
                                 const Vocabularies &vocabularies,
                                 InvariantLevel level)
    : search(search), component(component), level(level) {
  candidates.reserve(component.size());
  for (Predicate predicate : component) {
    positions[predicate] = candidates.size();
    candidates.emplace_back(search, predicate, vocabularies.at(predicate),
                            level);
  }
}

Candidate *ComponentSearch::candidateOf(Predicate predicate) {
  auto found = positions.find(predicate);
  return found == positions.end() ? nullptr : &candidates[found->second];
}

unsigned ComponentSearch::versionOf(const Clause &clause) {
  unsigned sum = candidateOf(clause.head.predicate)->version;
  for (const Atom &atom : clause.body)
    if (Candidate *candidate = candidateOf(atom.predicate))
      sum += candidate->version;
  return sum;
}

/// Weakens the head's candidate, unless `clause` preserves it.
bool ComponentSearch::weaken(const Clause &clause) {
  Context &context = search.context;
  Candidate &head = *candidateOf(clause.head.predicate);
  if (head.facts.empty())
    return false;
  SmallVector<Term, 32> query = search.premisesOf(clause);
  for (const Atom &atom : clause.body)
    if (Candidate *candidate = candidateOf(atom.predicate))
      for (Term fact : candidate->facts)
        query.push_back(search.apply(fact, atom));
  query.emplace_back();
  auto attack = [&](ArrayRef<Term> facts) {
    SmallVector<Term, 16> failures;
    for (Term fact : facts)
      failures.push_back(negate(context, search.apply(fact, clause.head)));
    query.back() = context.disjunction(failures);
    Substitution values;
    Answer answer = search.solver.checkPlainly(query, &values);
    if (answer == Answer::Sat &&
        !head.admit(tupleOf(context, clause, clause.head, values)))
      return Answer::Unknown;
    return answer;
  };
  SmallVector<Term, 16> facts(head.facts.getArrayRef());
  Answer answer = attack(facts);
  if (answer != Answer::Unknown)
    return answer == Answer::Sat;
  for (Term fact : facts) {
    if (search.budget.exhausted())
      return true;
    answer = attack(fact);
    if (answer == Answer::Unknown)
      head.ban(fact);
    if (answer != Answer::Unsat)
      return true;
  }
  return false;
}

void ComponentSearch::run() {
  SmallVector<const Clause *> clauses = search.clausesOf(component);
  SmallVector<unsigned> checkedAt(clauses.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (auto [clause, version] : llvm::zip(clauses, checkedAt)) {
      if (version == versionOf(*clause))
        continue;
      while (!search.budget.exhausted() && weaken(*clause))
        changed = true;
      if (search.budget.exhausted())
        return;
      version = versionOf(*clause);
    }
  }
  SmallVector<SmallVector<Term, 8>, 2> measures;
  for (auto [predicate, candidate] : llvm::zip(component, candidates)) {
    search.strengthen(predicate, candidate.conclude());
    measures.push_back(candidate.freeMeasures());
  }
  if (level == InvariantLevel::Polynomial)
    findPolynomials(search, component, measures);
}

void invariants::summarize(Search &search, InvariantLevel level) {
  if (search.budget.exhausted())
    return;
  Vocabularies vocabularies =
      chooseVocabularies(search.context, search.problem, level, search.options);
  for (ArrayRef<Predicate> component : search.index.components())
    if (!search.budget.exhausted())
      ComponentSearch(search, component, vocabularies, level).run();
}
