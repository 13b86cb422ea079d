//===- Lemmas.cpp - The lemmas that the goals need ------------------------===//
//
// There are too many short clauses to list all that hold of the points, so they
// are made on demand. When a clause of the problem is violated, a lemma that
// holds of the points excludes one of its body's tuples. If no lemma can, the
// head's tuple becomes a point, and the lemmas that it breaks are dropped. So
// the search succeeds whenever any set of such lemmas is a model.
//
//===----------------------------------------------------------------------===//

#include "Search.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using namespace chc::invariants;

namespace {
/// Finds lemmas that hold of a set of points but not of one more.
class Separator {
public:
  Separator(Context &context, PointSet &points, ArrayRef<Term> tuple);

  Term byClause(unsigned numLiterals, unsigned numComparisons, bool withAll);
  Term byEquality(std::optional<Guard> guard);
  Term byGuardedEquality();

private:
  bool hitAll(size_t from, PropertySet allowed, unsigned numLiterals,
              unsigned numComparisons);

  Context &context;
  PointSet &points;
  Point excluded;
  /// The properties whose value at `excluded` no other implies.
  PropertySet tightest;
  PropertySet flags;
  /// What small values satisfy by chance: equations, and constant bounds.
  PropertySet coincidental;
  /// For each point, where it differs from `excluded`; the nearest come first.
  std::vector<PropertySet> differences;
  PropertySet chosen;
};

class LemmaSearch {
public:
  LemmaSearch(Search &search, const Vocabularies &vocabularies,
              LemmaShape shape);
  bool run();

private:
  struct Lemma {
    Term formula;
    unsigned serial;
  };
  struct State {
    PointSet points;
    std::vector<Lemma> lemmas;
    SmallVector<Term, 0> banned;
    /// The tasks with this predicate in the body.
    SmallVector<unsigned> users;
  };
  struct Task {
    const Clause *clause;
    /// The clause is known to imply the head's lemmas up to this serial.
    unsigned proved = 0;
  };

  State &stateOf(Predicate predicate) { return states.find(predicate)->second; }
  bool isOpen(const Task &task);
  Answer findViolation(const Task &task, Substitution &values);
  bool excludeBody(const Clause &clause, Substitution &values);
  bool admitHead(const Clause &clause, Substitution &values);
  bool banNewestLemma(const Clause &clause);

  Search &search;
  Context &context;
  LemmaShape shape;
  llvm::MapVector<Predicate, State> states;
  std::vector<Task> tasks;
  unsigned lastSerial = 1;
};
} // namespace

Separator::Separator(Context &context, PointSet &points, ArrayRef<Term> tuple)
    : context(context), points(points), excluded(points.measure(tuple)) {
  ArrayRef<Property> all = points.vocabulary().properties;
  for (auto [i, property] : llvm::enumerate(all)) {
    bool value = excluded.properties[i];
    flags[i] = property.kind == Property::Kind::Flag;
    coincidental[i] =
        property.kind == Property::Kind::Equal ||
        (property.isComparison() && property.right == Property::none);
    size_t tighter = value ? i - 1 : i + 1;
    if (property.kind == Property::Kind::Equal)
      tightest[i] = value;
    else
      tightest[i] = tighter >= all.size() ||
                    !property.sharesSubject(all[tighter]) ||
                    all[tighter].kind != property.kind ||
                    excluded.properties[tighter] != value;
  }
  std::vector<std::pair<size_t, size_t>> order;
  auto differenceAt = [&](size_t i) {
    return (points.points()[i].properties ^ excluded.properties) & tightest;
  };
  for (size_t i = 0; i < points.points().size(); ++i)
    order.emplace_back(differenceAt(i).count(), i);
  llvm::sort(order);
  for (auto [distance, i] : order)
    differences.push_back(differenceAt(i));
  context.spend(4 + 2 * order.size());
}

