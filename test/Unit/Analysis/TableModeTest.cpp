//===- TableModeTest.cpp - Running tables over an enumeration -------------===//

#include "chc/Analysis/Evaluator.h"
#include "chc/Frontend/Prolog/Import.h"
#include "gtest/gtest.h"

using namespace chc;

TEST(TableModeTest, NoRowIsLost) {
  Context context;
  Problem problem = llvm::cantFail(importProlog(context, R"(
    other(a, b). other(a, c). other(b, a). other(b, c). other(c, a).
    other(c, b).
    false :- other(a, b), other(b, c), other(c, a), other(c, b).)",
                                                "test"));
  Evaluator evaluator(context, problem, {});
  EXPECT_TRUE(evaluator.canSatisfy(problem.clauses.back(), 1));
}
