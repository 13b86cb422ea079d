//===- ErrorTest.cpp - Errors that carry a location -----------------------===//

#include "chc/Logic/Error.h"
#include "gtest/gtest.h"

using namespace chc;

TEST(ErrorTest, StartsWithItsLocation) {
  EXPECT_EQ(toString(makeError({"a.pl", 3, 7}, "no")), "a.pl:3:7: no");
}

TEST(ErrorTest, OmitsAnUnknownLocation) {
  EXPECT_EQ(toString(makeError("no")), "no");
}
