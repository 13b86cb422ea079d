//===- SolverBenchmark.cpp - Queries and invariants -----------------------===//

#include "Workload.h"
#include "chc/Analysis/Invariants.h"

using namespace chc;

/// Each query gets a bound of its own on a further variable, so that the cache
/// does not answer it, unless `cached`.
static void query(benchmark::State &state, const std::string &formulas,
                  bool cached = false) {
  Context context;
  Solver solver(context);
  Clause goal =
      readRules(context, "(rule (=> (and " + formulas + ") false))").clauses[0];
  Term salt = goal.addVar(context, context.intSort());
  goal.constraints.emplace_back();
  int64_t count = 0;
  for ([[maybe_unused]] auto iteration : state) {
    goal.constraints.back() =
        context.make(Op::Le, {salt, context.integer(cached ? 0 : ++count)});
    benchmark::DoNotOptimize(solver.check(goal.constraints));
  }
  reportWork(state, context.work());
}

static const char *const cycle =
    "(<= x y) (< y z) (<= z (+ u v)) (= w (+ u v)) (>= u 0) (<= w x)";
BENCHMARK_CAPTURE(query, cached, cycle, true);
BENCHMARK_CAPTURE(query, conjunction, cycle);
BENCHMARK_CAPTURE(query, disjunctions,
                  "(= u (ite (<= x y) y x)) (= v (ite (<= u z) z u)) "
                  "(= a (< v x)) (or a (< v y) (< v z))");
BENCHMARK_CAPTURE(query, lists,
                  "(distinct xs ys) (distinct ys (cons x zs)) (< x y)");
BENCHMARK_CAPTURE(
    query, z3,
    "(distinct (select (store ((as const (Array Int Int)) 0) u v) x)"
    "          (select (store ((as const (Array Int Int)) 0) u v) y))"
    "(<= x y z x)");

static void infer(benchmark::State &state, InvariantLevel level) {
  uint64_t work = 0;
  for ([[maybe_unused]] auto iteration : state) {
    state.PauseTiming();
    Context context;
    Problem problem = readRules(context, R"(
      (declare-rel append (L L L))
      (rule (append nil ys ys))
      (rule (=> (append xs ys zs) (append (cons x xs) ys (cons x zs))))
      (declare-rel reverse (L L))
      (rule (reverse nil nil))
      (rule (=> (and (reverse xs ys) (append ys (cons x nil) zs))
                (reverse (cons x xs) zs)))
      (declare-rel most (Int Int Int))
      (rule (=> (>= y 0) (most 0 y y)))
      (rule (=> (> x 0) (most x 0 x)))
      (rule (=> (most x y z) (most (+ x 1) (+ y 1) (+ z 1))))
      (declare-rel times (Int Int Int))
      (rule (=> (>= y 0) (times 0 y 0)))
      (rule (=> (times x y z) (times (+ x 1) y (+ z y)))))");
    work -= context.work();
    state.ResumeTiming();
    Solver solver(context);
    benchmark::DoNotOptimize(inferInvariants(context, solver, problem, {level},
                                             Budget(context, 1000)));
    work += context.work();
  }
  reportWork(state, work);
}
BENCHMARK_CAPTURE(infer, affine, InvariantLevel::Affine);
BENCHMARK_CAPTURE(infer, bounds, InvariantLevel::Bounds);
BENCHMARK_CAPTURE(infer, guarded, InvariantLevel::Guarded);
BENCHMARK_CAPTURE(infer, polynomial, InvariantLevel::Polynomial);
