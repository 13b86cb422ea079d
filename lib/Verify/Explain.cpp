//===- Explain.cpp - Explains a verdict in the syntax of the source -------===//

#include "chc/Explanation/Explanation.h"
#include "chc/Logic/Format.h"
#include "chc/Program/SourceSyntax.h"
#include "chc/Verify/Verify.h"
#include "llvm/ADT/BitVector.h"

using namespace chc;
using namespace chc::functional;

static std::vector<std::string>
explainTheory(Context &context, const Program &program, const Theory &theory) {
  ProofExplanation proof = explainProof(theory);
  std::vector<std::string> lines;
  for (const chc::Statement &statement : proof.statements) {
    Clause body = statement.premises;
    for (const Call &call : statement.calls)
      body.body.push_back(call.atom);
    lines.push_back(formatLemma(context, program,
                                "lemma" + std::to_string(lines.size() + 1),
                                body, statement.conclusion));
  }
  for (Sort sort : proof.encoded)
    lines.push_back(
        formatComment(program.language,
                      "Values of " + sort->name.str() + " may be shown as " +
                          (sort->isRecursive() ? "integers." : "Booleans.")));
  for (const Clause &clause : proof.auxiliary)
    lines.push_back(formatComment(program.language, formatClause(clause)));
  return lines;
}

/// The tree of the calls of the failing run. A call is expanded only once.
static std::vector<std::string> explainRun(Context &context,
                                           const Program &program,
                                           ArrayRef<GroundFact> facts) {
  constexpr unsigned maxIndent = 40;
  std::vector<std::string> lines;
  llvm::BitVector expanded(facts.size());
  SmallVector<std::pair<unsigned, unsigned>> pending;
  auto expand = [&](unsigned fact, unsigned indent) {
    for (unsigned premise : llvm::reverse(facts[fact].premises))
      pending.push_back({premise, std::min(indent, maxIndent)});
    expanded.set(fact);
  };
  expand(facts.size() - 1, 0);
  while (!pending.empty()) {
    auto [fact, indent] = pending.pop_back_val();
    lines.push_back(formatComment(
        program.language, std::string(indent, ' ') +
                              formatFact(context, program, facts[fact].head)));
    if (!expanded[fact])
      expand(fact, indent + 2);
  }
  return lines;
}

std::vector<std::string> Verifier::explain(unsigned property) {
  const Finding &finding = found[property];
  if (finding.verdict == Verdict::Unknown)
    return {"Reason: " + finding.outcome.reason};
  Solver solver(context);
  CheckedCertificate checked =
      replayOutcome(context, solver,
                    goalsOf(encoder, property, finding.evidence.lemmas).problem,
                    finding.outcome);
  return checked.isSat() ? explainTheory(context, program, *checked.theory)
                         : explainRun(context, program, checked.facts);
}
