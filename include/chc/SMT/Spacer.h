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
  /// Selects one of `numSpacerVariants` settings, the best first.
  unsigned variant = 0;
};

constexpr unsigned numSpacerVariants = 2;

/// Runs Spacer in a child process, and waits for it. The child dies with the
/// calling thread, and its crash is an `Unknown`. The work that it reports is
/// charged to the context's clock.
HornResult runSpacer(Context &context, const Problem &problem,
                     const SpacerOptions &options = {});

} // namespace chc

#endif // CHC_SMT_SPACER_H
