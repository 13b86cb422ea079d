//===- Report.h - Writes an answer as text or JSON --------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_REPORT_H
#define CHC_LIB_TOOLS_SOLVE_REPORT_H

#include "chc/Tools/Solve/Solve.h"

namespace chc {

/// An answer, with the texts that were asked for. The others are empty.
struct Report {
  const Outcome &outcome;
  /// The first line, which for a query is not the outcome's own verdict.
  StringRef verdict;
  double seconds = 0;
  std::string model = {};
  std::string explanation = {};
  std::string certificate = {};
  /// What the verdict is about, if that is a property of a program.
  StringRef property = {};
};

/// What goes to standard output. JSON takes one line, and holds the statistics.
std::string formatReport(const Report &report, ReportFormat format);

/// A response to any other command of a script.
std::string formatResponse(StringRef response, ReportFormat format);

/// What goes to standard error: the table of `--stats`, or on a terminal the
/// reason for `unknown`.
std::string formatRemarks(const Report &report, const SolveFlags &flags);

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_REPORT_H
