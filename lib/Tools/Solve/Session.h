//===- Session.h - Answers the questions of one run -------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_SESSION_H
#define CHC_LIB_TOOLS_SOLVE_SESSION_H

#include "Report.h"
#include "Watchdog.h"
#include "chc/Dialect/CHC/Transforms/Solve.h"
#include "chc/Frontend/SMTLIB/Script.h"
#include "chc/Tools/Solve/Solve.h"

namespace chc {

/// The exit status when some property of a program is not proved.
constexpr int notAllProved = 2;

/// What stands before the lines that follow the verdict on a property.
constexpr llvm::StringLiteral propertyIndent = "  ";

/// A solved module, with the context that owns its terms.
struct Solution {
  /// The proof or the counterexample. There must be a verdict.
  const CheckedCertificate &evidence();

  Context context;
  Solver solver{context};
  SolvedModule module;
  std::optional<CheckedCertificate> replayed;
};

/// Each question has the whole timeout. That of the first runs from the start
/// of the session, so that it covers the import. A failure to solve or to print
/// is reported, and ends the process.
class Session : public ScriptHandler {
public:
  Session(const SolveFlags &flags, mlir::MLIRContext &mlirContext);

  /// Solves `module`, and prints its verdict and what the flags ask for.
  void answer(mlir::ModuleOp module, bool inProlog);
  /// From now on, passing a limit prints `unknown` with each of `properties`,
  /// and ends the process with `status`. A reason follows `indent`.
  void guard(ArrayRef<StringRef> properties, int status, StringRef indent);
  /// Decides the properties of the functions in `module`, prints a verdict on
  /// each, and gives the exit status. It is in Programs.cpp.
  int answerProgram(mlir::ModuleOp module, bool wantsModel);
  /// Stops the clock until the next question.
  void rest() { watchdog.reset(); }

  llvm::Error check(Question question) override;
  llvm::Error getModel(Location location) override;
  std::string reasonUnknown() override;
  void respond(StringRef response) override;
  /// Responds as SMT-LIB solvers do when a command fails.
  void respondWithError(StringRef message);

private:
  void startClock(std::optional<double> scriptTimeout);
  PortfolioOptions portfolioOptions();
  /// Decides `module` within the limits, and writes its certificate if that is
  /// wanted. The result is `last`.
  Answer solve(mlir::ModuleOp module);
  void report(Answer verdict, bool wantsEvidence, bool inProlog);
  void print(const Report &report);

  const SolveFlags &flags;
  mlir::MLIRContext &mlirContext;
  Clock::time_point start = Clock::now();
  Limits limits;
  std::optional<Watchdog> watchdog;
  std::unique_ptr<Solution> last;
};

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_SESSION_H
