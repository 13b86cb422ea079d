//===- Import.cpp - Reads Horn clauses in SMT-LIB -------------------------===//

#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Frontend/SMTLIB/Script.h"

using namespace chc;

static bool isSameClause(const Clause &a, const Clause &b) {
  return a.head == b.head && a.body == b.body && a.constraints == b.constraints;
}

namespace {
/// Keeps the one problem that a script asks about.
struct Recorder : ScriptHandler {
  llvm::Error check(Question question) override {
    if (problem && !std::ranges::equal(problem->clauses,
                                       question.problem.clauses, isSameClause))
      return makeError(question.location,
                       "this poses a second problem, and only one can be "
                       "imported; chc-solve answers such scripts");
    problem = std::move(question.problem);
    return llvm::Error::success();
  }
  llvm::Error getModel(Location) override { return llvm::Error::success(); }
  std::string reasonUnknown() override { return {}; }
  void respond(StringRef) override {}

  std::optional<Problem> problem;
};
} // namespace

llvm::Expected<Problem> chc::importSmtLib(Context &context, StringRef text,
                                          StringRef file) {
  Recorder recorder;
  ScriptInterpreter script(context, recorder, file);
  if (llvm::Error error = script.feed(text))
    return error;
  if (llvm::Error error = script.finish())
    return error;
  if (!recorder.problem)
    return script.problem();
  if (std::optional<Location> location = script.unaskedAssertion())
    return makeError(*location, "this assertion follows the last check-sat or "
                                "query, and would be left out");
  return std::move(*recorder.problem);
}
