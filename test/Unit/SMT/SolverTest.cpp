//===- SolverTest.cpp - Quantifier-free satisfiability --------------------===//

#include "Z3Solver.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Format.h"
#include "chc/SMT/Obligations.h"
#include "llvm/Support/raw_ostream.h"
#include "gtest/gtest.h"

#include <random>

using namespace chc;

namespace {
class SolverTest : public testing::Test {
protected:
  SolverTest() {
    SortNode *node = context.declareDatatype("list");
    list = node;
    const Constructor *empty = context.addConstructor(node, "nil", {});
    consConstructor = context.addConstructor(
        node, "cons", {{"head", context.intSort()}, {"tail", list}});
    llvm::cantFail(context.finishDatatypes(node, {}));
    nil = context.construct(empty, {});
    xs = context.var(6, list);
    ys = context.var(7, list);
    zs = context.var(8, list);
  }

  Term number(int64_t value) { return context.integer(value); }
  Term make(Op op, Term a, Term b) { return context.make(op, {a, b}); }
  Term equal(Term a, Term b) { return context.equal(a, b); }
  Term unequal(Term a, Term b) { return make(Op::Distinct, a, b); }
  Term size(Term arg) { return context.make(Op::Size, arg); }
  Term cons(Term head, Term tail) {
    return context.construct(consConstructor, {head, tail});
  }

  void expectModel(ArrayRef<Term> query, const Substitution &model) {
    for (Term formula : query)
      EXPECT_EQ(evaluate(context, formula, model), context.boolean(true))
          << formatTerm(formula);
  }
  void expectPlainlySat(ArrayRef<Term> query) {
    Substitution model;
    ASSERT_EQ(solver.checkPlainly(query, &model), Answer::Sat);
    expectModel(query, model);
  }

  int pick(int low, int high) { return low + int(random() % (high - low + 1)); }
  Term randomInteger(int depth);
  Term randomList(int depth);
  Term randomFormula(int depth);
  void compareWithZ3(unsigned numQueries, int numParts, int depth);

  Context context;
  Solver solver{context};
  Sort list;
  const Constructor *consConstructor;
  Term x = context.var(0, context.intSort());
  Term y = context.var(1, context.intSort());
  Term z = context.var(2, context.intSort());
  Term nil, xs, ys, zs;
  /// The same in every run, unless --gtest_random_seed is given.
  std::mt19937 random{unsigned(GTEST_FLAG_GET(random_seed)) + 1};
  bool withProducts = false;
  bool withLists = false;
};
} // namespace

Term SolverTest::randomInteger(int depth) {
  switch (pick(0, depth <= 0 ? 2 : 12)) {
  case 0:
    return number(pick(-4, 4));
  case 3:
  case 4:
  case 5:
    return context.make(pick(0, 1) != 0 ? Op::Add : Op::Sub,
                        {randomInteger(depth - 1), randomInteger(depth - 1)});
  case 6:
  case 7:
    return context.make(Op::Mul,
                        {number(pick(-3, 3)), randomInteger(depth - 1)});
  case 8:
    return context.make(
        pick(0, 1) != 0 ? Op::Div : Op::Mod,
        {randomInteger(depth - 1), number(pick(0, 1) != 0 ? pick(2, 3) : -2)});
  case 9:
    return context.make(Op::Ite, {randomFormula(0), randomInteger(depth - 1),
                                  randomInteger(depth - 1)});
  case 10:
  case 11:
    if (withLists)
      return size(randomList(1));
    if (withProducts)
      return context.make(Op::Mul,
                          {randomInteger(0), randomInteger(depth - 1)});
    [[fallthrough]];
  default:
    return context.var(pick(0, 3), context.intSort());
  }
}

Term SolverTest::randomList(int depth) {
  int kind = pick(0, depth <= 0 ? 3 : 5);
  if (kind > 3)
    return context.construct(consConstructor,
                             {randomInteger(0), randomList(depth - 1)});
  return kind == 0 ? nil : context.var(5 + kind, list);
}

Term SolverTest::randomFormula(int depth) {
  static const Op comparisons[] = {Op::Le, Op::Lt, Op::Eq, Op::Distinct};
  static const Op connectives[] = {Op::Or, Op::Or, Op::And, Op::Eq, Op::Xor};
  if (depth > 0 && pick(0, 2) != 0)
    return context.make(connectives[pick(0, 4)],
                        {randomFormula(depth - 1), randomFormula(depth - 1)});
  int kind = pick(0, 9);
  if (kind == 0)
    return context.var(pick(4, 5), context.boolSort());
  if (withLists && kind == 1)
    return context.test(consConstructor, randomList(0));
  if (withLists && kind < 6)
    return context.make(comparisons[pick(2, 3)],
                        {randomList(1), randomList(2)});
  return context.make(comparisons[pick(0, 3)],
                      {randomInteger(2), randomInteger(1)});
}

/// Z3 confirms each `Unsat`, and evaluation each `Sat`.
void SolverTest::compareWithZ3(unsigned numQueries, int numParts, int depth) {
  smt::Z3Solver z3(context);
  unsigned numSat = 0;
  unsigned numConfirmed = 0;
  for (unsigned i = 0; i < numQueries; ++i) {
    SmallVector<Term> query;
    for (int parts = pick(2, numParts); parts > 0; --parts)
      query.push_back(randomFormula(depth));
    Substitution model;
    Answer answer = solver.checkPlainly(query, &model);
    if (answer == Answer::Sat) {
      ++numSat;
      expectModel(query, model);
    } else if (answer == Answer::Unsat) {
      Answer second = z3.check(query, model, 100);
      ASSERT_NE(second, Answer::Sat) << formatTerm(context.conjunction(query));
      numConfirmed += second == Answer::Unsat ? 1 : 0;
    }
  }
  EXPECT_GT(numSat, numQueries / 5);
  EXPECT_GT(numConfirmed, numQueries / 5);
  EXPECT_GT(numSat + numConfirmed, numQueries * 85 / 100);
}

