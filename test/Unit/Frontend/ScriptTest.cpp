//===- ScriptTest.cpp - Tests of the command interpreter ------------------===//

#include "chc/Frontend/SMTLIB/Script.h"
#include "gtest/gtest.h"

using namespace chc;

namespace {
struct Log : ScriptHandler {
  llvm::Error check(Question question) override {
    text +=
        (question.isQuery ? "query " : "check ") +
        std::to_string(question.problem.clauses.size()) +
        (question.wantsCertificate ? " certificate" : "") +
        (question.timeout ? " in " + std::to_string(*question.timeout) : "") +
        ";";
    return llvm::Error::success();
  }
  llvm::Error getModel(Location) override {
    text += "model;";
    return llvm::Error::success();
  }
  std::string reasonUnknown() override { return "a \"reason\""; }
  void respond(StringRef response) override { text += response.str() + ";"; }

  std::string text;
};
} // namespace

/// Feeds one byte at a time, and never says that the input has ended.
static std::string run(StringRef script) {
  Context context;
  Log log;
  ScriptInterpreter interpreter(context, log, "in", "1.2");
  for (const char &byte : script)
    log.text += llvm::toString(interpreter.feed({&byte, 1}));
  return log.text;
}

TEST(Script, AnswersOnceACommandIsClosed) {
  EXPECT_EQ(run("(declare-const |a)| Bool) ; )\n(assert |a)|)(check-sat)"),
            "check 1;");
  EXPECT_EQ(run("(echo \"a \"\" (\")(check-sat"), "a \" (;");
}

TEST(Script, PopForgetsClausesAndDeclarations) {
  EXPECT_EQ(run("(declare-const p Bool)(assert p)(push 3)"
                "(declare-datatype T (a))(declare-fun q (T) Bool)(assert (q "
                "a))(check-sat)"
                "(pop 2)(check-sat)(get-info :assertion-stack-levels)"
                "(declare-datatype T (a b))(declare-fun q (T) Bool)(assert (q "
                "b))(pop)\n(assert (q b))"),
            "check 2;check 1;(:assertion-stack-levels 1);in:2:12: unknown "
            "symbol 'b'");
}

TEST(Script, QueriesAndAssumptionsDoNotStay) {
  EXPECT_EQ(run("(declare-rel p (Int))(rule (p 1))(query p :print-answer true)"
                "(check-sat-assuming ((p 2) (p 3)))(set-option :timeout "
                "7)(check-sat)(get-model)"),
            "query 2 certificate;check 3;check 1 in 7;model;");
}

TEST(Script, Resets) {
  EXPECT_EQ(run("(declare-const p Bool)(assert "
                "p)(reset-assertions)(check-sat)(assert p)(reset)\n(assert p)"),
            "check 0;in:2:9: unknown symbol 'p'");
}

TEST(Script, Responds) {
  EXPECT_EQ(
      run("(set-option :print-success true)(set-logic HORN)(get-info :version)"
          "(get-info :reason-unknown)(get-option "
          ":print-success)(get-proof)(exit)(check-sat)"),
      "success;success;(:version \"1.2\");(:reason-unknown \"a "
      "\"\"reason\"\"\");true;"
      "unsupported;success;");
}

TEST(Script, GivesNoVerdictAfterAnError) {
  EXPECT_EQ(run("(assert p)(check-sat)"), "in:1:9: unknown symbol 'p'");
}
