//===- Solve.h - What chc-solve does ----------------------------*- C++ -*-===//

#ifndef CHC_TOOLS_SOLVE_SOLVE_H
#define CHC_TOOLS_SOLVE_SOLVE_H

#include "chc/Strategy/Portfolio.h"
#include "chc/Tools/ProgramFlags.h"

namespace chc {

enum class ReportFormat : uint8_t { Text, Json };

/// The flags of docs/solving.md.
struct SolveFlags {
  /// A file, or `-`.
  std::string input;
  /// Whether to answer SMT-LIB commands from standard input as they arrive.
  bool interactive = false;
  /// In seconds. Where it is not given, a script may set it.
  std::optional<double> timeout;
  unsigned threads = 0;
  unsigned megabytes = defaultMemoryMegabytes;
  Side only = Side::Both;
  bool useSamples = true;
  std::string solverCommand;
  ProgramFlags program;
  std::string certificate;
  bool explain = false;
  bool model = false;
  bool stats = false;
  ReportFormat format = ReportFormat::Text;
};

/// Answers the input, and ends the process, whose signals it takes over.
[[noreturn]] void solveAndExit(const SolveFlags &flags);

} // namespace chc

#endif // CHC_TOOLS_SOLVE_SOLVE_H
