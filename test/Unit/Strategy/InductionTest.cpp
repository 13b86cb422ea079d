//===- InductionTest.cpp - Goals that another strategy has proved ---------===//

#include "chc/Strategy/Induction.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Strategy/Elimination.h"
#include "chc/Strategy/IntegerBackEnd.h"
#include "gtest/gtest.h"

using namespace chc;

TEST(InductionTest, AnAdoptedClaimClosesItsGoalWithoutSearch) {
  Context context;
  Solver solver(context);
  Problem problem = cantFail(importProlog(context, R"(
    items([], 0).
    items([_|Xs], N + 1) :- items(Xs, N).
    false :- N < 0, items(_, N).
  )",
                                          "items"));
  Program program(Theory::create(context, solver, problem), true);
  Theory &theory = program.theory();
  InductionProver prover(program);
  Budget none(context, 0);
  std::unique_ptr<Derivation> goals = prover.closeGoals({0, 0}, none);
  ASSERT_EQ(goals->openClauses().size(), 1U);

  Clause claim = prover.claimFor((*goals)[goals->openClauses()[0]].clause);
  program.analyze(Budget(context, 100));
  std::unique_ptr<Derivation> derivation =
      cantFail(eliminateDatatypes(program, {}, Budget(context, 100), &claim));
  Problem derived = theory.derivedProblem(*derivation);
  derived.clauses.emplace_back().body = {claim.head};
  HornResult found = findModel(context, solver, makeProblem(derived.clauses),
                               {}, Budget(context, 100));
  ASSERT_EQ(found.answer, Answer::Sat);
  ASSERT_FALSE(llvm::errorToBool(theory.establish(derivation, found.model)));
  EXPECT_FALSE(prover.proveGoals({0, 0}, none));
  prover.adopt(claim);
  EXPECT_TRUE(prover.proveGoals({0, 0}, none));
}
