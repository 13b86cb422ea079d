//===- IntegerBackEndTest.cpp - Finds checked models of clauses -----------===//

#include "chc/Strategy/IntegerBackEnd.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Logic/Format.h"
#include "gtest/gtest.h"

#include <sys/wait.h>

using namespace chc;

namespace {
class IntegerBackEndTest : public testing::Test {
protected:
  void read(const std::string &rules) {
    problem = llvm::cantFail(importSmtLib(
        context,
        context.intern("(declare-var x Int) (declare-var y Int)" + rules),
        "test"));
  }
  HornResult find() {
    return findModel(context, solver, problem, options, Budget(context, 5000));
  }
  /// The result when a shell script stands in for another solver.
  HornResult findWithScript(const std::string &script) {
    options.solverCommand = "sh -c \"" + script + "\"";
    return find();
  }
  void expectModel(const HornResult &result) {
    ASSERT_EQ(result.answer, Answer::Sat) << result.reason;
    EXPECT_EQ(violatedClause(context, solver, problem, result.model),
              std::nullopt);
  }
  void TearDown() override { EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1); }

  Context context;
  Solver solver{context};
  Problem problem;
  BackEndOptions options;
};

std::string counter(const std::string &bad) {
  return R"(
    (declare-rel count (Int))
    (rule (count 0))
    (rule (=> (count x) (count (+ x 1))))
    (rule (=> (and (count x) )" +
         bad + ") false))";
}

/// The invariant, y <= 5 * x, has none of the shapes that are guessed.
const std::string slope = R"(
  (declare-rel walk (Int Int))
  (declare-rel far (Int))
  (rule (walk 0 0))
  (rule (=> (walk x y) (walk (+ x 1) (+ y 5))))
  (rule (=> (walk x y) (walk (+ x 1) (- y 1))))
  (rule (=> (walk x y) (far (- y (* 5 x)))))
  (rule (=> (and (far x) (> x 0)) false)))";

/// Spacer would have to count to a million.
const std::string remote = counter("(= x 1000000)");
} // namespace

TEST_F(IntegerBackEndTest, SolvesWithoutSpacer) {
  read(counter("(< x 0)"));
  options.useSpacer = false;
  expectModel(find());
}

TEST_F(IntegerBackEndTest, SeesAShallowCounterexample) {
  read(counter("(= x 2)"));
  options.useSpacer = false;
  HornResult result = find();
  ASSERT_EQ(result.answer, Answer::Unsat);
  std::string hints;
  for (const Atom &atom : result.hints)
    hints += formatAtom(atom);
  EXPECT_EQ(hints, "count(0)count(1)count(2)");
}

TEST_F(IntegerBackEndTest, FallsBackOnSpacer) {
  read(slope);
  options.useSpacer = false;
  HornResult result = find();
  EXPECT_EQ(result.answer, Answer::Unknown);
  EXPECT_FALSE(result.ranOut);
  options.useSpacer = true;
  expectModel(find());
}

TEST_F(IntegerBackEndTest, SpacerCompletesInlinedModels) {
  read(R"(
    (declare-datatypes ((Box 0)) (((none) (box (content (_ BitVec 8))))))
    (declare-var m (Array Int Int)) (declare-var b Box) (declare-var v (_ BitVec 8))
    (declare-rel start ((Array Int Int) Box Int))
    (declare-rel loop (Box Int))
    (rule (=> (and (bvult v #x10) (> y (select m 0) 0)) (start m (box v) y)))
    (rule (=> (start m b x) (loop b x)))
    (rule (=> (loop b x) (loop b (+ x 1))))
    (rule (=> (and (loop b x) (or (< x 0) (= b none))) false)))");
  expectModel(runSpacer(context, problem, {nullptr, 5000, /*inlines=*/true}));
}

TEST_F(IntegerBackEndTest, SpacerGivesHintsInOrder) {
  read(counter("(= x 5)"));
  HornResult result = runSpacer(context, problem);
  ASSERT_EQ(result.answer, Answer::Unsat);
  ASSERT_EQ(result.hints.size(), 6U);
  for (auto [i, hint] : llvm::enumerate(result.hints))
    EXPECT_EQ(hint.args[0], context.integer(i));
}

TEST_F(IntegerBackEndTest, SpacerPausesAndRunsOut) {
  read(remote);
  bool paused = false;
  context.pauseAfter(20 * Context::workPerMillisecond, [&] { paused = true; });
  HornResult result = runSpacer(context, problem, {nullptr, 40});
  EXPECT_EQ(result.answer, Answer::Unknown);
  EXPECT_TRUE(result.ranOut);
  EXPECT_TRUE(paused);
}

TEST_F(IntegerBackEndTest, ReadsTheModelOfACommand) {
  read(slope);
  expectModel(findWithScript(
      "grep -q declare-fun.walk $0 && echo 'sat (model "
      "(define-fun walk ((a Int) (b Int)) Bool (let ((c (* 5 a))) (<= b c)))"
      "(define-fun far ((a Int)) Bool (exists ((b Int)) (= a (- (abs "
      "b))))))'"));
}

TEST_F(IntegerBackEndTest, ChecksTheModelOfACommand) {
  read(slope);
  HornResult result =
      findWithScript("echo 'sat (define-fun walk ((a Int) (b Int)) Bool true) "
                     "(define-fun far ((a Int)) Bool true)'");
  EXPECT_EQ(result.answer, Answer::Unknown);
  EXPECT_TRUE(StringRef(result.reason).ends_with("failed its check"));
}

TEST_F(IntegerBackEndTest, SaysWhyACommandFailed) {
  read(slope);
  auto expectReason = [](const HornResult &result, StringRef part) {
    EXPECT_EQ(result.answer, Answer::Unknown);
    EXPECT_TRUE(StringRef(result.reason).contains(part)) << result.reason;
  };
  expectReason(findWithScript("echo sat"), "no model");
  expectReason(findWithScript("echo '(oops'"), "neither sat nor unsat");
  options.solverCommand = "./no-such-solver";
  expectReason(find(), "cannot run './no-such-solver'");
  expectReason(runHornCommand(context, problem, "tail -f", {nullptr, 1}),
               "ran out of time");
}
