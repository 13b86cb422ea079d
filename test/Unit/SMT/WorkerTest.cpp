//===- WorkerTest.cpp - A Horn solver in a child process ------------------===//

#include "Worker.h"
#include "ResultCodec.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "gtest/gtest.h"

using namespace chc;
using namespace chc::smt;

namespace {
class WorkerTest : public testing::Test {
protected:
  WorkerTest() {
    problem = llvm::cantFail(importSmtLib(context, R"(
      (declare-datatypes ((L 0)) (((nil) (cons (head Int) (tail L)))))
      (declare-fun p (L (_ BitVec 8) (Array Int Int)) Bool)
      (assert (forall ((l L) (v (_ BitVec 8)) (m (Array Int Int)))
        (=> (or ((_ is cons) l) (= (tail l) (cons 123456789012345678901234 nil))
                (= ((_ extract 3 1) v) ((_ int2bv 3) (select m (- 1))))
                (= m ((as const (Array Int Int)) 7)) (bvult v #x80))
            (p l v m)))))",
                                          "test"));
    const Clause &clause = problem.clauses[0];
    sample.answer = Answer::Sat;
    sample.model[clause.head.predicate] =
        context.conjunction(clause.constraints);
    sample.hints.push_back({clause.head.predicate,
                            {problem.datatypes[0]->someValue,
                             context.bitVec(Integer(9), 8), nullptr}});
  }

  Context context;
  Problem problem;
  HornResult sample;
};
} // namespace

TEST_F(WorkerTest, BringsTheResultBack) {
  uint64_t before = context.work();
  HornResult result = runInChild(context, problem, {"it"}, [&](Report report) {
    report(1000000);
    return sample;
  });
  ASSERT_EQ(result.answer, Answer::Sat) << result.reason;
  EXPECT_EQ(result.model.front(), sample.model.front());
  EXPECT_EQ(result.hints, sample.hints);
  EXPECT_GE(context.work() - before, 1000000U);
}

TEST_F(WorkerTest, SurvivesACrash) {
  HornResult result = runInChild(context, problem, {"it"},
                                 [](Report) -> HornResult { abort(); });
  EXPECT_EQ(result.answer, Answer::Unknown);
  EXPECT_EQ(result.reason, "it crashed");
}

TEST_F(WorkerTest, RefusesTruncatedResults) {
  std::vector<uint64_t> words = encodeResult(problem, sample);
  for (size_t size = 0; size < words.size(); ++size)
    EXPECT_FALSE(
        decodeResult(context, problem, ArrayRef(words).take_front(size)));
}

TEST_F(WorkerTest, RefusesAModelOverOtherVariables) {
  sample.model.front().second = context.var(0, context.boolSort());
  EXPECT_FALSE(decodeResult(context, problem, encodeResult(problem, sample)));
}
