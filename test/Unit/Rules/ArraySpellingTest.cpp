//===- ArraySpellingTest.cpp - Arrays as the arguments of ground atoms ----===//

#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Rules/Refutation.h"
#include "gtest/gtest.h"

using namespace chc;

/// Whether `p(derived)` is accepted as the premise `p(needed)`, where both are
/// made from the array `z` of zeros.
static bool accepts(const std::string &derived, const std::string &needed) {
  Context context;
  Problem problem = llvm::cantFail(importSmtLib(
      context,
      context.intern(
          "(declare-fun p ((Array Int Int)) Bool)"
          "(define-fun z () (Array Int Int) ((as const (Array Int Int)) 0))"
          "(assert (p " +
          derived + "))(assert (=> (p " + needed + ") false))"),
      "test"));
  return llvm::expectedToOptional(
             checkRefutation(context, problem, {{0, {}}, {1, {}}}))
      .has_value();
}

TEST(ArraySpellingTest, PremisesAreComparedByValue) {
  EXPECT_TRUE(
      accepts("(store (store z 1 5) 2 6)", "(store (store z 2 6) 1 5)"));
  EXPECT_TRUE(accepts("(store z 1 0)", "z"));
  EXPECT_FALSE(accepts("(store z 1 5)", "(store z 1 6)"));
  EXPECT_FALSE(accepts("(store z 1 5)", "z"));
}
