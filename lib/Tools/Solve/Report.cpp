//===- Report.cpp - Writes an answer as text or JSON ----------------------===//

#include "Report.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"
#include "chc/Target/SMTLIB/Export.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

using namespace chc;
namespace json = llvm::json;

constexpr unsigned jsonVersion = 1;

/// Leaves out what is empty.
static void writeText(json::OStream &out, StringRef key, StringRef text) {
  if (!text.empty())
    out.attribute(key, json::isUTF8(text) ? text.str() : json::fixUTF8(text));
}

static void writeSeconds(json::OStream &out, StringRef key, double seconds) {
  out.attributeBegin(key);
  out.rawValue(llvm::formatv("{0:f4}", seconds).str());
  out.attributeEnd();
}

static std::string
formatObject(llvm::function_ref<void(json::OStream &)> fill) {
  std::string text;
  llvm::raw_string_ostream os(text);
  json::OStream out(os);
  out.object([&] {
    out.attribute("version", jsonVersion);
    fill(out);
  });
  return text + "\n";
}

static void writeLane(json::OStream &out, const LaneReport &lane) {
  writeText(out, "name", lane.name);
  writeText(out, "status", statusName(lane.status));
  writeText(out, "detail", lane.detail);
  out.attributeObject("seconds", [&] {
    for (const auto &[strategy, seconds] : lane.seconds)
      writeSeconds(out, strategy, seconds);
  });
}

std::string chc::formatReport(const Report &report, ReportFormat format) {
  if (format == ReportFormat::Text)
    return report.verdict.str() + (report.property.empty() ? "" : " ") +
           report.property.str() + "\n" + report.model + report.explanation +
           report.certificate;
  const Outcome &outcome = report.outcome;
  return formatObject([&](json::OStream &out) {
    writeText(out, "verdict", report.verdict);
    writeText(out, "property", report.property);
    writeText(out, "reason", outcome.reason);
    if (const LaneReport *winner = outcome.winner()) {
      writeText(out, "lane", winner->name);
      writeText(out, "strategy", winner->strategy);
    }
    out.attributeArray("faults", [&] {
      for (const std::string &fault : outcome.faults())
        out.value(json::isUTF8(fault) ? fault : json::fixUTF8(fault));
    });
    writeSeconds(out, "seconds", report.seconds);
    writeSeconds(out, "checkSeconds", outcome.checkSeconds);
    out.attributeArray("lanes", [&] {
      for (const LaneReport &lane : outcome.lanes)
        out.object([&] { writeLane(out, lane); });
    });
    writeText(out, "model", report.model);
    writeText(out, "explanation", report.explanation);
    writeText(out, "certificate", report.certificate);
  });
}

std::string chc::formatResponse(StringRef response, ReportFormat format) {
  if (format == ReportFormat::Text)
    return response.str() + "\n";
  return formatObject(
      [&](json::OStream &out) { writeText(out, "response", response); });
}

std::string chc::formatStatistics(const Report &report) {
  const Outcome &outcome = report.outcome;
  std::string text;
  llvm::raw_string_ostream os(text);
  auto row = [&](const llvm::Twine &name,
                 double seconds) -> llvm::raw_ostream & {
    return os << llvm::formatv("{0,-24}{1,9:f3} s", name.str(), seconds);
  };
  if (const LaneReport *winner = outcome.winner())
    os << "won by: " << winner->strategy << '\n';
  else
    os << "reason: " << outcome.reason << '\n';
  for (const LaneReport &lane : outcome.lanes) {
    double total = 0;
    for (const auto &[strategy, seconds] : lane.seconds)
      total += seconds;
    row(lane.name, total) << "  " << statusName(lane.status)
                          << (lane.detail.empty() ? "" : ": ") << lane.detail
                          << '\n';
    for (const auto &[strategy, seconds] : lane.seconds)
      if (strategy != lane.name)
        row("  " + strategy, seconds) << '\n';
  }
  row("check", outcome.checkSeconds) << '\n';
  row("total", report.seconds) << '\n';
  return text;
}

static void printPrologModel(llvm::raw_ostream &os, Context &context,
                             const Problem &problem, const Model &model) {
  for (Predicate predicate : problem.predicates) {
    Clause clause;
    for (auto [i, sort] : llvm::enumerate(predicate->sorts))
      clause.addVar(context, sort, context.intern("X" + llvm::Twine(i + 1)));
    clause.head = makeGenericAtom(context, predicate);
    if (Term formula = interpret(context, model, clause.head);
        !formula->isTrue())
      clause.constraints = operandsOf(Op::And, formula);
    os << formatClause(clause) << '\n';
  }
}

std::string chc::formatModel(const Problem &problem,
                             const CheckedCertificate &certificate,
                             bool inProlog) {
  const Theory &theory = *certificate.theory;
  std::string text;
  llvm::raw_string_ostream os(text);
  auto print = [&](const Problem &clauses, const Model &model) {
    if (inProlog)
      printPrologModel(os, theory.context(), clauses, model);
    else
      printModel(os, clauses, model);
  };
  if (certificate.model) {
    print(problem, *certificate.model);
    return text;
  }

  // The lemmas have derived clauses of their own, over the same program.
  std::vector<Clause> clauses;
  Model model = theory.invariants();
  for (const Proof &proof : theory.proofs()) {
    if (!proof.derivation || llvm::any_of(proof.derivation->definitions(),
                                          [](const Definition &definition) {
                                            return definition.functional ||
                                                   definition.total;
                                          }))
      continue;
    llvm::DenseSet<Predicate> printed;
    for (const Clause &clause : clauses)
      printed.insert(clause.head.predicate);
    for (const Clause &clause :
         theory.derivedProblem(*proof.derivation).clauses)
      if (!printed.contains(clause.head.predicate))
        clauses.push_back(clause);
    for (const auto &entry : proof.model)
      model.insert(entry);
  }
  Problem derived = makeProblem(std::move(clauses));
  if (inProlog) {
    os << "% The derived clauses.\n";
    for (const Clause &clause : derived.clauses)
      os << formatClause(clause) << '\n';
  } else {
    exportSmtLib(os, derived, "The derived clauses.");
  }
  os << (inProlog ? '%' : ';') << " Their model.\n";
  print(derived, model);
  return text;
}
