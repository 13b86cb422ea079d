//===- RefusalTest.cpp - Tests of each message for bad input --------------===//

#include "chc/Frontend/Prolog/Import.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "gtest/gtest.h"

using namespace chc;

/// An input with `@` at the place of its fault, and a part of the message.
using Refusal = std::pair<const char *, const char *>;

static void expectRefusals(decltype(importSmtLib) import, StringRef firstLine,
                           ArrayRef<Refusal> refusals) {
  for (auto [input, message] : refusals) {
    auto [before, after] = StringRef(input).split('@');
    Context context;
    std::string error = llvm::toString(
        import(context, (firstLine + "\n" + before + after).str(), "in")
            .takeError());
    EXPECT_TRUE(StringRef(error).starts_with(
                    "in:2:" + std::to_string(before.size() + 1) + ": ") &&
                StringRef(error).contains(message))
        << input << "\n"
        << error;
  }
}

static void expectSmtLibRefusals(ArrayRef<Refusal> refusals) {
  expectRefusals(importSmtLib,
                 "(declare-fun p (Int) Bool)(declare-fun q (Int) Bool)"
                 "(declare-datatype L (par (T) (e (c (h T) (t (L T))))))",
                 refusals);
}

TEST(SmtLibRefusals, Syntax) {
  expectSmtLibRefusals({
      {"@(assert (p 1)", "never closed"},
      {"(assert @|p", "never closed"},
      {"(assert (p 1))@)", "closes nothing"},
      {"(assert (p @1x))", "malformed number"},
      {"@assert", "expected a command"},
      {"@(asert (p 1))", "unknown command 'asert'"},
      {"@(assert (p 1) (p 2))", "wrong number of arguments"},
      {"(rule (p 1) @(p 2))", "expected the name of the rule"},
      {"(assert @(! (p 1) (p 2)))", "expected (! term"},
      {"(assert @())", "expected a term"},
      {"(assert (@1 2))", "expected the name of a function"},
      {"(assert @(let ((x 1)) (p x) (p x)))", "expected (let"},
      {"(assert (let (@(x)) true))", "expected (name term)"},
      {"(assert @(forall ((x Int))))", "expected (forall"},
      {"(assert (forall ((x Int) @(x Int)) true))", "bound twice"},
      {"(declare-fun r @Int Bool)", "expected a list of sorts"},
      {"(declare-fun @p (Int) Bool)", "already declared"},
      {"(query p @q)", "expected :attribute value"},
      {"(push @a)", "expected a number of levels"},
      {"(push)@(pop 2)", "more levels"},
      {"(echo @a)", "expected a string"},
      {"(set-option :print-success @1)", "expected true or false"},
      {"(set-option :timeout @a)", "milliseconds"},
      {"(check-sat)(assert (p 1))@(check-sat)", "second problem"},
      {"(check-sat)@(assert (p 1))", "would be left out"},
  });
}

TEST(SmtLibRefusals, Unsupported) {
  expectSmtLibRefusals({
      {"(declare-fun r (@Real) Bool)", "real numbers"},
      {"(assert (p @1.5))", "real numbers"},
      {"(assert (p @(/ 1 2)))", "real numbers"},
      {"(declare-fun r (@String) Bool)", "strings"},
      {"(assert (p @\"a\"))", "strings"},
      {"(declare-fun r (@(_ FloatingPoint 8 24)) Bool)", "floating-point"},
      {"@(declare-fun f (Int) Int)", "uninterpreted functions"},
      {"@(declare-const k Int)", "uninterpreted functions"},
      {"@(declare-sort S 0)", "uninterpreted sorts"},
      {"@(define-fun-rec f () Int 1)", "recursive functions"},
      {"(assert @(lambda ((x Int)) x))", "lambda"},
      {"(set-option @:global-declarations true)", "global declarations"},
      {"@(assert (or (p 1) (q 1)))", "both 'p' and 'q' are conclusions"},
      {"@(assert (=> (not (p 1)) (q 1)))", "not a Horn clause"},
      {"@(assert (xor (p 1) (q 1)))", "not a Horn clause"},
      {"(assert (p (ite @(q 1) 1 0)))", "'q' stands inside a term"},
      {"(assert (exists ((x Bool)) @(p 1)))", "not universal"},
      {"(assert (=> @(forall ((x Int)) (> x 0)) (p 1)))", "too many cases"},
  });
}

TEST(SmtLibRefusals, Rules) {
  expectSmtLibRefusals({
      {"(query @(not (p 1)))", "negates 'p'"},
      {"(query @(and (p 1) (=> (q 1) (p 2))))", "negates 'q'"},
      {"@(assert (not (p 1)))(query q)", "beside a query"},
      {"(declare-var x Int)@(rule (=> (p x) (> x 0)))(query q)",
       "beside a query"},
      {"(declare-var x Int)(assert (> @x 0))", "only in a rule or a query"},
      {"(declare-var x Int)(define-fun f () Int @x)(check-sat-assuming ((p "
       "f)))",
       "only in a rule or a query"},
  });
}

TEST(SmtLibRefusals, Sorts) {
  expectSmtLibRefusals({
      {"(declare-fun r (@S) Bool)", "unknown sort 'S'"},
      {"(declare-fun r (@L) Bool)", "takes 1 argument"},
      {"(declare-fun r (@(Array Int)) Bool)", "expected (Array"},
      {"(declare-fun r (@(_ BitVec 0)) Bool)", "expected a width"},
      {"(declare-datatype @L (a))", "already declared"},
      {"(declare-datatype S (a @a))", "already declared"},
      {"(declare-datatype S @())", "list of constructors"},
      {"(declare-datatype S ((a @Int)))", "expected (selector sort)"},
      {"(declare-datatypes (@(S 1)) ((a)))", "arity"},
      {"(declare-datatypes ((S 0)) @())", "for each sort"},
      {"(declare-datatypes () ((R a) (@S (s (n S)))))", "no finite value"},
      {"(declare-datatype @S (par (T) (a (s (n (S (L T)))))))", "instances"},
      {"(define-sort @S () S)", "defined by itself"},
      {"(define-sort S (T @T) T)", "new sort parameter"},
  });
}

