//===- Plan.h - An order in which to run a clause ---------------*- C++ -*-===//

#ifndef CHC_ANALYSIS_PLAN_H
#define CHC_ANALYSIS_PLAN_H

#include "chc/Logic/Clause.h"

namespace chc {

/// A pattern consists of variables, values and constructors.
struct Instruction {
  enum class Kind : uint8_t {
    /// `term` must be true.
    Check,
    /// `term` must match the pattern `target`.
    Match,
    /// `target` is `term` over `divisor`, which must leave no remainder.
    Divide,
    /// Runs the body's `atom`, whose outputs are patterns.
    Call,
    /// Nothing determines `target`, but the inequalities `bounds` limit it.
    Guess,
  };

  Kind kind;
  Term term = nullptr;
  Term target = nullptr;
  Term divisor = nullptr;
  unsigned atom = 0;
  SmallVector<Term, 2> bounds = {};
  /// The numbers of the variables that get their value here.
  SmallVector<unsigned, 2> binds = {};
};

struct Plan {
  /// The clause with patterns as the inputs of its head and as the outputs of
  /// its body. The variables that this needed come last; the constraints are
  /// in the instructions.
  Clause clause;
  std::vector<Instruction> instructions;
  /// How much is guessed; 0 if the inputs determine everything.
  unsigned guesswork = 0;
};

/// Gives the mode of a callee. If it has none yet, `force` says whether it must
/// get one now, for which the arguments that are `unknown` so far are a hint.
using ModeOracle = llvm::function_ref<std::optional<Mode>(
    Predicate callee, Mode unknown, bool force)>;

/// Plans a clause in solved form, whose head is called in `mode`.
Plan makePlan(Context &context, const Clause &clause, Mode mode,
              ModeOracle modeOf);

} // namespace chc

#endif // CHC_ANALYSIS_PLAN_H
