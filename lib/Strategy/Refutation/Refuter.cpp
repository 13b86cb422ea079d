//===- Refuter.cpp - Searches for a ground derivation of false ------------===//

#include "chc/Strategy/Refuter.h"
#include "RefuterSupport.h"

using namespace chc;
using namespace chc::narrowing;

namespace {
/// Gives turns to the methods, which go on where they stopped.
class Refuter {
public:
  Refuter(Context &context, Solver &solver, const Problem &problem,
          const RefuterOptions &options)
      : context(context), options(options), program(context, problem),
        residuals(program, solver) {}

  std::optional<Refutation> run(Budget budget);

private:
  template <typename Method>
  std::optional<Refutation> giveTurn(Method &method, StringRef name,
                                     Budget budget);
  Search &addSearch(std::optional<Selection> selection);

  Context &context;
  const RefuterOptions &options;
  Program program;
  ResidualSolver residuals;
  std::deque<Search> searches;
};
} // namespace

template <typename Method>
std::optional<Refutation> Refuter::giveTurn(Method &method, StringRef name,
                                            Budget budget) {
  if (!method.isExhausted())
    options.announce(name);
  while (std::optional<Refutation> steps = method.next(budget))
    if ((steps = checkAndPrune(context, program.problem, *steps)))
      return steps;
  return std::nullopt;
}

Search &Refuter::addSearch(std::optional<Selection> selection) {
  return searches.emplace_back(program, residuals, program.procedureOf(nullptr),
                               selection);
}

std::optional<Refutation> Refuter::run(Budget budget) {

  // Most false problems fall before modes are worth their cost.
  Search &first = addSearch(Selection{.newest = true});
  std::optional<Refutation> found =
      giveTurn(first, "narrowing", budget.atMost(2));
  if (found || first.isComplete() || budget.exhausted())
    return found;

  RandomTester tester(context, program.problem);
  for (Procedure &procedure : program.procedures)
    if (procedure.predicate)
      procedure.mode = tester.modeOf(procedure.predicate);
  addSearch(Selection{.byDemand = true});
  addSearch(Selection{.fewestRules = false, .newest = true, .byDemand = true});
  Search &restarts = addSearch(std::nullopt);

  auto shrunk = [&](double turn) {
    return shrink(program, residuals, std::move(*found),
                  budget.atMost(std::clamp(turn, 10.0, 50.0)));
  };
  for (double turn = 1; !budget.exhausted(); turn = std::min(turn * 1.5, 50.)) {
    if (options.useSamples &&
        (found = giveTurn(tester, "random testing", budget.atMost(2 * turn))))
      return shrunk(turn);
    for (Search &search : searches) {
      bool isRandom = &search == &restarts;
      found = giveTurn(search, isRandom ? "random narrowing" : "narrowing",
                       budget.atMost(isRandom ? 3 * turn : turn / 2));
      if (found)
        return isRandom ? shrunk(turn) : found;
      if (search.isComplete())
        return std::nullopt;
    }
    if ((!options.useSamples || tester.isExhausted()) &&
        llvm::all_of(searches, std::mem_fn(&Search::isExhausted)))
      break;
  }
  return std::nullopt;
}

std::optional<Refutation> chc::refute(Context &context, Solver &solver,
                                      const Problem &problem, Budget budget,
                                      const RefuterOptions &options) {
  return Refuter(context, solver, problem, options).run(budget);
}
