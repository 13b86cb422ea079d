//===- ExportTest.cpp - Tests of models, sizes and refusals ---------------===//

#include "chc/Target/Prolog/Export.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Target/SMTLIB/Export.h"
#include "gtest/gtest.h"

using namespace chc;

namespace {
struct Export : testing::Test {
  Context context;
  Problem problem =
      llvm::cantFail(importProlog(context, "p([]). 'q r'(1).", "in"));
  Term isShort = context.make(
      Op::Le, {context.make(Op::Size, context.var(0, problem.datatypes[0])),
               context.integer(-1)});
  std::string text;
  llvm::raw_string_ostream os{text};
};
} // namespace

TEST_F(Export, ModelDefinesEveryPredicate) {
  Model model;
  model[problem.predicates[0]] = isShort;
  printModel(os, problem, model);
  EXPECT_EQ(text, R"((
(define-funs-rec ((size_list_Int ((?x list_Int)) Int)) (
  (ite ((_ is nil) ?x) 0 (+ 1 (size_list_Int (tail ?x))))))
  (define-fun p ((x list_Int)) Bool
    (<= (size_list_Int x) (- 1)))
  (define-fun |q r| ((x Int)) Bool
    true)
)
)");
}

TEST_F(Export, SizeIsDefinedOrRefused) {
  problem.clauses[0].addVar(context, problem.datatypes[0]);
  problem.clauses[0].constraints = {isShort};
  EXPECT_EQ(llvm::toString(exportProlog(os, context, problem)),
            "in:1:1: the size of a term cannot be written in Prolog");
  EXPECT_EQ(text, "");
  exportSmtLib(os, problem);
  EXPECT_TRUE(StringRef(text).contains("(define-funs-rec ((size_list_Int"));
  EXPECT_TRUE(
      StringRef(text).contains("(=> (<= (size_list_Int x) (- 1)) (p nil))"));
}

TEST_F(Export, CommentsStayComments) {
  exportSmtLib(os, problem, "a\r(exit)");
  EXPECT_TRUE(StringRef(text).starts_with("; a\n; (exit)\n"));
  text.clear();
  llvm::cantFail(exportProlog(os, context, problem, "a\nfalse."));
  EXPECT_TRUE(StringRef(text).starts_with("% a\n% false.\n"));
}