/// Extends `chosen` so that it meets all differences.
bool Separator::hitAll(size_t from, PropertySet allowed, unsigned numLiterals,
                       unsigned numComparisons) {
  size_t first = from;
  while (from < differences.size() && (differences[from] & chosen).any())
    ++from;
  context.spend(1 + (from - first) / 16);
  if (from == differences.size())
    return true;
  if (numLiterals == 0)
    return false;
  if (numComparisons == 0)
    allowed &= flags;
  PropertySet options = differences[from] & allowed;
  // The last literal must meet all the rest.
  for (size_t i = from; numLiterals == 1 && i < differences.size(); ++i)
    if ((differences[i] & chosen).none() && (options &= differences[i]).none())
      return false;
  size_t count = points.vocabulary().properties.size();
  context.spend(count / 16);
  for (size_t i = 0; i < count; ++i) {
    if (!options[i])
      continue;
    chosen[i] = true;
    allowed[i] = false;
    if (hitAll(from + 1, allowed, numLiterals - 1,
               flags[i] ? numComparisons : numComparisons - 1))
      return true;
    chosen[i] = false;
  }
  return false;
}

Term Separator::byClause(unsigned numLiterals, unsigned numComparisons,
                         bool withAll) {
  if (!hitAll(0, withAll ? tightest : tightest & ~coincidental, numLiterals,
              numComparisons))
    return nullptr;
  SmallVector<Term> literals;
  for (unsigned i = 0; i < points.vocabulary().properties.size(); ++i)
    if (chosen[i])
      literals.push_back(points.formulaOf({i, !excluded.properties[i]}));
  return simplify(context, context.disjunction(literals));
}

Term Separator::byEquality(std::optional<Guard> guard) {
  Term best = nullptr;
  for (const auto &equality : points.region(guard).hull.equalities()) {
    context.spend(1);
    if (equality.valueAt(excluded.measures) == 0 || !equality.isPlausible())
      continue;
    Term formula = equality.toTerm(context, points.vocabulary().measures);
    if (!best || formula->weight < best->weight)
      best = formula;
  }
  if (!best || !guard)
    return best;
  Term otherwise = points.formulaOf({guard->property, !guard->value});
  return simplify(context, context.make(Op::Or, {otherwise, best}));
}

/// The guard that most points satisfy is the least likely to be an accident.
Term Separator::byGuardedEquality() {
  Term best = nullptr;
  unsigned support = 0;
  for (auto [i, property] : llvm::enumerate(points.vocabulary().properties)) {
    // Fixing a counter to each constant in turn would only unroll its loop.
    if (property.isComparison() && property.bound != 0 && property.bound != -1)
      continue;
    Guard guard{unsigned(i), excluded.properties[i]};
    unsigned numPoints = points.region(guard).numPoints;
    if (numPoints <= support)
      continue;
    if (Term lemma = byEquality(guard)) {
      best = lemma;
      support = numPoints;
    }
  }
  return best;
}

LemmaSearch::LemmaSearch(Search &search, const Vocabularies &vocabularies,
                         LemmaShape shape)
    : search(search), context(search.context), shape(shape) {
  for (ArrayRef<Predicate> component : search.index.components()) {
    for (Predicate predicate : component)
      states.insert({predicate,
                     State{PointSet(context, predicate,
                                    vocabularies.at(predicate), search.options),
                           {},
                           {},
                           {}}});
    for (const Clause *clause : search.clausesOf(component))
      tasks.push_back({clause});
  }
  for (unsigned goal : search.index.goals())
    tasks.push_back({&search.problem.clauses[goal]});
  for (auto [i, task] : llvm::enumerate(tasks))
    for (const Atom &atom : task.clause->body)
      stateOf(atom.predicate).users.push_back(i);
}

bool LemmaSearch::isOpen(const Task &task) {
  if (task.clause->isGoal())
    return task.proved == 0;
  ArrayRef<Lemma> lemmas = stateOf(task.clause->head.predicate).lemmas;
  return !lemmas.empty() && lemmas.back().serial > task.proved;
}

Answer LemmaSearch::findViolation(const Task &task, Substitution &values) {
  const Clause &clause = *task.clause;
  SmallVector<Term, 32> query = search.premisesOf(clause);
  for (const Atom &atom : clause.body)
    for (const Lemma &lemma : stateOf(atom.predicate).lemmas)
      query.push_back(search.apply(lemma.formula, atom));
  if (!clause.isGoal()) {
    SmallVector<Term, 16> failures;
    for (const Lemma &lemma : stateOf(clause.head.predicate).lemmas)
      if (lemma.serial > task.proved)
        failures.push_back(
            negate(context, search.apply(lemma.formula, clause.head)));
    query.push_back(context.disjunction(failures));
  }
  return search.solver.checkPlainly(query, &values);
}

