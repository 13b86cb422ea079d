//===- Models.cpp - Checks and shrinks models -----------------------------===//

#include "chc/Analysis/Invariants.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/DenseSet.h"

using namespace chc;

SmallVector<Term> chc::violationOf(Context &context, const Model &model,
                                   const Clause &clause) {
  SmallVector<Term> query(clause.constraints.begin(), clause.constraints.end());
  for (const Atom &atom : clause.body)
    query.push_back(interpret(context, model, atom));
  query.push_back(context.negation(interpret(context, model, clause.head)));
  return query;
}

std::optional<unsigned> chc::violatedClause(Context &context, Solver &solver,
                                            const Problem &problem,
                                            const Model &model) {
  for (auto [i, clause] : llvm::enumerate(problem.clauses))
    if (!solver.isUnsat(violationOf(context, model, clause)))
      return i;
  return std::nullopt;
}

namespace {
/// Marks the conjuncts that the goals need, then those that these need.
class Shrinker {
public:
  Shrinker(Context &context, Solver &solver, const Problem &problem,
           const Model &model, const Budget &budget)
      : context(context), solver(solver), problem(problem), index(problem),
        model(model), budget(budget) {}
  Model run();

private:
  using Conjunct = std::pair<Predicate, Term>;
  struct Premise {
    Conjunct conjunct;
    Term instance;
  };

  SmallVector<Term, 4> conjunctsOf(Predicate predicate) {
    Term formula = model.lookup(predicate);
    return formula ? operandsOf(Op::And, formula) : SmallVector<Term, 4>();
  }
  Term neededOf(Predicate predicate);
  void support(const Clause &clause);
  void keepNeeded(SmallVectorImpl<Term> &query, ArrayRef<Premise> premises,
                  bool mayNeedNone);

  Context &context;
  Solver &solver;
  const Problem &problem;
  ClauseIndex index;
  const Model &model;
  const Budget &budget;
  llvm::DenseSet<Conjunct> needed;
  /// The predicates with newly needed conjuncts.
  SmallVector<Predicate> pending;
};
} // namespace

Term Shrinker::neededOf(Predicate predicate) {
  SmallVector<Term, 4> parts = conjunctsOf(predicate);
  llvm::erase_if(
      parts, [&](Term part) { return !needed.contains({predicate, part}); });
  return context.conjunction(parts);
}

/// Junker's QuickXplain: `query` with all of `premises` is unsatisfiable. Marks
/// a subset that suffices, the earlier ones for choice, and adds it to `query`.
void Shrinker::keepNeeded(SmallVectorImpl<Term> &query,
                          ArrayRef<Premise> premises, bool mayNeedNone) {
  if (premises.empty() ||
      (mayNeedNone && !budget.exhausted() && solver.isPlainlyUnsat(query)))
    return;
  if (premises.size() == 1) {
    query.push_back(premises[0].instance);
    Predicate predicate = premises[0].conjunct.first;
    if (needed.insert(premises[0].conjunct).second &&
        !llvm::is_contained(pending, predicate))
      pending.push_back(predicate);
    return;
  }
  size_t before = query.size();
  ArrayRef<Premise> early = premises.take_front(premises.size() / 2);
  for (const Premise &premise : early)
    query.push_back(premise.instance);
  keepNeeded(query, premises.drop_front(early.size()), true);
  query.erase(query.begin() + before, query.begin() + before + early.size());
  keepNeeded(query, early, query.size() > before);
}

void Shrinker::support(const Clause &clause) {
  SmallVector<Term, 32> query(clause.constraints.begin(),
                              clause.constraints.end());
  if (!clause.isGoal())
    query.push_back(context.negation(substitute(
        context, neededOf(clause.head.predicate), clause.head.args)));
  SmallVector<Premise> optional;
  for (const Atom &atom : clause.body)
    for (Term part : conjunctsOf(atom.predicate)) {
      Term instance = substitute(context, part, atom.args);
      if (needed.contains({atom.predicate, part}))
        query.push_back(instance);
      else
        optional.push_back({{atom.predicate, part}, instance});
    }
  llvm::stable_sort(optional, [](const Premise &a, const Premise &b) {
    return !a.conjunct.second->is(Op::Or) && b.conjunct.second->is(Op::Or);
  });
  keepNeeded(query, optional, true);
}

Model Shrinker::run() {
  for (unsigned goal : index.goals())
    support(problem.clauses[goal]);
  while (!pending.empty())
    for (unsigned i : index.clausesOf(pending.pop_back_val()))
      support(problem.clauses[i]);
  Model result;
  for (Predicate predicate : problem.predicates)
    result[predicate] = neededOf(predicate);
  return result;
}

Model chc::shrinkModel(Context &context, Solver &solver, const Problem &problem,
                       const Model &model, const Budget &budget) {
  return Shrinker(context, solver, problem, model, budget).run();
}
