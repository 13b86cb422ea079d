//===- Script.h - Runs SMT-LIB commands as they arrive ----------*- C++ -*-===//

#ifndef CHC_FRONTEND_SMTLIB_SCRIPT_H
#define CHC_FRONTEND_SMTLIB_SCRIPT_H

#include "chc/Logic/Clause.h"

#include <memory>

namespace chc {

/// A `check-sat` or a `query`.
struct Question {
  /// The clauses in force. The goal of a query is among them.
  Problem problem;
  /// Z3 answers a query with `sat` if its goal is reachable, that is, if
  /// `problem` is unsatisfiable, and with `unsat` if not.
  bool isQuery = false;
  /// Whether a query has `:print-certificate true` or `:print-answer true`.
  bool wantsCertificate = false;
  /// The last `(set-option :timeout N)`, in milliseconds.
  std::optional<unsigned> timeout;
  Location location;
};

/// Answers a script. An error that it returns ends the script.
class ScriptHandler {
public:
  virtual ~ScriptHandler() = default;
  virtual llvm::Error check(Question question) = 0;
  /// Asks for the model of the last question.
  virtual llvm::Error getModel(Location location) = 0;
  /// Why the last answer was `unknown`.
  virtual std::string reasonUnknown() = 0;
  /// Any other response, such as `success`, without a line feed.
  virtual void respond(StringRef response) = 0;
};

/// A script ends at its first error, so that no verdict is ever given for
/// clauses of which one was left out.
class ScriptInterpreter {
public:
  /// `version` is the answer to `(get-info :version)`.
  ScriptInterpreter(Context &context, ScriptHandler &handler, StringRef file,
                    StringRef version = {});
  ~ScriptInterpreter();

  /// Decodes `bytes`, which may end anywhere, and runs the commands that they
  /// complete.
  llvm::Error feed(StringRef bytes);
  /// Says that the input has ended. Fails if a command is incomplete.
  llvm::Error finish();
  /// Whether `exit` or an error has ended the script. Later input is ignored.
  bool hasEnded() const;

  /// The decoded input so far, for `printError`.
  StringRef text() const;
  /// The clauses in force.
  Problem problem() const;
  /// The first assertion after the last question, if there is one.
  std::optional<Location> unaskedAssertion() const;

private:
  class Impl;
  std::unique_ptr<Impl> impl;
};

} // namespace chc

#endif // CHC_FRONTEND_SMTLIB_SCRIPT_H
