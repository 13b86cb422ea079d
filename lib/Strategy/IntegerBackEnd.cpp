//===- IntegerBackEnd.cpp - Finds checked models of clauses ---------------===//

#include "chc/Strategy/IntegerBackEnd.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

namespace {
/// Looks for a shallow derivation of a goal, by resolution.
class Probe {
public:
  Probe(Context &context, Solver &solver, const Problem &problem,
        const Model &invariants, Budget budget)
      : context(context), solver(solver), problem(problem), index(problem),
        invariants(invariants), budget(budget) {}
  std::optional<std::vector<Atom>> run();

private:
  bool resolve(size_t next, size_t maxAtoms);

  Context &context;
  Solver &solver;
  const Problem &problem;
  ClauseIndex index;
  const Model &invariants;
  Budget budget;
  /// The variables, atoms and constraints of the derivation so far. Its first
  /// atom is `false`.
  Clause tree;
  Substitution values;
  bool wasCut = false;
};

class BackEnd {
public:
  BackEnd(Context &context, Solver &solver, const Problem &problem,
          const BackEndOptions &options, const Budget &budget)
      : context(context), solver(solver), problem(problem), options(options),
        budget(budget) {}
  HornResult run();

private:
  HornResult guessAndCheck(const Budget &allowance);
  HornResult askCommand();
  HornResult runSpacerOnce(const SpacerOptions &asked);
  HornResult askSpacer();
  HornResult accept(Model model, StringRef source);

  Context &context;
  Solver &solver;
  const Problem &problem;
  const BackEndOptions &options;
  const Budget &budget;
  Model known;
};
} // namespace

/// Resolves the atoms from `next` on, and those that this adds.
bool Probe::resolve(size_t next, size_t maxAtoms) {
  if (next == tree.body.size())
    return solver.checkPlainly(tree.constraints, &values) == Answer::Sat;
  if (budget.exhausted() || solver.isPlainlyUnsat(tree.constraints))
    return false;
  Atom atom = tree.body[next];
  size_t numVars = tree.vars.size();
  size_t numAtoms = tree.body.size();
  size_t numConstraints = tree.constraints.size();
  for (unsigned i : index.clausesOf(atom.predicate)) {
    const Clause &clause = problem.clauses[i];
    if (numAtoms + clause.body.size() > maxAtoms) {
      wasCut = true;
      continue;
    }
    Substitution renaming(clause.vars.size());
    for (auto [formal, actual] : llvm::zip(clause.head.args, atom.args))
      if (formal->isVar())
        renaming[formal->index] = actual;
    for (auto [entry, var] : llvm::zip(renaming, clause.vars))
      if (!entry)
        entry = tree.addVar(context, var.sort);
    for (auto [formal, actual] : llvm::zip(clause.head.args, atom.args))
      tree.constraints.push_back(
          context.equal(substitute(context, formal, renaming), actual));
    for (Term constraint : clause.constraints)
      tree.constraints.push_back(substitute(context, constraint, renaming));
    for (const Atom &premise : clause.body) {
      tree.body.push_back(instantiate(context, premise, renaming));
      tree.constraints.push_back(
          interpret(context, invariants, tree.body.back()));
    }
    if (resolve(next + 1, maxAtoms))
      return true;
    tree.vars.resize(numVars);
    tree.body.resize(numAtoms);
    tree.constraints.truncate(numConstraints);
  }
  return false;
}

std::optional<std::vector<Atom>> Probe::run() {
  tree.body.emplace_back();
  for (size_t maxAtoms = 3; !resolve(0, maxAtoms); maxAtoms += maxAtoms / 2)
    if (!std::exchange(wasCut, false) || budget.exhausted())
      return std::nullopt;
  values.resize(tree.vars.size());
  for (auto [value, var] : llvm::zip(values, tree.vars))
    if (!value)
      value = var.sort->someValue;
  std::vector<Atom> atoms(tree.body.rbegin(), tree.body.rend() - 1);
  for (Atom &atom : atoms)
    for (Term &arg : atom.args)
      arg = evaluate(context, arg, values);
  return atoms;
}

HornResult BackEnd::accept(Model model, StringRef source) {
  HornResult result;
  if (violatedClause(context, solver, problem, model)) {
    result.reason = ("the model of " + source + " failed its check").str();
    return result;
  }
  result.answer = Answer::Sat;
  result.model = std::move(model);
  return result;
}

