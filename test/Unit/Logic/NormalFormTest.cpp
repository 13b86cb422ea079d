//===- NormalFormTest.cpp - The normal form against evaluation ------------===//

#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"
#include "gtest/gtest.h"

#include <random>

using namespace chc;

namespace {
class NormalFormTest : public testing::Test {
protected:
  NormalFormTest() {
    list = declareList(integers);
    sorts = {integers,
             booleans,
             list,
             bits,
             context.arraySort(integers, bits),
             context.arraySort(booleans, integers)};
    for (Sort sort : sorts)
      for (unsigned i = 0; i < varsPerSort; ++i)
        vars.push_back(context.var(vars.size(), sort));
  }

  Sort declareList(Sort element) {
    SortNode *sort = context.declareDatatype("list");
    context.addConstructor(sort, "nil", {});
    context.addConstructor(sort, "cons", {{"head", element}, {"tail", sort}});
    llvm::cantFail(context.finishDatatypes(sort, {}));
    return sort;
  }

  unsigned below(unsigned limit) { return random() % limit; }
  Op oneOf(ArrayRef<Op> ops) { return ops[below(ops.size())]; }
  Term variable(Sort sort) {
    return vars[(llvm::find(sorts, sort) - sorts.begin()) * varsPerSort +
                below(varsPerSort)];
  }
  Term apply(Op op, ArrayRef<Sort> argSorts, unsigned depth) {
    SmallVector<Term> args;
    for (Sort sort : argSorts)
      args.push_back(term(sort, depth));
    return context.make(op, args);
  }
  Term value(Sort sort);
  Term formula(unsigned depth);
  Term number(unsigned depth);
  Term term(Sort sort, unsigned depth);
  Substitution valuation();
  void expectStable(Term normal);

  static constexpr unsigned varsPerSort = 3;
  Context context;
  std::mt19937 random{1};
  Sort integers = context.intSort();
  Sort booleans = context.boolSort();
  Sort bits = context.bitVecSort(3);
  Sort list;
  std::vector<Sort> sorts;
  std::vector<Term> vars;
};
} // namespace

Term NormalFormTest::value(Sort sort) {
  if (sort == booleans)
    return context.boolean(below(2) == 0);
  if (sort == bits)
    return context.bitVec(Integer(below(8)), 3);
  if (sort == integers) {
    // Some lie where machine integers end.
    Integer offset(below(12) == 0 ? (below(2) == 0 ? INT64_MAX : INT64_MIN)
                                  : 0);
    return context.integer(offset + int64_t(below(7)) - 3);
  }
  if (sort == list)
    return below(2) == 0 ? context.construct(list->constructors[0], {})
                         : context.construct(list->constructors[1],
                                             {value(integers), value(list)});
  if (below(2) == 0)
    return context.constArray(sort, value(sort->element));
  return context.make(Op::Write,
                      {value(sort), value(sort->index), value(sort->element)});
}

Term NormalFormTest::formula(unsigned depth) {
  Sort any = sorts[below(sorts.size())];
  switch (below(8)) {
  case 0:
    return apply(Op::Not, booleans, depth);
  case 1:
  case 2:
    return apply(oneOf({Op::And, Op::Or, Op::Implies, Op::Xor}),
                 {booleans, booleans}, depth);
  case 3:
    return apply(Op::Eq, {any, any}, depth);
  case 4:
    return apply(Op::Distinct, {any, any, any}, depth);
  case 5: {
    const Constructor *constructor = list->constructors[below(2)];
    return below(2) == 0
               ? context.test(constructor, term(list, depth))
               : apply(oneOf({Op::BvUlt, Op::BvSle}), {bits, bits}, depth);
  }
  default:
    return apply(oneOf({Op::Le, Op::Lt, Op::Ge, Op::Gt, Op::Eq, Op::Distinct}),
                 {integers, integers}, depth);
  }
}

Term NormalFormTest::number(unsigned depth) {
  switch (below(12)) {
  case 0:
    return apply(Op::Abs, integers, depth);
  case 1:
    return apply(Op::Size, list, depth);
  case 2:
    return context.select(list->constructors[1], 0, term(list, depth));
  case 3:
    return apply(Op::Read, {sorts[5], booleans}, depth);
  case 4:
    return apply(Op::BvToInt, bits, depth);
  case 5:
  case 6: {
    Op op = oneOf({Op::Mul, Op::Div, Op::Mod});
    return context.make(op, {term(integers, depth), value(integers)});
  }
  default:
    return apply(oneOf({Op::Add, Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod}),
                 {integers, integers}, depth);
  }
}

Term NormalFormTest::term(Sort sort, unsigned depth) {
  if (depth-- == 0 || below(6) == 0)
    return below(3) == 0 ? value(sort) : variable(sort);
  if (below(10) == 0)
    return apply(Op::Ite, {booleans, sort, sort}, depth);
  if (sort == booleans)
    return formula(depth);
  if (sort == integers)
    return number(depth);
  if (sort == list)
    return below(4) == 0
               ? context.select(list->constructors[1], 1, term(list, depth))
               : context.construct(list->constructors[1],
                                   {term(integers, depth), term(list, depth)});
  if (sort != bits)
    return apply(Op::Write, {sort, sort->index, sort->element}, depth);
  if (below(3) == 0)
    return apply(Op::Read, {sorts[4], integers}, depth);
  return apply(oneOf({Op::BvAdd, Op::BvSDiv, Op::BvSMod, Op::BvAShr}),
               {bits, bits}, depth);
}

Substitution NormalFormTest::valuation() {
  Substitution values;
  for (Term var : vars)
    values.push_back(value(var->sort));
  return values;
}

