//===- InvariantsTest.cpp - Inductive invariants by guess and check -------===//

#include "chc/Analysis/Invariants.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"
#include "gtest/gtest.h"

using namespace chc;

namespace {
class InvariantsTest : public testing::Test {
protected:
  /// The rules may use the variables that are declared here.
  Problem read(const std::string &rules) {
    std::string text = "(declare-datatypes ((L 0)) "
                       "(((nil) (cons (head Int) (tail L)))))";
    for (const char *name : {"x", "y", "z", "u", "v", "w"})
      text += std::string("(declare-var ") + name + " Int)";
    for (const char *name : {"a", "b", "c", "d", "e"})
      text += std::string("(declare-var ") + name + " Bool)";
    for (const char *name : {"xs", "ys", "zs"})
      text += std::string("(declare-var ") + name + " L)";
    llvm::Expected<Problem> parsed =
        importSmtLib(context, context.intern(text + rules), "test");
    if (parsed)
      return std::move(*parsed);
    ADD_FAILURE() << llvm::toString(parsed.takeError());
    return {};
  }

  /// Infers invariants, and checks that they are inductive.
  Invariants infer(const std::string &rules, InvariantLevel level,
                   double milliseconds = 2000) {
    problem = read(rules);
    options.level = level;
    Invariants found = inferInvariants(context, solver, problem, options,
                                       Budget(context, milliseconds));
    for (const Clause &clause : problem.clauses)
      if (!clause.isGoal() || found.satisfiesGoals)
        EXPECT_TRUE(
            solver.isPlainlyUnsat(violationOf(context, found.model, clause)))
            << formatClause(clause);
    return found;
  }

  /// The summary of the last predicate, at `head`, is equivalent to `expected`.
  void expectSummary(const std::string &rules, InvariantLevel level,
                     const std::string &head, const std::string &expected) {
    Invariants found = infer(
        rules + "(rule (=> (and " + head + " " + expected + ") false))", level);
    ASSERT_FALSE(problem.clauses.empty());
    const Clause &probe = problem.clauses.back();
    Term summary = interpret(context, found.model, probe.body[0]);
    Term differ = context.make(
        Op::Xor, {summary, context.conjunction(probe.constraints)});
    EXPECT_TRUE(solver.isUnsat(differ)) << formatTerm(summary);
  }

  Context context;
  Solver solver{context};
  Problem problem;
  InvariantOptions options;
};

const std::string add = R"(
  (declare-rel add (Int Int Int))
  (rule (=> (>= y 0) (add 0 y y)))
  (rule (=> (add x y z) (add (+ x 1) y (+ z 1)))))";

const std::string append = R"(
  (declare-rel append (L L L))
  (rule (append nil ys ys))
  (rule (=> (append xs ys zs) (append (cons x xs) ys (cons x zs)))))";

/// Whether two lists are sorted and empty, the last element of the first and
/// the first of the second, and the same of their concatenation.
const std::string sortedAppend = R"(
  (declare-rel one (Bool Bool Int))
  (declare-rel join (Bool Bool Int Int Bool Bool Int Bool Bool Int))
  (rule (one true true 0))
  (rule (=> (one a b x) (one (and a (or b (<= y x))) false y)))
  (rule (=> (one a b x) (join true true 0 0 a b x a b x)))
  (declare-var f Bool) (declare-var t Int)
  (rule (=> (join a b x y c d z e f w)
            (join (and a (or b (<= t x))) false t (ite b t y) c d z
                  (and e (or f (<= t w))) false t))))";
} // namespace

TEST_F(InvariantsTest, FindsSums) {
  expectSummary(add, InvariantLevel::Affine, "(add x y z)",
                "(and (>= x 0) (>= y 0) (= z (+ x y)))");
}

TEST_F(InvariantsTest, FindsSizes) {
  Invariants found = infer(append, InvariantLevel::Affine);
  SmallVector<Term> sizes;
  for (Term arg : makeGenericAtom(context, problem.predicates[0]).args)
    sizes.push_back(context.make(Op::Size, arg));
  Term sum = context.make(Op::Add, {sizes[0], sizes[1]});
  EXPECT_EQ(found.model.front().second,
            simplify(context, context.equal(sum, sizes[2])));
}

