//===- Report.cpp - Writes an answer as text or JSON ----------------------===//

#include "Report.h"
#include "chc/Program/SourceSyntax.h"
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
           functional::formatLine(report.property) + "\n" + report.model +
           report.explanation + report.certificate;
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

static std::string formatStatistics(const Report &report) {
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

std::string chc::formatRemarks(const Report &report, const SolveFlags &flags) {
  if (flags.stats)
    return formatStatistics(report);
  if (report.verdict == verdictName(Answer::Unknown) && !flags.explain &&
      !flags.interactive && llvm::errs().is_displayed())
    return "reason: " + report.outcome.reason + "\n";
  return {};
}
