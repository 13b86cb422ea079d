//===- FormatTest.cpp - Tests of Prolog's notation ------------------------===//

#include "chc/Logic/Format.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Logic/Simplify.h"
#include "gtest/gtest.h"

using namespace chc;

/// Formats the term `text`, over the integers X, Y, Z and the Boolean B.
static std::string format(StringRef text, bool simplified = false) {
  Context context;
  Problem problem = llvm::cantFail(importProlog(
      context,
      (":- pred p(int,int,int,bool,T). p(X,Y,Z,B,(" + text + ")).").str(),
      "test"));
  const Clause &clause = problem.clauses[0];
  Term term = clause.head.args.back();
  return formatTerm(simplified ? simplify(context, term) : term,
                    formatVars(clause.vars));
}

TEST(Format, KeepsOnlyNeededParentheses) {
  for (const char *text :
       {"X-(Y-Z)", "X-Y-Z", "(X+Y)*2", "X+2*Y", "-(X+Y)", "X- -1", "X= -1",
        "X mod 2=0", "X div (Y*2)", "X>0, (Y>0 ; B=true)", "X>0, Y>0 ; B=false",
        "\\+ (X>0, Y>0)", "(X>0 -> 1 ; Y>0 -> 2 ; 3)", "B=(X<Y)", "[X,2|V]",
        "[[],[X]]", "X=\\=Y", "[X]\\=[]"})
    EXPECT_EQ(format(text), text);
  EXPECT_EQ(format("((X)+(Y*2))"), "X+Y*2");
}

TEST(Format, BalancesNormalForms) {
  for (const char *text : {"X<Y", "Y=<X", "X=Y+1", "Y=X+1", "X=<Y+2", "X+2=<Y",
                           "X>=1", "X=<3", "X=\\=Y", "Z=X+Y", "2*X<Y"})
    EXPECT_EQ(format(text, true), text);
}

TEST(Format, KeepsNamesOnOneLine) {
  EXPECT_EQ(formatName("plain_1"), "plain_1");
  EXPECT_EQ(formatName("true"), "'true'");
  EXPECT_EQ(formatName("It's\n\\"), R"('It\'s\xA\\\')");
}

TEST(Format, NamesVariablesApart) {
  std::vector<std::string> expected = {"X", "X1", "V", "V1", "V2a"};
  EXPECT_EQ(formatVars({{nullptr, "x"},
                        {nullptr, "X"},
                        {nullptr, "_"},
                        {nullptr, "!"},
                        {nullptr, "2a"}}),
            expected);
}

TEST(Format, CutsAnExponentialTermShort) {
  Context context;
  Term term = context.var(0, context.intSort());
  for (int i = 0; i < 60; ++i)
    term = context.make(Op::Sub, {term, term});
  EXPECT_TRUE(StringRef(formatTerm(term)).ends_with("..."));
}