TEST_F(InvariantsTest, FindsDisequalityOfDatatypes) {
  expectSummary(R"(
    (declare-rel differ (L L))
    (rule (differ nil (cons x xs)))
    (rule (differ (cons x xs) nil))
    (rule (=> (distinct x y) (differ (cons x xs) (cons y ys))))
    (rule (=> (differ xs ys) (differ (cons x xs) (cons y ys)))))",
                InvariantLevel::Affine, "(differ xs ys)", "(distinct xs ys)");
}

TEST_F(InvariantsTest, FindsEqualityTests) {
  expectSummary(R"(
    (declare-rel same (L L Bool))
    (rule (same nil nil true))
    (rule (same nil (cons x xs) false))
    (rule (same (cons x xs) nil false))
    (rule (=> (same xs ys b) (same (cons x xs) (cons y ys) (and b (= x y))))))",
                InvariantLevel::Guarded, "(same xs ys b)", "(= b (= xs ys))");
}

TEST_F(InvariantsTest, FindsDifferences) {
  expectSummary(R"(
    (declare-rel below (Int Int))
    (rule (=> (> y 0) (below 0 y)))
    (rule (=> (below x y) (below (+ x 1) (+ y 1)))))",
                InvariantLevel::Bounds, "(below x y)", "(< -1 x y)");
}

TEST_F(InvariantsTest, FindsThresholds) {
  expectSummary(R"(
    (declare-rel count (Int))
    (rule (count 3))
    (rule (=> (and (count x) (< x 1000)) (count (+ x 1)))))",
                InvariantLevel::Bounds, "(count x)", "(<= 3 x 1000)");
}

TEST_F(InvariantsTest, FindsMaximum) {
  expectSummary(R"(
    (declare-rel most (Int Int Int))
    (rule (=> (>= y 0) (most 0 y y)))
    (rule (=> (> x 0) (most x 0 x)))
    (rule (=> (most x y z) (most (+ x 1) (+ y 1) (+ z 1)))))",
                InvariantLevel::Guarded, "(most x y z)",
                "(and (>= x 0) (>= y 0) (= z (ite (<= x y) y x)))");
}

TEST_F(InvariantsTest, FindsTruncatedDifference) {
  expectSummary(R"(
    (declare-rel minus (Int Int Int))
    (rule (=> (>= y 0) (minus 0 0 y)))
    (rule (=> (> x 0) (minus x x 0)))
    (rule (=> (minus z x y) (minus z (+ x 1) (+ y 1)))))",
                InvariantLevel::Guarded, "(minus z x y)",
                "(and (>= x 0) (>= y 0) (= z (ite (<= x y) 0 (- x y))))");
}

TEST_F(InvariantsTest, FindsParity) {
  expectSummary(R"(
    (declare-rel even (Int Bool))
    (rule (even 0 true))
    (rule (=> (even x b) (even (+ x 1) (not b)))))",
                InvariantLevel::Polynomial, "(even x b)",
                "(and (>= x 0) (= b (= (mod x 2) 0)))");
  expectSummary(R"(
    (declare-rel half (Int Int))
    (rule (half 0 0))
    (rule (half 1 0))
    (rule (=> (half x y) (half (+ x 2) (+ y 1)))))",
                InvariantLevel::Polynomial, "(half x y)",
                "(and (>= x 0) (= y (div x 2)))");
}

TEST_F(InvariantsTest, FindsPolynomials) {
  EXPECT_TRUE(infer(add + R"(
    (declare-rel scale (Int Int Int Int))
    (rule (=> (and (>= y 0) (>= w 0)) (scale 0 y w w)))
    (rule (=> (and (add y w v) (scale x y v z)) (scale (+ x 1) y w z)))
    (declare-rel cube (Int Int))
    (rule (=> (and (scale x x 0 y) (scale y x 0 z)) (cube x z)))
    (declare-rel triangle (Int Int))
    (rule (triangle 0 0))
    (rule (=> (and (triangle x y) (add (+ x 1) y z)) (triangle (+ x 1) z)))
    (rule (=> (scale x y w z) (= z (+ (* x y) w))))
    (rule (=> (cube x z) (= z (* x x x))))
    (rule (=> (triangle x y) (= (* 2 y) (* x (+ x 1))))))",
                    InvariantLevel::Polynomial)
                  .satisfiesGoals);
}