HornResult BackEnd::guessAndCheck(const Budget &allowance) {
  constexpr double shrinkTime = 10;
  auto conclude = [&](const Model &model) {
    return accept(
        shrinkModel(context, solver, problem, model, budget.atMost(shrinkTime)),
        "guess and check");
  };
  InvariantOptions asked = options.invariants;
  auto summarize = [&](InvariantLevel level, const Budget &share) {
    asked.level = level;
    Invariants found = inferInvariants(context, solver, problem, asked, share);
    known = std::move(found.model);
    asked.known = &known;
    return found.satisfiesGoals;
  };
  if (summarize(InvariantLevel::Affine, allowance.share(0.6)))
    return conclude(known);

  HornResult result;
  for (auto [shape, probeTime] :
       {std::pair(LemmaShape::OneComparison, 0.2),
        std::pair(LemmaShape::TwoComparisons, 1.0),
        std::pair(LemmaShape::ThreeComparisons, 3.0)}) {
    if (auto hints = Probe(context, solver, problem, known,
                           allowance.share(0.2).atMost(probeTime))
                         .run()) {
      result.answer = Answer::Unsat;
      result.hints = std::move(*hints);
      return result;
    }
    Budget share = allowance.share(0.7);
    if (auto model =
            strengthenForGoals(context, solver, problem, asked, shape, share))
      return conclude(*model);
    result.ranOut |= share.exhausted();
  }
  // Summaries cost much with many arguments, and add little but polynomials.
  constexpr unsigned maxArity = 6;
  if (llvm::all_of(problem.predicates,
                   [](Predicate p) { return p->arity() <= maxArity; })) {
    Model affine = known;
    if (summarize(InvariantLevel::Polynomial, allowance))
      return conclude(known);
    known = std::move(affine);
  }
  result.ranOut |= allowance.exhausted();
  result.reason = "no invariant was found";
  return result;
}

HornResult BackEnd::askCommand() {
  HornResult result = runHornCommand(context, problem, options.solverCommand,
                                     {&known, budget.remaining()});
  if (result.answer != Answer::Sat)
    return result;
  return accept(std::move(result.model), "'" + options.solverCommand + "'");
}

HornResult BackEnd::runSpacerOnce(const SpacerOptions &asked) {
  HornResult result = runSpacer(context, problem, asked);
  return result.answer == Answer::Sat
             ? accept(std::move(result.model), "Spacer")
             : result;
}

/// Spacer's luck changes with its settings, so two take turns, each starting
/// afresh with a larger allowance, until one has failed for good.
HornResult BackEnd::askSpacer() {
  SpacerOptions turns[] = {{&known, 700, false}, {nullptr, 700, true}};
  HornResult result;
  bool isAlone = false;
  for (unsigned turn = 0; !budget.exhausted();) {
    SpacerOptions asked = turns[turn];
    turns[turn].milliseconds *= 3;
    if (isAlone || asked.milliseconds > budget.remaining())
      asked.milliseconds = budget.remaining();
    result = runSpacerOnce(asked);
    if (result.answer != Answer::Unknown || isAlone)
      return result;
    isAlone = !result.ranOut;
    turn = 1 - turn;
  }
  result.ranOut = true;
  return result;
}

HornResult BackEnd::run() {
  constexpr double maxTimeBeforeSpacer = 250;
  // With time to spare, both first have a short turn, which settles most
  // problems.
  constexpr double shortGuess = 15;
  constexpr double shortSpacer = 200;
  if (options.useSpacer && options.solverCommand.empty() &&
      budget.remaining() > 25 * shortSpacer) {
    HornResult early = guessAndCheck(budget.atMost(shortGuess));
    if (early.answer == Answer::Unknown)
      early = runSpacerOnce({&known, shortSpacer, /*inlines=*/true});
    if (early.answer != Answer::Unknown)
      return early;
  }
  HornResult result = guessAndCheck(
      options.useSpacer ? budget.share(0.3).atMost(maxTimeBeforeSpacer)
                        : budget);
  if (result.answer != Answer::Unknown || !options.useSpacer)
    return result;
  if (!budget.exhausted())
    return options.solverCommand.empty() || !problem.datatypes.empty()
               ? askSpacer()
               : askCommand();
  result.ranOut = true;
  return result;
}

HornResult chc::findModel(Context &context, Solver &solver,
                          const Problem &problem, const BackEndOptions &options,
                          const Budget &budget) {
  return BackEnd(context, solver, problem, options, budget).run();
}
