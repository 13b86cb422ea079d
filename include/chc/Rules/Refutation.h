//===- Refutation.h - Ground derivations of false ---------------*- C++ -*-===//

#ifndef CHC_RULES_REFUTATION_H
#define CHC_RULES_REFUTATION_H

#include "chc/Logic/Clause.h"

namespace chc {

/// An instance of a clause of the problem as it was imported.
struct GroundStep {
  /// A position in `Problem::clauses`.
  unsigned clause;
  /// A value for each of the clause's variables.
  std::vector<Term> values;
};

/// Each body atom of a step is the head of an earlier step, and the last step
/// is of a goal.
using Refutation = std::vector<GroundStep>;

/// A ground step after evaluation.
struct GroundFact {
  Atom head;
  /// For each body atom, the position of the first step that derives it.
  SmallVector<unsigned, 2> premises;
};

/// Checks ground steps one after the other, by evaluation alone.
class RefutationChecker {
public:
  RefutationChecker(Context &context, const Problem &problem)
      : context(context), problem(problem) {}

  llvm::Error add(const GroundStep &step);
  /// Whether the last step derived `false`.
  bool isComplete() const {
    return !derived.empty() && !derived.back().head.predicate;
  }
  ArrayRef<GroundFact> facts() const { return derived; }

private:
  Context &context;
  const Problem &problem;
  std::vector<GroundFact> derived;
  std::map<std::pair<Predicate, SmallVector<Term, 4>>, unsigned> positions;
};

/// Gives one fact for each step, or says which step fails.
llvm::Expected<std::vector<GroundFact>>
checkRefutation(Context &context, const Problem &problem,
                const Refutation &refutation);

} // namespace chc

#endif // CHC_RULES_REFUTATION_H
