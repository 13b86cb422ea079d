//===- FormulaTest.cpp - Tests of the making of clauses -------------------===//

#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Logic/Format.h"
#include "gtest/gtest.h"

using namespace chc;

static std::vector<std::string> clausesOf(const llvm::Twine &script) {
  Context context;
  Problem problem = llvm::cantFail(importSmtLib(
      context,
      ("(declare-fun p (Int) Bool)(declare-fun q (Int) Bool)" + script).str(),
      "in"));
  std::vector<std::string> clauses;
  for (const Clause &clause : problem.clauses)
    clauses.push_back(formatClause(clause));
  return clauses;
}

TEST(Formula, NamesWhatWouldGiveTooManyClauses) {
  std::vector<std::string> clauses =
      clausesOf("(assert (forall ((x Int) (y Int)) (=> (and"
                " (or (p x) (exists ((z Int)) (and (q z) (< y z))))"
                " (or (p 1) (q 1) (p 2) (q 2)) (or (p 3) (q 3) (p 4) (q 4)))"
                " (and (p y) (> y 0)))))");
  ASSERT_EQ(clauses.size(), 13U);
  EXPECT_EQ(clauses[0], "aux5(Y) :- aux2(X,Y), aux3, aux4.");
  EXPECT_EQ(clauses[1], "aux2(X,Y) :- p(X).");
  EXPECT_EQ(clauses[2], "aux2(X,Y) :- Y<Z, q(Z).");
  EXPECT_EQ(clauses[11], "p(Y) :- aux5(Y).");
  EXPECT_EQ(clauses[12], "false :- Y=<0, aux5(Y).");
}

TEST(Formula, EachCallOfADefinitionBindsItsOwnVariables) {
  EXPECT_EQ(
      clausesOf("(define-fun f ((x Int)) Bool (exists ((k Int)) (p (+ k x))))"
                "(assert (not (and (f 1) (f 2))))")[0],
      "false :- p(K+1), p(K1+2).");
}

TEST(Formula, LetBindsInParallel) {
  EXPECT_EQ(
      clausesOf(
          "(assert (forall ((x Int) (y Int)) (let ((x y) (y x)) (p (- x y)))))")
          [0],
      "p(Y-X).");
}

TEST(Formula, ADefinitionIgnoresLaterDeclarations) {
  EXPECT_EQ(
      clausesOf(
          "(define-fun f ((x Int)) Int (abs x))"
          "(define-fun abs ((x Int)) Int 7)(assert (p (+ (f 1) (abs 1))))")[0],
      "p(abs(1)+7).");
}
