//===- Spacer.h - Z3's Horn solver, in a child process ----------*- C++ -*-===//

#ifndef CHC_SMT_SPACER_H
#define CHC_SMT_SPACER_H

#include "chc/Logic/Clause.h"
#include "chc/SMT/Solver.h"

#include <string>

namespace chc {

/// What a Horn solver claims. None of it is to be trusted.
struct HornResult {
  Answer answer = Answer::Unknown;
  /// On `Sat`: a quantifier-free formula for each predicate.
  Model model;
  /// On `Unsat`: the ground atoms of a refutation, premises before their
  /// conclusions. Some may be missing, or all; an argument is a value, or null
  /// where it is not known.
  std::vector<Atom> hints;
  /// On `Unknown`: why, as a phrase for the user.
  std::string reason;
  /// On `Unknown`: whether a larger allowance might help.
  bool ranOut = false;
};

struct SpacerOptions {
  /// An inductive model, which is assumed of body atoms and is part of the
  /// resulting model.
  const Model *known = nullptr;
  /// The allowance, in nominal milliseconds, which Z3 counts in operations so
  /// that runs repeat. 0 means no limit.
  double milliseconds = 0;
  /// Whether Z3 may inline predicates. That solves other problems, not more,
  /// and leaves gaps in the hints.
  bool inlines = false;
};

/// Runs Spacer in a child process, and waits for it. The child dies with the
/// calling thread, and its crash is an `Unknown`. Its work is charged to the
/// context's clock as it goes, and it stands still while a pause handler runs.
/// Only where Spacer is silent for long is real time charged instead.
HornResult runSpacer(Context &context, const Problem &problem,
                     const SpacerOptions &options = {});

/// Runs another Horn solver in the same way, on a problem without datatypes.
/// `command` is split into words as a shell would, but no shell is used. It
/// gets the path of an SMT-LIB script as its last argument, and prints `unsat`,
/// or `sat` and a `define-fun` for each predicate. Real time is charged.
HornResult runHornCommand(Context &context, const Problem &problem,
                          StringRef command, const SpacerOptions &options = {});

/// Fails unless `command` is empty or names a program that can be run.
llvm::Error checkHornCommand(StringRef command);

} // namespace chc

#endif // CHC_SMT_SPACER_H