TEST_F(InvariantsTest, FindsGuardedEqualitiesForGoals) {
  std::string rules = R"(
    (declare-rel insert (Int Int Int Int))
    (rule (insert x y 0 (ite (= x y) 1 0)))
    (rule (=> (insert x y u v) (insert x y (+ u 1) (+ v 1))))
    (rule (=> (insert x x u v) (= v (+ u 1))))
    (rule (=> (and (insert x y u v) (distinct x y)) (= v u))))";
  EXPECT_FALSE(infer(rules, InvariantLevel::Bounds).satisfiesGoals);
  EXPECT_TRUE(infer(rules, InvariantLevel::Clauses).satisfiesGoals);
}

TEST_F(InvariantsTest, FindsClausesForGoals) {
  auto goal = [](const std::string &order) {
    return "(rule (=> (and (join true b x y true d z false f w) (or b d " +
           order + ")) false))";
  };
  EXPECT_TRUE(infer(sortedAppend + goal("(<= y z)"), InvariantLevel::Clauses)
                  .satisfiesGoals);
  EXPECT_FALSE(infer(sortedAppend + goal("(<= x z)"), InvariantLevel::Clauses)
                   .satisfiesGoals);
}

TEST_F(InvariantsTest, IsNotMisledByFewScatteredSamples) {
  problem = read(R"(
    (declare-rel pick (Bool Int Int Int Int Int))
    (rule (=> (and (<= x y) (<= z u)) (pick true x y z u v)))
    (rule (=> (pick b x y z u v) (pick (not b) y x u z w)))
    (rule (=> (and (pick true x y z u v) (> x y)) false)))");
  Samples samples;
  for (int64_t i = 1; i <= 4; ++i)
    samples[problem.predicates[0]].push_back(
        {context.boolean(true), context.integer(-977 * i * i),
         context.integer(1013 * i), context.integer(31 * i * i * i),
         context.integer(7919 + i), context.integer(104729 % (100 * i))});
  options.samples = &samples;
  EXPECT_TRUE(strengthenForGoals(context, solver, problem, options,
                                 LemmaShape::OneComparison,
                                 Budget(context, 100)));
}

TEST_F(InvariantsTest, LooksPastArrays) {
  expectSummary(R"(
    (declare-var m (Array Int Int))
    (declare-rel scan ((Array Int Int) Int Int))
    (rule (scan m 0 0))
    (rule (=> (and (scan m x y) (> (select m x) 7))
              (scan (store m y 1) (+ x 1) (+ y 2)))))",
                InvariantLevel::Affine, "(scan m x y)",
                "(and (>= x 0) (= y (* 2 x)))");
}

TEST_F(InvariantsTest, StaysInductiveWhenTheBudgetRunsOut) {
  for (double milliseconds = 0; milliseconds < 1; milliseconds += 0.05)
    infer(add + append + sortedAppend, InvariantLevel::Polynomial,
          milliseconds);
}

TEST_F(InvariantsTest, AdmitsSamples) {
  Model model = infer(add, InvariantLevel::Affine).model;
  Atom atom{problem.predicates[0],
            {context.integer(1), context.integer(1), context.integer(5)}};
  EXPECT_TRUE(simplify(context, interpret(context, model, atom))->isFalse());
  Samples samples;
  samples[atom.predicate].push_back(atom.args);
  options.samples = &samples;
  model =
      inferInvariants(context, solver, problem, options, Budget(context, 100))
          .model;
  EXPECT_TRUE(simplify(context, interpret(context, model, atom))->isTrue());
}

TEST_F(InvariantsTest, ShrinksToWhatTheGoalsNeed) {
  Invariants found = infer(add + append + "(rule (=> (add x y z) (>= x 0)))",
                           InvariantLevel::Bounds);
  Model small =
      shrinkModel(context, solver, problem, found.model, Budget(context, 100));
  EXPECT_EQ(violatedClause(context, solver, problem, small), std::nullopt);
  Term first = context.var(0, context.intSort());
  EXPECT_EQ(
      small.front().second,
      simplify(context, context.make(Op::Ge, {first, context.integer(0)})));
  EXPECT_TRUE(small.back().second->isTrue());
  EXPECT_EQ(violatedClause(context, solver, problem, Model()), 4U);
}
