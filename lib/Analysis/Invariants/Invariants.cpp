//===- Invariants.cpp - Inductive invariants by guess and check -----------===//

#include "Search.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;
using namespace chc::invariants;

/// Whether the built-in procedure could only guess the value of `term`.
static bool isForeign(Term term) {
  if (term->is(Op::Div) || term->is(Op::Mod))
    return !term->arg(1)->is(Op::Int) || term->arg(1)->value() == 0;
  if (term->is(Op::Read))
    return true;
  return (term->sort->isInt() || term->sort->isBool()) && term->numArgs != 0 &&
         !term->arg(0)->sort->isDatatype() && !term->arg(0)->sort->isInt() &&
         !term->arg(0)->sort->isBool();
}

static Problem prepare(Context &context, const Problem &original) {
  Problem problem{{}, original.predicates, {}};
  for (Clause clause : original.clauses) {
    Substitution solution;
    if (!solveEqualities(context, clause, solution))
      continue;
    llvm::SmallDenseMap<Term, Term> names;
    auto name = [&](Term term) -> Term {
      if (!isForeign(term))
        return term->numArgs == 0 ? term : nullptr;
      Term &var = names[term];
      return var ? var : var = clause.addVar(context, term->sort);
    };
    clause.mapTerms([&](Term term) {
      return simplify(context, rewrite(context, term, name));
    });
    problem.clauses.push_back(std::move(clause));
  }
  return problem;
}

Search::Search(Context &context, Solver &solver, const Problem &original,
               const InvariantOptions &options, const Budget &budget)
    : context(context), solver(solver), options(options), budget(budget),
      problem(prepare(context, original)), index(problem) {
  for (Predicate predicate : problem.predicates) {
    Term known = options.known ? options.known->lookup(predicate) : nullptr;
    model[predicate] = known ? simplify(context, known) : context.boolean(true);
  }
}

Term Search::apply(Term formula, const Atom &atom) {
  Term &result = applied[{formula, &atom}];
  if (!result)
    result = instantiate(context, formula, atom.args);
  return result;
}

SmallVector<Term, 32> Search::premisesOf(const Clause &clause) {
  SmallVector<Term, 32> premises(clause.constraints.begin(),
                                 clause.constraints.end());
  for (const Atom &atom : clause.body)
    premises.push_back(apply(model.lookup(atom.predicate), atom));
  return premises;
}

SmallVector<const Clause *>
Search::clausesOf(ArrayRef<Predicate> component) const {
  SmallVector<const Clause *> clauses;
  for (Predicate predicate : component)
    for (unsigned i : index.clausesOf(predicate))
      clauses.push_back(&problem.clauses[i]);
  llvm::stable_sort(clauses, [](const Clause *a, const Clause *b) {
    return a->body.size() < b->body.size();
  });
  return clauses;
}

void Search::strengthen(Predicate predicate, ArrayRef<Term> conjuncts) {
  SmallVector<Term, 16> all(conjuncts);
  all.push_back(model.lookup(predicate));
  model[predicate] = simplify(context, context.conjunction(all));
}

bool Search::satisfiesGoals() {
  return llvm::all_of(index.goals(), [&](unsigned goal) {
    return solver.isPlainlyUnsat(premisesOf(problem.clauses[goal]));
  });
}

static bool searchForLemmas(Search &search, ArrayRef<LemmaShape> shapes) {
  if (search.satisfiesGoals())
    return true;
  if (search.budget.exhausted())
    return false;
  Vocabularies vocabularies = chooseVocabularies(
      search.context, search.problem, InvariantLevel::Clauses, search.options);
  return llvm::any_of(shapes, [&](LemmaShape shape) {
    return findLemmas(search, vocabularies, shape);
  });
}

Invariants chc::inferInvariants(Context &context, Solver &solver,
                                const Problem &problem,
                                const InvariantOptions &options,
                                const Budget &budget) {
  constexpr LemmaShape allShapes[] = {LemmaShape::OneComparison,
                                      LemmaShape::TwoComparisons,
                                      LemmaShape::ThreeComparisons};
  Search search(context, solver, problem, options, budget);
  InvariantLevel level = options.level;
  summarize(search, InvariantLevel::Affine);
  if (level == InvariantLevel::Clauses && !search.index.goals().empty() &&
      searchForLemmas(search, allShapes))
    return {std::move(search.model), true};
  if (level != InvariantLevel::Affine)
    summarize(search, level);
  bool satisfied = level == InvariantLevel::Polynomial
                       ? searchForLemmas(search, allShapes)
                       : search.satisfiesGoals();
  return {std::move(search.model), satisfied};
}

std::optional<Model> chc::strengthenForGoals(Context &context, Solver &solver,
                                             const Problem &problem,
                                             const InvariantOptions &options,
                                             LemmaShape shape,
                                             const Budget &budget) {
  Search search(context, solver, problem, options, budget);
  if (!searchForLemmas(search, shape))
    return std::nullopt;
  return std::move(search.model);
}
