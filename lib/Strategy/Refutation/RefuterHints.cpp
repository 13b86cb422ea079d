//===- RefuterHints.cpp - Follows the atoms of another solver's proof -----===//

#include "RefuterSupport.h"
#include "chc/Strategy/Refuter.h"

using namespace chc;
using namespace chc::narrowing;

/// A goal whose body is `hint`, with a variable for each missing argument.
static Clause askFor(Context &context, const Atom &hint) {
  Clause goal;
  goal.body.push_back(hint);
  for (auto [arg, sort] : llvm::zip(goal.body[0].args, hint.predicate->sorts))
    if (!arg || !arg->isValue || arg->sort != sort)
      arg = goal.addVar(context, sort);
  return goal;
}

/// Each hint that can be derived becomes a fact, which costs the searches for
/// later ones nothing. So each search has only a gap to fill.
std::optional<Refutation> chc::refuteWithHints(Context &context, Solver &solver,
                                               const Problem &problem,
                                               ArrayRef<Atom> hints,
                                               Budget budget) {
  Program program(context, problem);
  ResidualSolver residuals(program, solver);
  RefutationChecker checker(context, problem);
  Refutation steps;
  auto derive = [&](const Procedure &query, Budget allowance) {
    Search search(program, residuals, query, Selection());
    while (std::optional<Refutation> more = search.next(allowance)) {
      bool isValid = llvm::all_of(*more, [&](const GroundStep &step) {
        if (llvm::errorToBool(checker.add(step)))
          return false;
        steps.push_back(step);
        return true;
      });
      if (!isValid)
        continue;
      if (!more->empty() && !checker.isComplete())
        program.addFact(checker.facts().back().head);
      return;
    }
  };
  for (const Atom &hint : hints)
    if (hint.predicate && hint.args.size() == hint.predicate->arity() &&
        !budget.exhausted())
      derive(program.addQuery(askFor(context, hint), std::nullopt),
             budget.share(0.3));
  derive(program.procedureOf(nullptr), budget);
  return checkAndPrune(context, problem, steps);
}
