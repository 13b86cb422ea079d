//===- AgreementTest.cpp - The prover and the refuter never both succeed --===//

#include "RandomProgram.h"
#include "chc/Certificate/Certificate.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Strategy/Prover.h"
#include "chc/Strategy/Refuter.h"
#include "gtest/gtest.h"

using namespace chc;

static std::string peanoProblem(Dice &dice) {
  std::string program = randomPeanoProgram(dice);
  return program + dice.expand(R"(
    (assert (forall ((x N) (y N) (w N))
      (=> (and (p x y) ({p|q} {x|y} w)
               {(distinct {x|y} w)|(= w (s {x|y}))|(= y (s (s w)))})
          false))))");
}

/// A list is rearranged, and measured before and after.
static std::string listProblem(Dice &dice) {
  return dice.expand(R"(
    (declare-datatype L ((nil) (cons (hd Int) (tl L))))
    (declare-fun fold (L Int) Bool)
    (declare-fun snoc (L Int L) Bool)
    (declare-fun move (L L) Bool)
    (assert (fold nil {0|1}))
    (assert (forall ((h Int) (t L) (n Int))
      (=> (fold t n)
          (fold (cons h t) {(+ n 1)|(+ n h)|(ite (> h 0) (+ n 1) n)|(- h n)}))))
    (assert (forall ((x Int)) (snoc nil x (cons x nil))))
    (assert (forall ((h Int) (t L) (x Int) (r L))
      (=> (snoc t x r) (snoc (cons h t) x (cons {h|h|h|x} r)))))
    (assert (move nil nil))
    (assert (forall ((h Int) (t L) (r L) (u L))
      (=> (and (move t r)
               {(snoc r h u)|(= u (cons {h|(+ h 1)} r))|
                (= u (ite (> h {0|2}) (cons h r) r))})
          (move (cons h t) u))))
    (assert (forall ((a L) (b L) (m Int) (n Int))
      (=> (and (move a b) (fold a m) (fold b n)
               {(distinct m n)|(< m n)|(> m (+ n {0|2}))})
          false))))");
}

namespace {
/// A problem in a context of its own, as a separate run would have it.
struct Run {
  explicit Run(const std::string &text)
      : problem(llvm::cantFail(importSmtLib(context, text, "problem"))) {}

  Context context;
  Solver solver{context};
  Problem problem;
};
} // namespace

static void expectReplays(const std::string &text,
                          const std::string &certificate, bool isSat) {
  Run run(text);
  llvm::Expected<CheckedCertificate> checked = checkCertificate(
      run.context, run.solver, run.problem, certificate, {"proof", 1, 1});
  ASSERT_TRUE(bool(checked)) << llvm::toString(checked.takeError()) << '\n'
                             << certificate;
  EXPECT_EQ(checked->isSat(), isSat);
}

static bool proves(const std::string &text, bool useSamples) {
  Run run(text);
  ProverOptions options;
  options.useSamples = useSamples;
  std::optional<std::shared_ptr<Theory>> proof = llvm::expectedToOptional(
      prove(Theory::create(run.context, run.solver, run.problem), options,
            Budget(run.context, 40)));
  if (proof)
    for (Comments comments : {Comments::No, Comments::Yes})
      expectReplays(text, writeCertificate(**proof, comments), /*isSat=*/true);
  return proof.has_value();
}

static bool refutes(const std::string &text) {
  Run run(text);
  std::optional<Refutation> steps =
      refute(run.context, run.solver, run.problem, Budget(run.context, 10));
  if (steps)
    expectReplays(
        text, writeCertificate(run.context, run.problem, *steps, Comments::Yes),
        /*isSat=*/false);
  return steps.has_value();
}

static void expectAgreement(std::string (*makeProblem)(Dice &)) {
  // `--gtest_random_seed=N` tries other problems.
  constexpr unsigned count = 40;
  Dice dice(GTEST_FLAG_GET(random_seed));
  unsigned refuted = 0;
  unsigned proved[2] = {};
  for (unsigned i = 0; i < count; ++i) {
    std::string text = makeProblem(dice);
    SCOPED_TRACE(text);
    bool isFalse = refutes(text);
    refuted += isFalse ? 1 : 0;
    for (bool useSamples : {false, true}) {
      bool isTrue = proves(text, useSamples);
      proved[useSamples ? 1 : 0] += isTrue ? 1 : 0;
      EXPECT_FALSE(isTrue && isFalse);
    }
  }
  for (unsigned successes : {refuted, proved[0], proved[1]})
    EXPECT_GE(successes, count / 8);
}

TEST(Agreement, OnPeanoNumbers) { expectAgreement(peanoProblem); }
TEST(Agreement, OnLists) { expectAgreement(listProblem); }
