//===- CheckerTest.cpp - Certificates, whole and altered ------------------===//

#include "chc/Certificate/Certificate.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "gtest/gtest.h"

#include <set>

using namespace chc;
using std::string;

static string readInput(const string &name) {
  return llvm::cantFail(llvm::errorOrToExpected(llvm::MemoryBuffer::getFile(
                            CHC_CERTIFICATE_INPUTS + name)))
      ->getBuffer()
      .str();
}

static string replaced(string text, const string &from, const string &to) {
  size_t at = text.find(from);
  EXPECT_NE(at, string::npos) << from;
  for (; at != string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

namespace {
/// A problem and its certificate.
struct Pair {
  static Pair golden(const string &verdict) {
    return {readInput("version1-" + verdict + ".smt2"),
            readInput("version1-" + verdict + ".cert")};
  }
  Pair withProof(const string &from, const string &to) const {
    return {problem, replaced(certificate, from, to)};
  }
  Pair withProblem(const string &from, const string &to) const {
    return {replaced(problem, from, to), certificate};
  }

  string problem;
  string certificate;
};

struct Check {
  explicit Check(const Pair &pair)
      : problem(llvm::cantFail(
            importSmtLib(context, context.intern(pair.problem), "problem"))) {
    llvm::handleAllErrors(checkCertificate(context, solver, problem,
                                           pair.certificate, {"proof", 1, 1})
                              .moveInto(result),
                          [&](const LocatedError &error) {
                            outcome = error.text;
                            line = error.line;
                          });
  }
  string rewrite(Comments comments) {
    return result.isSat() ? writeCertificate(*result.theory, comments)
                          : writeCertificate(context, problem,
                                             result.refutation, comments);
  }

  Context context;
  Solver solver{context};
  Problem problem;
  CheckedCertificate result;
  string outcome = "accepted";
  unsigned line = 0;
};
} // namespace

/// Whether the check says `part`, at the line where `place` first stands.
static testing::AssertionResult fails(const Pair &pair, StringRef place,
                                      StringRef part) {
  Check check(pair);
  StringRef text = pair.certificate;
  if (StringRef(check.outcome).contains(part) &&
      check.line == text.take_front(text.find(place)).count('\n') + 1)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << check.line << ": " << check.outcome;
}

TEST(Version1, HasEveryKindOfStepAndProof) {
  Check check(Pair::golden("sat"));
  ASSERT_EQ(check.outcome, "accepted");
  std::set<size_t> steps;
  std::set<Proof::Kind> kinds;
  auto count = [&](const Proof &proof) {
    kinds.insert(proof.kind);
    if (proof.derivation)
      for (const Derivation::Record &record : proof.derivation->records())
        steps.insert(record.step.index());
  };
  for (Theory *theory = check.result.theory.get(); theory;
       theory = theory->parent()) {
    llvm::for_each(theory->proofs(), count);
    if (theory->transition())
      count(*theory->transition());
  }
  EXPECT_EQ(steps.size(), std::variant_size_v<Step>);
  EXPECT_EQ(kinds.size(), 5U);
}

static void expectRewritten(const Pair &pair) {
  Check check(pair);
  ASSERT_EQ(check.outcome, "accepted");
  for (Comments comments : {Comments::No, Comments::Yes}) {
    Check again({pair.problem, check.rewrite(comments)});
    ASSERT_EQ(again.outcome, "accepted") << check.rewrite(comments);
    EXPECT_EQ(again.result.isSat(), check.result.isSat());
  }
}

TEST(Writer, WritesWhatTheReaderAccepts) {
  expectRewritten(Pair::golden("sat"));
  expectRewritten(Pair::golden("unsat"));
}

TEST(Writer, KeepsNamesThatClashApart) {
  // After the rebase, the definition is known by a name made from its own.
  for (auto [name, label] : {std::pair("cons", "cons"),
                             {"let", "let_1"},
                             {"?0", "x?0"},
                             {"", "x"},
                             {"a \"\"b\"\";|\n", "|a \"b\";!\n|"}}) {
    SCOPED_TRACE(name);
    expectRewritten(Pair::golden("sat")
                        .withProof("define length",
                                   string("define (length \"") + name + "\")")
                        .withProof("model length", string("model ") + label));
  }
}

TEST(Writer, OmitsProofsThatAreNotNeeded) {
  Pair pair = Pair::golden("sat").withProof(
      "(extend",
      "(extend (declare (spare \"length\")) (clause spare () () () ()))"
      "(lemma (define idle () () (spare) ()))\n(extend");
  expectRewritten(pair);
  string written = Check(pair).rewrite(Comments::No);
  EXPECT_EQ(written, Check(Pair::golden("sat")).rewrite(Comments::No));
}

TEST(Altered, EveryStepIsNeeded) {
  for (const char *verdict : {"sat", "unsat"}) {
    Pair pair = Pair::golden(verdict);
    unsigned removed = 0;
    for (StringRef line : llvm::split(pair.certificate, '\n')) {
      if (!line.starts_with("  ("))
        continue;
      Pair altered = pair;
      altered.certificate.erase(line.data() - pair.certificate.data(),
                                line.size());
      EXPECT_NE(Check(altered).line, 0U) << "without" << line.str();
      ++removed;
    }
    EXPECT_GE(removed, 7U);
  }
}

TEST(Altered, TheFailingStepIsNamed) {
  Pair sat = Pair::golden("sat");
  EXPECT_TRUE(fails(sat.withProof("(model nodes (>= ?1 0))", ""), "(delete 15)",
                    "step 'delete' fails"));
  EXPECT_TRUE(fails(sat.withProof("(conclude\n  (goal 0)", "(conclude"),
                    "(conclude",
                    "step 'conclude' fails: goal 0 is never opened"));
  EXPECT_TRUE(fails(sat.withProof("length (>= ?0 0)", "length (>= ?0 (- 1))"),
                    "(conclude", "step 'conclude' fails: the model does not"));
  EXPECT_TRUE(fails(Pair::golden("unsat").withProof("(derive 0)", ""),
                    "(derive 1", "step 'derive' fails: no earlier step"));
}

TEST(Altered, AnotherProblemIsNotProved) {
  Pair sat = Pair::golden("sat");
  EXPECT_TRUE(fails(sat.withProblem("(< n 0)", "(< n 1)"), "(delete 15)",
                    "step 'delete' fails"));
  EXPECT_TRUE(fails(sat.withProblem("(s z) no", "(s z) yes"), "(conclude",
                    "does not satisfy"));
  EXPECT_TRUE(
      fails(sat.withProblem("(check-sat)", "(assert (not (len nil 0)))"),
            "(rebase", "goal 4 is never opened"));
  EXPECT_TRUE(fails(Pair::golden("unsat").withProblem("(< n 0)", "(< n (- 3))"),
                    "(derive 3", "of the clause is false"));
}

TEST(Refutation, NeedsGroundSpecifiedStepsToFalse) {
  Pair unsat = Pair::golden("unsat");
  for (const char *values : {"(- 5) nil", "(- 5) nil 0 0", "(- 5) 0 0",
                             "(- 5) nil (+ 0 0)", "(hd nil) nil 0"})
    EXPECT_TRUE(fails(unsat.withProof("(- 5) nil 0", values), "(derive 1",
                      "a value of the right sort"));
  EXPECT_TRUE(fails(unsat.withProof("(derive 0)", "(derive 4)"), "(derive 4",
                    "no clause 4"));
  for (const char *unspecified : {"(hd nil)", "(div 1 0)"})
    EXPECT_TRUE(fails(unsat.withProblem("(hd l)", unspecified), "(derive 3",
                      "unspecified"));
  EXPECT_TRUE(fails(unsat.withProof("(derive 3", ";"), "(derive 2",
                    "does not derive false"));

  Check check(unsat);
  ArrayRef<GroundStep> steps = check.result.refutation;
  auto complaint = [&](ArrayRef<GroundStep> some) {
    return llvm::toString(
        checkRefutation(check.context, check.problem, some.vec()).takeError());
  };
  EXPECT_EQ(complaint(steps.drop_back()),
            "the last step does not derive false");
  EXPECT_EQ(complaint(steps.drop_front()),
            "step 0: no earlier step derives sum([],0)");
}

TEST(Reader, RefusesWhatIsMalformed) {
  struct Edit {
    const char *from;
    const char *to;
    const char *message;
  };
  for (auto [from, to, message] : {
           Edit{"certificate 1)", "certificate 2)", "has version 2"},
           {"(verdict sat)", "(verdict unknown)", "must be sat or unsat"},
           {"nodes (in out) true", "nodes (in) true", "each argument"},
           {"len (in out))", "len (in out out))", "each argument"},
           {"0 1 (in out)", "0 1 (in out in)", "each argument"},
           {"(in out) (?3)", "() (?3)", "each argument"},
           {"(?M.1 Int)", "(?M.2 Int)", "numbered in order"},
           {"(model unique false)", "(model unique true) (model unique false)",
            "has a model already"},
           {"(< ?3 0))\n", "((x is nil) nil))\n", "does not apply"},
           {"(cases 0 ?0)", "(cases 0 ?2)", "no variable"},
           {"(cases 0 ?0)", "(cases 0 (cons nil nil))", "does not apply"},
           {"(delete 4)", "(delete 4294967300)", "small number"},
           {"(delete 4)", "(erase 4)", "unknown step"},
           {"define agree", "define len", "not in use"},
           {"(encode N Answer)", "(encode Nat)", "unknown sort"},
       })
    EXPECT_TRUE(fails(Pair::golden("sat").withProof(from, to), to, message))
        << to;
}

TEST(Reader, NeedsOneConclusionAtTheEnd) {
  Pair sat = Pair::golden("sat");
  EXPECT_TRUE(
      fails(sat.withProof("(conclude", "(lemma"), "(verdict", "no conclusion"));
  sat.certificate += "(encode)";
  EXPECT_TRUE(fails(sat, "(encode)", "nothing may follow"));
}
