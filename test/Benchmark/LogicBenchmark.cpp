//===- LogicBenchmark.cpp - The inner loops on terms ----------------------===//

#include "Workload.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Unify.h"

using namespace chc;

static Clause readClause(Context &context) {
  return readRules(context, R"(
    (declare-rel p (L L Int))
    (rule (=> (and (p ys zs u) (= xs (cons x ys)) (= zs (cons y nil))
                   (= v (+ u 1)) (<= x y) (< y (+ z v)))
              (p xs (cons x (cons y zs)) v))))")
      .clauses[0];
}

static Substitution someValues(const Clause &clause) {
  Substitution values;
  for (const Variable &var : clause.vars)
    values.push_back(var.sort->someValue);
  return values;
}

static void solveClause(benchmark::State &state) {
  Context context;
  Clause original = readClause(context);
  for ([[maybe_unused]] auto iteration : state) {
    Clause clause = original;
    Substitution solution;
    benchmark::DoNotOptimize(solveEqualities(context, clause, solution));
  }
  reportWork(state, context.work());
}
BENCHMARK(solveClause);

static void instantiateAtom(benchmark::State &state) {
  Context context;
  Clause clause = readClause(context);
  Substitution values = someValues(clause);
  for ([[maybe_unused]] auto iteration : state)
    benchmark::DoNotOptimize(instantiate(context, clause.head, values));
  reportWork(state, context.work());
}
BENCHMARK(instantiateAtom);

static void matchTerm(benchmark::State &state) {
  Context context;
  Clause clause = readClause(context);
  Term pattern = clause.head.args[1];
  Term instance = substitute(context, pattern, someValues(clause));
  for ([[maybe_unused]] auto iteration : state) {
    Substitution found(clause.vars.size());
    SmallVector<std::pair<Term, Term>> residue;
    benchmark::DoNotOptimize(match(pattern, instance, found, residue));
  }
}
BENCHMARK(matchTerm);

static void evaluateConstraints(benchmark::State &state) {
  Context context;
  Clause clause = readClause(context);
  Substitution values = someValues(clause);
  for ([[maybe_unused]] auto iteration : state)
    for (Term constraint : clause.constraints)
      benchmark::DoNotOptimize(evaluate(context, constraint, values));
  reportWork(state, context.work());
}
BENCHMARK(evaluateConstraints);