TEST(SmtLibRefusals, Terms) {
  expectSmtLibRefusals({
      {"(assert (p @x))", "unknown symbol 'x'"},
      {"(assert @(p true))", "cannot be applied to (Bool): it takes (Int)"},
      {"(assert (p @(+ 1 true)))", "cannot be applied to (Int Bool)"},
      {"(assert (p @(chc.size (c 1 e))))", "unknown symbol"},
      {"(assert @1)", "expected a term of sort Bool, not Int"},
      {"(define-fun f () Int @true)", "of sort Int, not Bool"},
      {"(define-fun f () Int @f)", "unknown symbol 'f'"},
      {"(assert (= @e e))", "write (as e SORT)"},
      {"(declare-datatypes () ((R a) (S a)))(assert (= @a a))", "ambiguous"},
      {"(assert @(is-e 1))", "Int has no constructor 'e'"},
      {"(assert (= #b1 @((_ extract 1 1) #b1)))", "these indices"},
      {"(assert @((_ twist 1) #b1))", "unknown operator"},
      {"(assert (match @1 ((x true))))", "of a datatype"},
      {"(assert @(match (c 1 e) ((e true))))", "does not cover"},
      {"(assert (match (c 1 e) ((@(c x) true))))", "with 1 field"},
      {"(assert (match (c 1 e) ((e true) @(x 1))))", "different sorts"},
      {"(assert (match (c 1 e) ((@E true) ((c x y) false))))",
       "'E' is not a constructor"},
      {"(assert (match (c 1 e) (((c x @e) true) (y false))))", "do not nest"},
      {"(assert (match (c true e) (((c @true x) true) (y false))))",
       "do not nest"},
  });
}

TEST(PrologRefusals, All) {
  expectRefusals(
      importProlog, ":- pred p(int). :- pred l(list(int)).",
      {
          {"p(1) @p(2).", "expected '.', not 'p'"},
          {"p(1)@", "not the end of the input"},
          {"p(1) :- @.", "expected a term"},
          {"@/* p(1).", "comment is never closed"},
          {"@'p(1).", "never closed"},
          {"'p\\@q'.", "escape"},
          {"p(@0x1F).", "decimal integer"},
          {"p(@1.5).", "real numbers"},
          {":- pred r(@real).", "real numbers"},
          {"p(@\"a\").", "strings"},
          {"p(1) :- @!.", "cut"},
          {"p(2@^3).", "unexpected character"},
          {"p(X) :- 1 < X @< 3.", "needs parentheses"},
          {":- @initialization(main).", "unknown directive"},
          {"p(1) @; p(2).", "not a Horn clause"},
          {"p(1) :- \\+ @p(2).", "not a Horn clause"},
          {"false :- p(X), \\+ @l([X]).", "'l/1' is called under"},
          {"?- \\+ (X > 0, @p(X)).", "'p/1' is called under"},
          {"false :- (@p(1) -> fail ; true).", "in a condition"},
          {"false :- B = (1 > 0, @p(1)), B = false.", "in a term"},
          {"false :- ~ (1 > 0, @p(1)).", "in a term"},
          {"@fail :- p(1).", "not a Horn clause"},
          {"p(X) :- @integer(X).", "'integer/1' has no clause"},
          {"p(X) :- @p(X, X).", "'p/2' has no clause"},
          {":- mode @r(in).", "'r/1' has no clause"},
          {":- mode p(@up).", "expected 'in' or 'out'"},
          {"p(@[]).", "expected int, not list(_)"},
          {"l([@true]).", "expected int, not bool"},
          {"l(@nil).", "not an undeclared constructor"},
          {":- pred p(@bool).", "expected int, not bool"},
          {"r(@Big(1)).", "cannot stand in a term"},
          {"@r(X) :- X = [X].", "holds itself"},
          {"r(@s(X)) :- r(X).", "no finite value"},
          {"l(L) :- L \\= [1|@_].", "under a negation"},
          {"l(L) :- false = (L = [1|@_]).", "an equation that is a term"},
          {"l(L) :- L \\= [@H|T].", "'H' is matched under a negation"},
          {"l(L) :- \\+ L = [@H], \\+ H > 0.", "'H' is matched"},
          {"l(L) :- (L = [@H|T] -> p(H), l(T) ; true).", "'H' is matched"},
          {"l([H]) :- (L = [H|@T] -> l(T) ; l(L)).", "'T' is matched"},
          {"l(L) :- (L = [@H] -> p(H) ; L = [1,H] -> p(H) ; true).",
           "'H' is matched"},
          {":- table p/1, @l(min).", "a table with modes"},
          {"p(1) :- 1 \\= _@+_.", "constructor around"},
          {"p(1) :- 1@:int.", "Variable:type"},
          {":- pred r(@tree).", "unknown type 'tree/0'"},
          {":- type @t.", "expected 'name --->"},
          {":- type t(@int) ---> a.", "new type variable"},
          {":- type t ---> a(@T).", "no parameter"},
          {":- type t ---> @1.", "expected a constructor"},
          {":- type t ---> a(f::int, @f::int).", "new field"},
          {":- type t ---> a. :- type @t ---> b.", "already declared"},
          {":- type t ---> a. :- type u ---> a. r(@a).", "ambiguous"},
      });
}
