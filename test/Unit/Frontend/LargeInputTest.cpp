//===- LargeInputTest.cpp - Tests of limits and of sharing ----------------===//

#include "chc/Frontend/Prolog/Import.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Target/Prolog/Export.h"
#include "chc/Target/SMTLIB/Export.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/thread.h"
#include "gtest/gtest.h"

using namespace chc;

/// `count` copies of `pattern`, with their number for `{0}` and the next for
/// `{1}`.
static std::string repeat(const char *pattern, unsigned count) {
  std::string text;
  for (unsigned i = 0; i < count; ++i)
    text += llvm::formatv(false, pattern, i, i + 1);
  return text;
}

/// The error, or nothing if both exports are in proportion to `text`.
static std::string translate(decltype(importSmtLib) import,
                             const std::string &text) {
  std::string result;
  llvm::thread(std::optional(1U << 30), [&] {
    Context context;
    llvm::Expected<Problem> problem = import(context, text, "in");
    result = llvm::toString(problem.takeError());
    if (!result.empty())
      return;
    std::string output;
    llvm::raw_string_ostream os(output);
    exportSmtLib(os, *problem);
    llvm::cantFail(exportProlog(os, context, *problem));
    EXPECT_LT(output.size(), 30 * text.size());
  }).join();
  return result;
}

static std::string assertion(const std::string &body,
                             const std::string &definitions = "") {
  return translate(importSmtLib, "(declare-fun p (Int) Bool)" + definitions +
                                     "(assert (forall ((x Int)) " + body +
                                     "))");
}

static bool mentions(StringRef error, StringRef part) {
  return error.contains(part);
}

TEST(LargeInput, ListsOfTenThousand) {
  EXPECT_EQ(translate(importProlog, "p([" + repeat("{0},", 10000) + "0])."),
            "");
  EXPECT_EQ(assertion("(= x (head " + repeat("(insert {0} ", 10000) + "nil" +
                          repeat(")", 10002),
                      "(define-sort L () (List Int))"),
            "");
}

TEST(LargeInput, SharingIsKept) {
  std::string close = repeat(")", 2000);
  EXPECT_EQ(assertion(repeat("(let ((x (+ x x))) (=> (> x 0) ", 2000) +
                      "(p x)" + close + close),
            "");
  EXPECT_EQ(
      assertion(
          "(let ((a (p x))) " +
          repeat("(let ((a (or (and a (> x {0})) (and a (p {0}))))) ", 2000) +
          "(not a))" + close),
      "");
  EXPECT_EQ(
      assertion(
          "(let ((a (p x))) " +
          repeat("(let ((a (and (=> (> x {0}) a) (=> (p {0}) a)))) ", 2000) +
          "a)" + close),
      "");
  EXPECT_EQ(
      assertion("(not (and " + repeat("(or (p {0}) (> x {0}))", 2000) + "))"),
      "");
  EXPECT_EQ(
      assertion(
          "(p (f2000 x))",
          "(define-fun f0 ((x Int)) Int x)" +
              repeat("(define-fun f{1} ((x Int)) Int (+ (f{0} x) (f{0} x)))",
                     2000)),
      "");
}

TEST(LargeInput, LimitsAreStated) {
  StringRef tooDeep = "deeper than the limit of 50000";
  EXPECT_PRED2(mentions, assertion(repeat("(not ", 50000)), tooDeep);
  EXPECT_PRED2(mentions, translate(importProlog, "p" + repeat("(", 50001)),
               tooDeep);
  EXPECT_PRED2(mentions,
               translate(importProlog, "p([" + repeat("0,", 50000) + "0])."),
               tooDeep);
  EXPECT_PRED2(
      mentions,
      assertion(
          "(p (f20 x))",
          "(define-fun f0 ((x Int)) Int (+ x 1))" +
              repeat("(define-fun f{1} ((x Int)) Int (f{0} (f{0} x)))", 20)),
      tooDeep);
  EXPECT_PRED2(mentions, assertion("(p " + repeat("9", 10001) + ")"),
               "more digits");
  EXPECT_PRED2(mentions,
               translate(importProlog, "p(" + repeat("9", 10001) + ")."),
               "more digits");
  EXPECT_PRED2(
      mentions,
      assertion("true",
                "(define-sort A0 () Int)" +
                    repeat("(define-sort A{1} () (Array A{0} A{0}))", 20)),
      "more arrays than the limit");
}
