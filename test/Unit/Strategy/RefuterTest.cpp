//===- RefuterTest.cpp - Counterexamples of each hard kind ----------------===//

#include "chc/Strategy/Refuter.h"
#include "../../../lib/Strategy/Refutation/RefuterSupport.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Logic/Format.h"
#include "gtest/gtest.h"

using namespace chc;

namespace {
class RefuterTest : public testing::Test {
protected:
  /// Reads SMT-LIB if the text starts with a parenthesis, and else Prolog.
  void read(const std::string &text) {
    auto *importer = text[0] == '(' ? importSmtLib : importProlog;
    llvm::Expected<Problem> parsed =
        importer(context, context.intern(text), "test");
    ASSERT_TRUE(bool(parsed)) << llvm::toString(parsed.takeError());
    problem = std::move(*parsed);
  }

  /// Checks the refutation again, and keeps its atoms.
  bool accept(const std::optional<Refutation> &steps) {
    atoms.clear();
    if (!steps)
      return false;
    llvm::Expected<std::vector<GroundFact>> facts =
        checkRefutation(context, problem, *steps);
    if (!facts) {
      ADD_FAILURE() << llvm::toString(facts.takeError());
      return false;
    }
    for (const GroundFact &fact : ArrayRef(*facts).drop_back())
      atoms.push_back(formatAtom(fact.head));
    return true;
  }

  bool refutes(const std::string &text, double milliseconds = 1000) {
    read(text);
    Budget budget(context, milliseconds);
    bool found = accept(refute(context, solver, problem, budget));
    endedEarly = !budget.exhausted();
    return found;
  }

  bool derives(const std::string &atom) const {
    return llvm::is_contained(atoms, atom);
  }

  Context context;
  Solver solver{context};
  Problem problem;
  std::vector<std::string> atoms;
  bool endedEarly = false;
};
} // namespace

static constexpr const char *lists = R"(
  size([], 0).
  size([_|T], N) :- N = M + 1, size(T, M).
  join([], L, L).
  join([X|T], L, [X|R]) :- join(T, L, R).
)";

static std::string withLists(const char *clauses) {
  return std::string(lists) + clauses;
}

TEST_F(RefuterTest, FindsASmallDerivation) {
  ASSERT_TRUE(
      refutes(withLists("false :- C \\= D, join(A,B,C), join(B,A,D).")));
  EXPECT_EQ(atoms.size(), 4U);
}

