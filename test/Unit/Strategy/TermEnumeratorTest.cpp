//===- TermEnumeratorTest.cpp - Conjectures from small terms --------------===//

#include "../../../lib/Strategy/Induction/TermEnumerator.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Logic/Format.h"
#include "gtest/gtest.h"

using namespace chc;

static constexpr llvm::StringLiteral lists = R"(
  join([], B, B).
  join([X|A], B, [X|C]) :- join(A, B, C).
  mirror([], []).
  mirror([X|A], C) :- mirror(A, B), join(B, [X], C).
)";

/// The conjectures up to size 5, when each turn has so many milliseconds.
static std::vector<std::string> conjectures(double milliseconds,
                                            unsigned &numTurns) {
  Context context;
  Solver solver(context);
  Problem problem = cantFail(importProlog(context, lists, "lists"));
  Program program(Theory::create(context, solver, problem), true);
  TermEnumerator enumerator(program, problem.predicates);
  std::vector<std::string> found;
  for (numTurns = 0; enumerator.size() < 5 || enumerator.isInterrupted();
       ++numTurns)
    for (const Clause &body : enumerator.advance(Budget(context, milliseconds)))
      found.push_back(formatClause(body));
  return found;
}

TEST(TermEnumeratorTest, GoesOnWhereItsBudgetRanOut) {
  unsigned numTurns = 0;
  std::vector<std::string> whole = conjectures(1000, numTurns);
  EXPECT_EQ(numTurns, 5U);
  ASSERT_FALSE(whole.empty());
  std::vector<std::string> pieces = conjectures(0.01, numTurns);
  EXPECT_GT(numTurns, 20U);
  for (const std::string &conjecture : whole)
    EXPECT_TRUE(llvm::is_contained(pieces, conjecture)) << conjecture;
}
