//===- LemmasTest.cpp - Tests of lemmas in the syntax of a source ---------===//

#include "chc/Frontend/Prolog/Import.h"
#include "chc/Program/SourceSyntax.h"
#include "gtest/gtest.h"

using namespace chc;
using namespace chc::functional;

/// The lemma `false :- body` in OCaml, where `f` is a function.
static std::string describe(StringRef body) {
  Context context;
  std::string text =
      ":- pred f(int,int). :- mode f(in,out). false :- " + body.str() + ".";
  Problem problem = llvm::cantFail(importProlog(context, text, "test"));
  Program program;
  program.language = Language::OCaml;
  return formatLemma(context, program, "l", problem.clauses.at(0),
                     context.boolean(false));
}

TEST(Lemmas, WritesCallsForTheirResults) {
  EXPECT_EQ(describe("f(X,Y), f(Y,Z), Z > 0"),
            "let[@property] l x = f (f x) <= 0");
}

TEST(Lemmas, KeepsTwoResultsOfOneCallApart) {
  EXPECT_EQ(
      describe("f(X,A), f(X,B), A > B"),
      "let[@property] l x a b = if f x = a && f x = b then a <= b else true");
}

TEST(Lemmas, KeepsACallThatOnlyHasToReturn) {
  EXPECT_EQ(describe("f(X,Y), X > 0"),
            "let[@property] l x y = if f x = y then x <= 0 else true");
}

TEST(Lemmas, KeepsASizeApartFromTheFunctionThatEqualsIt) {
  auto equate = [](StringRef name, StringRef type) {
    Context context;
    Problem problem = llvm::cantFail(importProlog(
        context,
        (":- type t ---> a ; b(t). :- type l ---> e ; '::'(int,l). :- pred '" +
         name + "'(" + type + ",int). :- mode '" + name +
         "'(in,out). false :- '" + name + "'(X,N).")
            .str(),
        "test"));
    Program program;
    program.language = Language::OCaml;
    program.functions.emplace_back().name = name;
    const Clause &clause = problem.clauses.at(0);
    Term size = context.make(Op::Size, {clause.body[0].args[0]});
    return formatLemma(context, program, "l", clause,
                       context.equal(clause.body[0].args[1], size));
  };
  EXPECT_EQ(equate("size", "t"), "let[@property] l x = size x = size' x");
  EXPECT_EQ(equate("List.length", "l"),
            "let[@property] l x = List.length x = size x");
}
