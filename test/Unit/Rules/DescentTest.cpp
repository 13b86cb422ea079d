//===- DescentTest.cpp - The size-change termination test -----------------===//

#include "chc/Rules/Descent.h"
#include "gtest/gtest.h"

using namespace chc;

/// A call between two nodes of one quantity each.
static SizeChangeGraph call(unsigned source, unsigned target, bool falls) {
  SizeChangeGraph graph{source, target, {{}}};
  graph.arcs[0].add(0, falls);
  return graph;
}

TEST(DescentTest, OnlyCyclesMustDescend) {
  EXPECT_FALSE(findCycleWithoutDescent({call(0, 1, false), call(1, 1, true),
                                        call(1, 2, false), call(0, 2, false),
                                        call(2, 3, false), call(3, 2, true)}));
}

TEST(DescentTest, FindsACycleThatNoOtherNodeReaches) {
  std::optional<unsigned> node = findCycleWithoutDescent(
      {call(0, 0, true), call(7, 8, false), call(8, 9, false),
       call(9, 7, false), call(9, 0, true)});
  EXPECT_GE(node.value_or(0), 7U);
}

TEST(DescentTest, EachOfTwoCallsBetweenTheSameNodesCounts) {
  EXPECT_TRUE(findCycleWithoutDescent(
      {call(0, 1, true), call(0, 1, false), call(1, 0, false)}));
}

TEST(DescentTest, TakesALongChainOfRecursions) {
  std::vector<SizeChangeGraph> graphs;
  for (unsigned node = 0; node < 50000; ++node)
    graphs.insert(graphs.end(),
                  {call(node, node, true), call(node, node + 1, false)});
  EXPECT_FALSE(findCycleWithoutDescent(graphs));
  graphs.push_back(call(50000, 50000, false));
  EXPECT_EQ(findCycleWithoutDescent(graphs), 50000U);
}

TEST(DescentTest, TakesALargeMutualRecursion) {
  constexpr unsigned size = 2000;
  std::vector<SizeChangeGraph> graphs;
  for (unsigned node = 0; node < size; ++node)
    graphs.push_back(call(node, (node + 1) % size, true));
  EXPECT_FALSE(findCycleWithoutDescent(graphs));
  graphs.push_back(call(5, 5, false));
  EXPECT_TRUE(findCycleWithoutDescent(graphs));
}

TEST(DescentTest, AFirstQuantityBelowAnotherIsNoDescent) {
  SizeChangeGraph graph{0, 0, {{}, {}}};
  graph.arcs[0].add(1, /*strict=*/true);
  EXPECT_TRUE(findCycleWithoutDescent({graph}));
}