/// Adds the simplest lemma that excludes a tuple of the body, if there is one.
bool LemmaSearch::excludeBody(const Clause &clause, Substitution &values) {
  constexpr unsigned maxLiterals = 5;
  std::vector<Separator> separators;
  separators.reserve(clause.body.size());
  for (const Atom &atom : clause.body)
    separators.emplace_back(context, stateOf(atom.predicate).points,
                            tupleOf(context, clause, atom, values));
  auto tryEach = [&](llvm::function_ref<Term(Separator &)> separate) {
    for (auto [atom, separator] : llvm::zip(clause.body, separators)) {
      Term lemma = separate(separator);
      std::vector<Lemma> &lemmas = stateOf(atom.predicate).lemmas;
      // An unspecified value can make a tuple seem to break a lemma it obeys.
      if (lemma && !llvm::is_contained(stateOf(atom.predicate).banned, lemma) &&
          llvm::none_of(
              lemmas, [&](const Lemma &old) { return old.formula == lemma; })) {
        lemmas.push_back({lemma, ++lastSerial});
        return true;
      }
    }
    return false;
  };
  auto tryClauses = [&](unsigned numComparisons, bool withAll) {
    for (unsigned size = numComparisons; size <= maxLiterals; ++size)
      if (tryEach([&](Separator &s) {
            return s.byClause(size, numComparisons, withAll);
          }))
        return true;
    return false;
  };
  // Far more clauses hold by accident with each comparison than with each flag.
  return tryClauses(0, false) || tryClauses(1, true) ||
         tryEach([](Separator &s) { return s.byEquality(std::nullopt); }) ||
         tryEach([](Separator &s) { return s.byGuardedEquality(); }) ||
         (shape >= LemmaShape::TwoComparisons && tryClauses(2, false)) ||
         (shape >= LemmaShape::ThreeComparisons &&
          (tryClauses(2, true) || tryClauses(3, true)));
}

/// Returns false if the head's tuple breaks no lemma after all.
bool LemmaSearch::admitHead(const Clause &clause, Substitution &values) {
  State &state = stateOf(clause.head.predicate);
  SmallVector<Term, 8> tuple = tupleOf(context, clause, clause.head, values);
  state.points.add(tuple);
  for (unsigned user : state.users)
    tasks[user].proved = 0;
  return std::erase_if(state.lemmas, [&](const Lemma &lemma) {
           return evaluate(context, lemma.formula, tuple) !=
                  context.boolean(true);
         }) != 0;
}

/// The newest lemma is the likeliest reason why the solver has no answer.
bool LemmaSearch::banNewestLemma(const Clause &clause) {
  constexpr size_t maxBanned = 4;
  State *newest = nullptr;
  auto consider = [&](const Atom &atom) {
    State &state = stateOf(atom.predicate);
    if (!state.lemmas.empty() &&
        (!newest || state.lemmas.back().serial > newest->lemmas.back().serial))
      newest = &state;
  };
  llvm::for_each(clause.body, consider);
  if (!clause.isGoal())
    consider(clause.head);
  if (!newest || newest->banned.size() == maxBanned)
    return false;
  newest->banned.push_back(newest->lemmas.back().formula);
  newest->lemmas.pop_back();
  for (unsigned user : newest->users)
    tasks[user].proved = 0;
  return true;
}

bool LemmaSearch::run() {
  while (!search.budget.exhausted()) {
    // Callees come first, so that a wrong lemma falls before others rest on it.
    auto task = llvm::find_if(tasks, [&](const Task &t) { return isOpen(t); });
    context.spend((task - tasks.begin()) / 4);
    if (task == tasks.end()) {
      for (const auto &[predicate, state] : states) {
        SmallVector<Term> formulas;
        for (const Lemma &lemma : state.lemmas)
          formulas.push_back(lemma.formula);
        search.strengthen(predicate, formulas);
      }
      return true;
    }
    const Clause &clause = *task->clause;
    Substitution values;
    Answer answer = findViolation(*task, values);
    if (answer == Answer::Unsat)
      task->proved = lastSerial;
    else if (answer == Answer::Unknown
                 ? !banNewestLemma(clause)
                 : !excludeBody(clause, values) &&
                       (clause.isGoal() || !admitHead(clause, values)))
      return false;
  }
  return false;
}

bool invariants::findLemmas(Search &search, const Vocabularies &vocabularies,
                            LemmaShape shape) {
  return LemmaSearch(search, vocabularies, shape).run();
}
