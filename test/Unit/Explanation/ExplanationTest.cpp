//===- ExplanationTest.cpp - Tests of explanations ------------------------===//

#include "chc/Explanation/Explanation.h"
#include "../../../lib/Explanation/Nesting.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Logic/Unify.h"
#include "gtest/gtest.h"

using namespace chc;

/// The text of the lemma `false :- body`, in which all but `r` are functions.
static std::string describe(StringRef body) {
  Context context;
  std::string text = ":- pred flip(list(int),list(int)). :- pred f(int,int). "
                     ":- pred g(int,int). :- pred h(int,int,int). :- pred "
                     "ok(int,bool). :- pred r(int,int). false :- " +
                     body.str() + ".";
  llvm::Expected<Problem> problem = importProlog(context, text, "test");
  if (!problem)
    return toString(problem.takeError());
  Statement statement;
  statement.name = "l";
  statement.premises = problem->clauses.at(0);
  statement.conclusion = context.boolean(false);
  Substitution solution;
  EXPECT_TRUE(solveEqualities(context, statement.premises, solution));
  makeImplication(context, statement, [](Predicate predicate) {
    return predicate->name == "r" ? std::nullopt
                                  : std::optional(predicate->arity() - 1);
  });
  return formatStatement(statement);
}

TEST(Explanation, NestsCallsInAnyOrder) {
  EXPECT_EQ(describe("f(A,B), h(X,0,A), g(X,C), B =\\= C, r(B,X)"),
            "r(f(h(X,0)),X) ==> f(h(X,0)) = g(X)");
}

TEST(Explanation, KeepsRelationsAndUnusedCallsAsPremises) {
  EXPECT_EQ(describe("r(X,Y), f(Y,Z), g(X,U), Z > 3"),
            "r(X,Y), g(X,U) ==> f(Y)=<3");
}

TEST(Explanation, KeepsTwoResultsOfOneCallApart) {
  EXPECT_EQ(describe("f(X,A), f(X,B), A =\\= B"), "f(X,A), f(X,B) ==> A = B");
}

TEST(Explanation, ReadsBooleanResultsAsFormulas) {
  EXPECT_EQ(describe("ok(L,true), f(L,M), ok(M,false)"),
            "ok(L)=true ==> ok(f(L))=true");
}

TEST(Explanation, PutsTheCallFirstInAnEquation) {
  EXPECT_EQ(describe("X \\= Z, flip(X,Y), flip(Y,Z)"), "flip(flip(X)) = X");
}

TEST(Explanation, CutsCyclesOfCalls) {
  EXPECT_EQ(describe("f(X,Y), g(Y,X)"), "X=\\=g(f(X))");
}

TEST(Explanation, LeavesAClauseWithNothingToNegate) {
  EXPECT_EQ(describe("r(X,X)"), "false :- r(X,X).");
}