/// A checker reads normal forms without the cache of the run that wrote them.
void NormalFormTest::expectStable(Term normal) {
  walk(normal, [](Term sub) {
    if (sub->numArgs != 0)
      sub->normal = nullptr;
    return true;
  });
  EXPECT_EQ(simplify(context, normal), normal) << formatTerm(normal);
}

TEST_F(NormalFormTest, SimplifyKeepsTheValue) {
  unsigned compared = 0;
  for (unsigned round = 0; round < 6000; ++round) {
    Term original = term(sorts[below(3) == 0 ? below(6) : below(2)], 4);
    Term normal = simplify(context, original);
    for (unsigned i = 0; i < 4; ++i) {
      Substitution values = valuation();
      Term before = evaluate(context, original, values);
      Term after = evaluate(context, normal, values);
      if (!before || !after)
        continue;
      ++compared;
      ASSERT_NE(valuesEqual(before, after), false)
          << formatTerm(original) << " became " << formatTerm(normal);
    }
  }
  EXPECT_GT(compared, 12000U);
}

TEST_F(NormalFormTest, NormalFormsDoNotDependOnTheCache) {
  for (unsigned round = 0; round < 4000 && !HasFailure(); ++round)
    expectStable(simplify(context, term(sorts[below(2)], 4)));
}

TEST_F(NormalFormTest, LargeProductsDoNotDependOnTheCache) {
  auto times = [&](Term a, Term b) {
    return simplify(context, context.make(Op::Mul, {a, b}));
  };
  SmallVector<Term> factors{vars[0], vars[1]};
  for (unsigned first : {100, 200}) {
    SmallVector<Term> parts;
    for (unsigned i = 0; i < 70; ++i)
      parts.push_back(context.var(first + i, integers));
    factors.push_back(context.make(Op::Add, parts));
    factors.push_back(context.make(Op::Div, {factors.back(), vars[0]}));
  }
  for (Term a : factors)
    for (Term b : factors)
      for (Term c : factors)
        expectStable(times(times(a, b), c));
}

TEST_F(NormalFormTest, SolveEqualitiesKeepsTheSolutions) {
  unsigned counts[2] = {};
  for (unsigned round = 0; round < 5000; ++round) {
    SmallVector<Term> parts;
    for (unsigned i = 1 + below(4); i > 0; --i) {
      Sort sort = sorts[below(3) == 0 ? below(6) : 0];
      Op op = sort == integers ? oneOf({Op::Eq, Op::Le, Op::Ge, Op::Distinct})
                               : Op::Eq;
      parts.push_back(below(3) == 0 ? term(booleans, 2)
                                    : context.make(op, {variable(sort),
                                                        term(sort, below(3))}));
    }
    Term original = context.conjunction(parts);
    Substitution solution;
    if (!solveEqualities(context, parts, solution, vars[below(3)]))
      parts = {context.boolean(false)};
    for (auto [var, replacement] : llvm::zip(vars, solution)) {
      if (!replacement)
        continue;
      ASSERT_EQ(substitute(context, replacement, solution), replacement);
      parts.push_back(context.equal(var, replacement));
    }
    Term solved = context.conjunction(parts);

    for (unsigned i = 0; i < 8; ++i) {
      // Random values seldom satisfy an equation: half are made to.
      Substitution values = valuation();
      for (auto [entry, replacement] : llvm::zip(values, solution))
        if (replacement && i % 2 == 0)
          entry = evaluate(context, replacement, values);
      Term before = evaluate(context, original, values);
      Term after = evaluate(context, solved, values);
      if (!before || !after)
        continue;
      ++counts[before->isTrue() ? 1 : 0];
      ASSERT_EQ(before, after)
          << formatTerm(original) << " became " << formatTerm(solved);
    }
  }
  EXPECT_GT(counts[0], 5000U);
  EXPECT_GT(counts[1], 5000U);
}

TEST_F(NormalFormTest, NoTwoTermsTieInTheOrder) {
  Term zero = context.integer(0);
  SmallVector<Term> terms;
  for (Sort sort : {list, declareList(booleans), declareList(integers)})
    terms.append({sort->someValue, context.var(0, sort)});
  for (Sort index : {integers, booleans, bits, context.bitVecSort(4), list})
    terms.push_back(
        context.constArray(context.arraySort(index, integers), zero));
  for (Term a : terms)
    for (Term b : terms)
      EXPECT_EQ(int(precedes(a, b)) + int(precedes(b, a)), a == b ? 0 : 1);
}

TEST_F(NormalFormTest, UnspecifiedValuesStayUnspecified) {
  Term zero = context.integer(0);
  for (Term unspecified :
       {context.make(Op::Div, {zero, zero}),
        context.make(Op::Mod, {zero, zero}),
        context.select(list->constructors[1], 0, list->someValue)}) {
    EXPECT_EQ(evaluate(context, unspecified, {}), nullptr);
    EXPECT_EQ(simplify(context, unspecified), unspecified);
  }
}

TEST_F(NormalFormTest, SharedValuesAreComparedOnce) {
  Sort array = context.arraySort(integers, integers);
  SortNode *tree = context.declareDatatype("tree");
  const Constructor *leaf =
      context.addConstructor(tree, "leaf", {{"a", array}});
  const Constructor *node =
      context.addConstructor(tree, "node", {{"l", tree}, {"r", tree}});
  llvm::cantFail(context.finishDatatypes(tree, {}));
  Term zero = context.integer(0);
  Term a = context.construct(leaf, array->someValue);
  Term b = context.construct(
      leaf, context.make(Op::Write, {array->someValue, zero, zero}));
  for (unsigned height = 0; height < 100; ++height) {
    a = context.construct(node, {a, a});
    b = context.construct(node, {b, b});
  }
  EXPECT_EQ(valuesEqual(a, b), true);
}