TEST_F(RefuterTest, RelationThatIsNoFunction) {
  EXPECT_TRUE(refutes(R"(
    pick([X|_], X).
    pick([_|T], X) :- pick(T, X).
    false :- X > Y + 7, pick(L, X), pick(L, Y).)"));
}

TEST_F(RefuterTest, RareConstants) {
  ASSERT_TRUE(refutes(R"(
    sum([], 0).
    sum([X|T], S) :- X =\= 40302010, S = X + R, sum(T, R).
    sum([40302010|T], S) :- sum(T, S).
    false :- S =\= X, sum([X], S).)"));
  EXPECT_TRUE(derives("sum([40302010],0)"));
  ASSERT_TRUE(refutes(R"(
    twice(X, Y) :- Y = 2 * X.
    false :- Y = 200000000000000000000000000, twice(X, Y).)"));
  EXPECT_TRUE(derives(
      "twice(100000000000000000000000000,200000000000000000000000000)"));
}

TEST_F(RefuterTest, NumbersThatOutgrowAWord) {
  ASSERT_TRUE(refutes(R"(
    power(0, 1).
    power(N, P) :- N > 0, M = N - 1, P = 1000 * Q, power(M, Q).
    false :- power(8, P).)"));
  EXPECT_TRUE(derives("power(8,1000000000000000000000000)"));
}

TEST_F(RefuterTest, LongLists) {
  ASSERT_TRUE(refutes(withLists(R"(
    capped([], 0).
    capped([_|T], N) :- M < 70, N = M + 1, capped(T, M).
    capped([_|T], 70) :- capped(T, 70).
    false :- M =\= N, size(L, M), capped(L, N).)")));
  EXPECT_EQ(atoms.size(), 144U);
  EXPECT_TRUE(refutes(withLists("false :- size(L, 300).")));
}

TEST_F(RefuterTest, ClausesThatLoop) {
  EXPECT_TRUE(refutes(withLists(R"(
    spin(L) :- spin(L).
    spin(L) :- spin([1,2|L]).
    spin(L) :- size(L, 9).
    false :- spin([5]).)")));
  // The first goal takes forced steps for ever.
  EXPECT_TRUE(refutes(withLists(R"(
    false :- join(L, [1], L).
    false :- N > 3, size(L, N).)")));
}

TEST_F(RefuterTest, ColoursAGraph) {
  // A wheel with an even rim needs three colours, and one with an odd rim four.
  auto wheel = [](unsigned rim) {
    std::string text = R"(
      at([C|_], 0, C).
      at([_|T], I, C) :- I > 0, J = I - 1, at(T, J, C).
      paints([]).
      paints([C|T]) :- C >= 0, C < 3, paints(T).
      edge(L, I, J) :- C =\= D, at(L, I, C), at(L, J, D).
      spokes(_, 1).
      spokes(L, I) :- I > 1, J = I - 1, edge(L, 0, I), edge(L, I, J),
                      spokes(L, J).
      false :- paints(L), spokes(L, N), edge(L, 0, 1), edge(L, 1, N), N = )";
    return text + std::to_string(rim) + ".";
  };
  EXPECT_TRUE(refutes(wheel(20)));
  EXPECT_FALSE(refutes(wheel(5), 20));
}

static constexpr const char *peano =
    "(declare-datatypes ((N 0)) (((z) (s (p N)))))"
    "(declare-fun apart (N N) Bool)"
    "(assert (forall ((x N)) (apart z (s x))))"
    "(assert (forall ((x N)) (apart (s x) z)))";

TEST_F(RefuterTest, DisequalityAsAPredicate) {
  std::string apart = std::string(peano) +
                      "(assert (forall ((x N) (y N))"
                      "  (=> (apart x y) (apart (s x) (s y)))))";
  ASSERT_TRUE(refutes(apart + "(assert (forall ((x N) (y N) (w N))"
                              "  (=> (and (apart (s x) (s y)) (apart y w)"
                              "           (apart x w)) false)))"));
  EXPECT_GE(atoms.size(), 3U);
  EXPECT_FALSE(
      refutes(apart + "(assert (forall ((x N)) (=> (apart x x) false)))"));
  EXPECT_TRUE(endedEarly);
}

TEST_F(RefuterTest, PredicateThatOnlyLooksLikeDisequality) {
  EXPECT_TRUE(refutes(std::string(peano) +
                      "(assert (forall ((x N) (y N))"
                      "  (=> (apart x (s y)) (apart (s x) (s y)))))"
                      "(assert (forall ((x N)) (=> (apart x x) false)))"));
}

static constexpr const char *records =
    "(declare-datatypes ((L 0) (R 0))"
    "  (((nil) (cons (hd Int) (tl L))) ((pair (fst Int) (snd L)))))"
    "(declare-fun q (R) Bool)";

TEST_F(RefuterTest, SelectorsTestersAndNestedFormulas) {
  EXPECT_TRUE(refutes(
      std::string(records) +
      "(assert (forall ((r R)) (=> (or (< (fst r) (- 5)) ((_ is nil) (snd r)))"
      "                            (q r))))"
      "(assert (forall ((r R)) (=> (and (q r) ((_ is cons) (snd r))"
      "  (= (hd (snd r)) (ite (> (fst r) 0) 1 (* (fst r) (fst r))))) "
      "false)))"));
}

TEST_F(RefuterTest, NeverReliesOnAnUnspecifiedValue) {
  EXPECT_FALSE(refutes(std::string(records) +
                           "(assert (q (pair 0 nil)))"
                           "(assert (forall ((r R))"
                           "  (=> (and (q r) (= (hd (snd r)) 3)) false)))",
                       20));
}

TEST_F(RefuterTest, ArraysAndBitVectors) {
  EXPECT_TRUE(refutes(
      "(declare-fun f ((Array Int Int) Int) Bool)"
      "(assert (forall ((a (Array Int Int))) (=> (= (select a 2) 0) (f a 0))))"
      "(assert (forall ((a (Array Int Int)) (i Int))"
      "  (=> (f a i) (f (store a i (* 7 i)) (+ i 1)))))"
      "(assert (forall ((a (Array Int Int)) (i Int))"
      "  (=> (and (f a i) (= (select a 2) 14)) false)))"));
  EXPECT_TRUE(refutes(
      "(declare-fun g ((_ BitVec 8)) Bool) (assert (g #x03))"
      "(assert (forall ((x (_ BitVec 8))) (=> (g x) (g (bvmul x #x05)))))"
      "(assert (forall ((x (_ BitVec 8))) (=> (and (g x) (= x #x77)) "
      "false)))"));
}

TEST_F(RefuterTest, StopsWhenNothingIsLeft) {
  EXPECT_FALSE(refutes(withLists("false :- N < 0, size(L, N).")));
  EXPECT_TRUE(endedEarly);
  EXPECT_FALSE(refutes(withLists("false :- L = [1|L], size(L, N).")));
  EXPECT_TRUE(endedEarly);
}

TEST_F(RefuterTest, KeepsToItsBudget) {
  uint64_t before = context.work();
  EXPECT_FALSE(refutes(withLists("false :- A \\= B, join(A, [], B)."), 30));
  EXPECT_FALSE(endedEarly);
  EXPECT_LT(context.work() - before, 45 * Context::workPerMillisecond);
}

/// A matcher by derivatives, and an expression for it to find.
static constexpr const char *matcher = R"(
  nullable(none, 0). nullable(unit, 1). nullable(sym(_), 0).
  nullable(star(_), 1).
  nullable(seq(P,Q), B) :- nullable(P, C), nullable(Q, D), both(C, D, B).
  nullable(alt(P,Q), B) :- nullable(P, C), nullable(Q, D), either(C, D, B).
  both(0, _, 0). both(1, B, B). either(0, B, B). either(1, _, 1).
  after(none, _, none). after(unit, _, none). after(sym(X), X, unit).
  after(sym(X), Y, none) :- X =\= Y.
  after(star(P), X, seq(R,star(P))) :- after(P, X, R).
  after(alt(P,Q), X, alt(R,S)) :- after(P, X, R), after(Q, X, S).
  after(seq(P,Q), X, seq(R,Q)) :- nullable(P, 0), after(P, X, R).
  after(seq(P,Q), X, alt(seq(R,Q),S)) :-
    nullable(P, 1), after(P, X, R), after(Q, X, S).
  matches(P, [], B) :- nullable(P, B).
  matches(P, [X|T], B) :- after(P, X, Q), matches(Q, T, B).
  false :- matches(P, [0,1,1], 1), matches(P, [2], 0).
)";

TEST_F(RefuterTest, FindsAnExpressionAndRepeatsItself) {
  ASSERT_TRUE(refutes(matcher));
  std::vector<std::string> first = atoms;
  ASSERT_TRUE(refutes(matcher));
  EXPECT_EQ(atoms, first);
}

TEST_F(RefuterTest, FollowsHints) {
  // Forty choices among three, of which the goal tells nothing.
  read(R"(
    walk(0, 1).
    walk(J, Y) :- J = I + 1, Y = (3 * X + 1) mod 1000003, walk(I, X).
    walk(J, Y) :- J = I + 1, Y = (5 * X + 2) mod 1000003, walk(I, X).
    walk(J, Y) :- J = I + 1, Y = (7 * X + 3) mod 1000003, walk(I, X).
    false :- walk(40, 1).)");
  Predicate walk = problem.clauses[0].head.predicate;
  std::vector<Atom> hints;
  int64_t value = 1;
  for (int64_t i = 1; i <= 40; ++i) {
    value = ((3 + 2 * (i % 3)) * value + 1 + i % 3) % 1000003;
    hints.push_back({walk, {context.integer(i), context.integer(value)}});
  }
  problem.clauses.back().body[0] = hints.back();
  // One is false, one lacks an argument, and one is missing.
  hints.erase(hints.begin() + 20);
  hints.insert(hints.begin(), {walk, {context.integer(0), context.integer(9)}});
  hints.insert(hints.begin(), {walk, {context.integer(0), nullptr}});
  ASSERT_TRUE(accept(
      refuteWithHints(context, solver, problem, hints, Budget(context, 3000))));
  EXPECT_EQ(atoms.size(), 41U);
}

TEST_F(RefuterTest, ShrinksTheInputsOfTheGoal) {
  read(withLists(R"(
    has([X|_], X).
    has([_|T], X) :- has(T, X).
    bad :- size(L, N), has(L, 7).
    false :- bad.
    long :- size([3,9,8,7,6], 5), has([3,9,8,7,6], 7).)"));
  std::optional<Refutation> steps =
      refuteWithHints(context, solver, problem, problem.clauses.back().body,
                      Budget(context, 50));
  ASSERT_TRUE(accept(steps));
  ASSERT_TRUE(derives("size([3,9,8,7,6],5)"));
  narrowing::Program program(context, problem);
  program.procedureOf(problem.clauses[0].head.predicate).mode = Mode{2};
  narrowing::ResidualSolver residuals(program, solver);
  ASSERT_TRUE(accept(shrink(program, residuals, *steps, Budget(context, 50))));
  EXPECT_EQ(atoms.size(), 4U);
  EXPECT_TRUE(derives("size([7],1)"));
}

TEST_F(RefuterTest, DeeplySharedTerms) {
  std::string text = "(declare-datatypes ((T 0)) (((leaf) (node (l T) (r T)))))"
                     "(declare-fun t (T) Bool) (assert (forall ((x T)) ";
  for (unsigned i = 0; i < 50; ++i)
    text += "(let ((x (node x x))) ";
  text += "(t x)" + std::string(52, ')');
  read(text + "(assert (forall ((x T)) (=> (t x) false)))");
  EXPECT_TRUE(refute(context, solver, problem, Budget(context, 1000)));
}

TEST_F(RefuterTest, DoesNotTrustHints) {
  read(withLists("false :- size([4], 2)."));
  EXPECT_FALSE(refuteWithHints(context, solver, problem,
                               problem.clauses.back().body,
                               Budget(context, 50)));
}
