//===- LemmaDiscovery.cpp - Conjectures and proves lemmas -----------------===//

#include "chc/Strategy/LemmaDiscovery.h"
#include "TermEnumerator.h"
#include "Trace.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using Outcome = InductionProver::Outcome;

LemmaDiscovery::LemmaDiscovery(Program &program, InductionProver &prover)
    : program(program), prover(prover) {
  std::vector<Predicate> functions;
  for (ArrayRef<Predicate> group : program.theory().index().components())
    for (Predicate predicate : group)
      if (llvm::popcount(program.modeOf(predicate).outputs) == 1 &&
          predicate->arity() <= 5 && !program.theory().providerOf(predicate) &&
          program.evaluator().isDirected(predicate))
        functions.push_back(predicate);
  if (program.usesSamples() && !functions.empty())
    enumerator = std::make_unique<TermEnumerator>(program, functions);
}

LemmaDiscovery::~LemmaDiscovery() = default;

/// Whether a body has arithmetic, constants or one variable twice among the
/// inputs of an atom. Such laws are many, and are seldom the ones needed.
static bool isSpecial(const Program &program, const Clause &body) {
  return llvm::any_of(body.body, [&](const Atom &atom) {
    SmallVector<Term, 4> inputs = program.inputs(atom);
    return llvm::any_of(inputs, [&](Term input) {
      return (input->sort->isInt() && !input->isVar()) ||
             (input->is(Op::Construct) && input->weight > 3) ||
             llvm::count(inputs, input) > 1;
    });
  });
}

/// Adds the next batch of conjectures, if there is one.
bool LemmaDiscovery::conjecture(const Budget &budget) {
  constexpr unsigned maxSize = 9;
  unsigned size = enumerator->size();
  std::vector<Clause> bodies;
  if (size >= 6 && conditionalSize + 1 < size && conditionalSize < 6)
    bodies = enumerator->findConditional(conditionalSize = size - 1,
                                         budget.share(0.5));
  else if (size < maxSize || enumerator->isInterrupted())
    bodies = enumerator->advance(
        Budget(program.context(), std::max(budget.remaining() * 0.6, 30.0)));
  else
    return false;
  TRACE("size " << enumerator->size() << ": " << bodies.size()
                << " conjectures");
  std::stable_partition(bodies.begin(), bodies.end(), [&](const Clause &body) {
    return !isSpecial(program, body);
  });
  for (Clause &body : bodies)
    fresh.push_back({std::move(body)});
  return true;
}

/// The terms were compared on natural numbers, which may have to be said.
bool LemmaDiscovery::survivesTests(Clause &body) {
  constexpr unsigned trials = 120;
  if (!program.testsSatisfy(body, trials))
    return true;
  Context &context = program.context();
  SmallVector<Term> outputs;
  for (const Atom &atom : body.body)
    for (Term output : program.outputs(atom))
      collectVars(output, outputs);
  size_t before = body.constraints.size();
  for (Term var : body.usedVars())
    if (var->sort->isInt() && !llvm::is_contained(outputs, var))
      body.constraints.push_back(
          simplify(context, context.make(Op::Ge, {var, context.integer(0)})));
  return body.constraints.size() != before &&
         !program.testsSatisfy(body, trials);
}

/// Returns whether the candidate is done with.
bool LemmaDiscovery::settle(Candidate &candidate, const Budget &budget) {
  if (candidate.attempts == 0 && !survivesTests(candidate.body))
    return true;
  unsigned attempts = ++candidate.attempts;
  candidate.numLemmas = prover.numLemmas();
  InductionProver::Effort effort{std::min(attempts, 3U), 2};
  return prover.prove(
             candidate.body, effort,
             budget.atMost((isSpecial(program, candidate.body) ? 2 : 8) *
                           attempts * attempts)) != Outcome::Open;
}

/// Spends at most about a third of the time on the goals.
bool LemmaDiscovery::retryGoals(const Budget &budget, bool force) {
  Context &context = program.context();
  if (prover.numLemmas() == lemmasAtLastTry ||
      (!force && context.work() < nextTry))
    return false;
  uint64_t start = context.work();
  bool proved = prover.proveGoals({2, 2}, budget.share(0.25));
  nextTry = context.work() + 2 * (context.work() - start);
  lemmasAtLastTry = prover.numLemmas();
  return proved;
}

bool LemmaDiscovery::run(const Budget &budget) {
  if (!enumerator)
    return false;
  while (!budget.exhausted()) {
    for (; !fresh.empty() && !budget.exhausted(); fresh.pop_front()) {
      if (!settle(fresh.front(), budget))
        postponed.push_back(std::move(fresh.front()));
      if (retryGoals(budget, /*force=*/false))
        return true;
    }
    Budget again = budget.share(0.3);
    llvm::stable_sort(postponed, [](const Candidate &a, const Candidate &b) {
      return a.attempts < b.attempts;
    });
    llvm::erase_if(postponed, [&](Candidate &candidate) {
      return !again.exhausted() &&
             (candidate.attempts == 1 ||
              candidate.numLemmas != prover.numLemmas()) &&
             settle(candidate, again);
    });
    if (retryGoals(budget, /*force=*/true))
      return true;
    if (budget.exhausted() || !conjecture(budget))
      break;
  }
  return false;
}