TEST_F(SolverTest, AgreesWithZ3OnConjunctions) { compareWithZ3(600, 12, 0); }
TEST_F(SolverTest, AgreesWithZ3OnDisjunctions) { compareWithZ3(300, 24, 2); }
TEST_F(SolverTest, AgreesWithZ3OnLists) {
  withLists = true;
  compareWithZ3(600, 8, 1);
}

TEST_F(SolverTest, AgreesWithZ3OnProducts) {
  withProducts = true;
  compareWithZ3(200, 12, 0);
}

TEST_F(SolverTest, KnowsParity) {
  Term even = equal(make(Op::Mod, x, number(2)), number(0));
  Term nextEven =
      equal(make(Op::Mod, make(Op::Add, x, number(1)), number(2)), number(0));
  EXPECT_TRUE(solver.isPlainlyUnsat({equal(even, nextEven)}));
  expectPlainlySat({nextEven, make(Op::Gt, x, number(7))});
}

TEST_F(SolverTest, KnowsSignsOfProducts) {
  Term negative = make(Op::Lt, make(Op::Mul, x, y), number(0));
  Term xNatural = make(Op::Ge, x, number(0));
  EXPECT_TRUE(
      solver.isPlainlyUnsat({negative, xNatural, make(Op::Ge, y, number(0))}));
  expectPlainlySat({negative, xNatural});
}

TEST_F(SolverTest, DoesNotOverflow) {
  Term big = number((int64_t(1) << 31) - 1);
  SmallVector<Term> chain{make(Op::Ge, x, number(int64_t(1) << 61))};
  for (unsigned i = 0; i < 5; ++i)
    chain.push_back(make(Op::Gt, context.var(i + 1, x->sort),
                         make(Op::Mul, big, context.var(i, x->sort))));
  EXPECT_FALSE(solver.isPlainlyUnsat(chain));
  Substitution model;
  ASSERT_EQ(solver.check(chain, &model), Answer::Sat);
  expectModel(chain, model);
}

TEST_F(SolverTest, LeavesUnspecifiedValuesOpen) {
  Term quotient = make(Op::Div, x, number(0));
  EXPECT_FALSE(solver.isUnsat({equal(quotient, number(7))}));
  EXPECT_FALSE(
      solver.isUnsat({equal(make(Op::Mod, x, number(0)), number(-1))}));
  EXPECT_FALSE(solver.isUnsat(
      {equal(xs, nil),
       equal(context.select(consConstructor, 0, xs), number(7))}));
}

TEST_F(SolverTest, BuildsDistinctLists) {
  expectPlainlySat({unequal(xs, ys), unequal(ys, zs), unequal(xs, zs),
                    unequal(xs, nil), unequal(ys, cons(x, zs)),
                    equal(size(xs), size(ys))});
  EXPECT_TRUE(solver.isPlainlyUnsat({unequal(xs, ys), equal(size(xs), size(ys)),
                                     make(Op::Lt, size(xs), number(1))}));
}

TEST_F(SolverTest, AsksZ3OfArraysAndBitVectors) {
  Term array = context.var(3, context.arraySort(x->sort, x->sort));
  Term differ = unequal(make(Op::Read, array, x), make(Op::Read, array, y));
  EXPECT_TRUE(solver.isUnsat({differ, make(Op::Le, x, y), make(Op::Le, y, x)}));
  Term bits = context.var(4, context.bitVecSort(8));
  SmallVector<Term> query{differ, equal(make(Op::BvMul, bits, bits),
                                        context.bitVec(Integer(201), 8))};
  EXPECT_EQ(solver.checkPlainly(query), Answer::Unknown);
  Substitution model;
  ASSERT_EQ(solver.check(query, &model), Answer::Sat);
  expectModel(query, model);
  EXPECT_EQ(solver.checkPlainly(query), Answer::Unknown);
}

TEST_F(SolverTest, WritesObligationsThatZ3Confirms) {
  withLists = true;
  std::vector<Obligation> obligations;
  solver.observe(
      [&](ArrayRef<Term> query) { obligations.push_back(query.vec()); });
  while (obligations.size() < 60)
    solver.isUnsat({randomFormula(0), randomFormula(0), randomFormula(1)});
  std::string expected;
  for (size_t i = 0; i < obligations.size(); ++i)
    expected += "unsat\n";
  obligations.push_back({make(Op::Lt, x, y)});
  std::string script;
  llvm::raw_string_ostream os(script);
  writeObligations(context, os, obligations);
  smt::Z3Bridge z3(context);
  EXPECT_EQ(Z3_eval_smtlib2_string(z3.get(), script.c_str()),
            expected + "sat\n");
}

TEST_F(SolverTest, ObservesProofsOnly) {
  unsigned numSeen = 0;
  solver.observe([&](ArrayRef<Term> query) { numSeen += query.size(); });
  EXPECT_FALSE(solver.isUnsat({make(Op::Lt, x, y)}));
  for (unsigned repeat = 0; repeat < 2; ++repeat)
    EXPECT_TRUE(solver.isUnsat({make(Op::Lt, x, z), make(Op::Lt, z, x)}));
  EXPECT_EQ(numSeen, 4U);
}
