//===- Verify.cpp - Decides the properties of a program -------------------===//

#include "chc/Verify/Verify.h"
#include "chc/Analysis/Functions.h"
#include "chc/Analysis/Summaries.h"
#include "chc/Program/SourceSyntax.h"

using namespace chc;
using namespace chc::functional;

/// Gives a history that proves as many of the predicates total as it can.
static std::string proveTermination(Context &context,
                                    const Problem &functions) {
  auto budget = [&] { return Budget(context, /*milliseconds=*/500); };
  Solver solver(context);
  std::shared_ptr<Theory> theory = Theory::create(context, solver, functions);
  auto modeOf = [](Predicate predicate) {
    return predicate->declaredMode.value_or(Mode());
  };
  auto isTotal = [&](Predicate p) { return isShownTotal(*theory, p); };
  // A measure may need a bound on the size of a callee's result.
  for (bool withInvariants : {false, true}) {
    if (withInvariants && !llvm::all_of(functions.predicates, isTotal))
      establishInvariants(*theory,
                          inferInvariants(context, solver, functions,
                                          {InvariantLevel::Bounds}, budget())
                              .model);
    for (ArrayRef<Predicate> group : theory->index().components())
      if (!llvm::all_of(group, isTotal))
        proveTotal(*theory, group, modeOf, budget());
  }
  return writeHistory({theory, nullptr});
}

static Outcome showTermination(Context &context, const Problem &functions,
                               const PortfolioOptions &options) {
  auto check = [&](StringRef history) -> llvm::Expected<std::string> {
    Solver solver(context);
    if (llvm::Error error =
            checkTermination(context, solver, functions, history, {}))
      return error;
    return "terminates";
  };
  Lane lane{"termination", 1, 0,
            [&](const Announce &) -> llvm::Expected<std::string> {
              std::string history = proveTermination(context, functions);
              if (llvm::Error error = check(history).takeError())
                return error;
              return history;
            }};
  return {race(context, lane, options.limits, check, options.progress)};
}

/// In logic every call has a value, so a proof about the runs that return says
/// too little if the conjecture has others. Gives a reason to think so, if any.
static std::string doubtTermination(Context &context, Problem problem,
                                    const PortfolioOptions &options) {
  constexpr unsigned trials = 48;
  Evaluator evaluator(context, problem, {.fuel = 20000, .depth = 2000});
  Budget budget(context, /*milliseconds=*/20);
  if (llvm::none_of(problem.clauses, [&](const Clause &clause) {
        return clause.isGoal() && !budget.exhausted() &&
               evaluator.runsAway(clause, trials);
      }))
    return "";
  llvm::erase_if(problem.clauses, std::mem_fn(&Clause::isGoal));
  Outcome outcome = showTermination(context, problem, options);
  if (outcome.winner())
    return "";
  return "the conjecture holds of the runs that return, but a test of it did "
         "not return (" +
         outcome.reason + ")";
}

void Verifier::attempt(unsigned property, ArrayRef<unsigned> lemmas,
                       const PortfolioOptions &options) {
  Finding &finding = found[property];
  Goals goals = goalsOf(encoder, property, lemmas);
  Outcome &outcome = finding.outcome;
  outcome = runPortfolio(context, goals.problem, options);
  if (outcome.verdict == Answer::Unknown)
    return;
  if (outcome.verdict == Answer::Unsat) {
    Solver solver(context);
    llvm::Expected<Counterexample> counterexample = findCounterexample(
        context, program, property, goals,
        replayOutcome(context, solver, goals.problem, outcome).refutation);
    if (!counterexample) {
      outcome.reason = toString(counterexample.takeError());
      return;
    }
    finding.inputs = formatInputs(program.language, *counterexample->entry,
                                  counterexample->inputs);
  } else if (program.language == Language::TIP && !assumeTerminating) {
    outcome.reason = doubtTermination(context, goals.problem, options);
    if (!outcome.reason.empty())
      return;
  }
  finding.verdict =
      outcome.verdict == Answer::Sat ? Verdict::Proved : Verdict::Refuted;
  finding.evidence = {SmallVector<unsigned>(lemmas), outcome.certificate};
}

/// The proved properties that share a function with `property`.
SmallVector<unsigned> Verifier::findLemmas(unsigned property) {
  std::vector<Predicate> own =
      encoder.encodeProperties(property).problem.predicates;
  SmallVector<unsigned> lemmas;
  for (unsigned other = 0; other < found.size(); ++other)
    if (found[other].verdict == Verdict::Proved &&
        llvm::any_of(encoder.encodeProperties(other).problem.predicates,
                     [&](Predicate p) { return llvm::is_contained(own, p); }))
      lemmas.push_back(other);
  return lemmas;
}

/// `options` with one of `parts` equal parts of the time that is left. Where
/// there is no limit, it stays so only if that is allowed.
static PortfolioOptions share(PortfolioOptions options, size_t parts,
                              bool mayBeEndless) {
  Clock::time_point &deadline = options.limits.deadline;
  Clock::time_point now = Clock::now();
  if (deadline == Clock::time_point::max()) {
    if (mayBeEndless)
      return options;
    deadline = now + std::chrono::seconds(int(defaultTimeoutSeconds));
  }
  // Most properties need far less than their part, and too short a turn is
  // lost.
  constexpr size_t maxParts = 20;
  deadline = now + (deadline - now) / int64_t(std::min(parts, maxParts));
  return options;
}

void Verifier::run(const PortfolioOptions &options) {
  if (asksCheckSat(program) && !assumeTerminating) {
    Outcome outcome =
        showTermination(context, encoder.encodeFunctions(), options);
    if (!outcome.winner()) {
      found[0].outcome = std::move(outcome);
      return;
    }
    termination = outcome.certificate;
  }
  auto forEachOpen = [&](llvm::function_ref<void(unsigned, size_t)> visit) {
    SmallVector<unsigned> open;
    for (auto [i, finding] : llvm::enumerate(found))
      if (finding.outcome.verdict == Answer::Unknown)
        open.push_back(i);
    for (auto [i, property] : llvm::enumerate(open)) {
      if (Clock::now() < options.limits.deadline)
        visit(property, open.size() - i);
      else
        found[property].outcome.reason = "timeout";
    }
  };
  // A short turn each, so that a hard property does not hold up its lemmas.
  if (found.size() > 1)
    forEachOpen([&](unsigned property, size_t left) {
      attempt(property, {}, share(options, 3 * left, /*mayBeEndless=*/false));
    });
  forEachOpen([&](unsigned property, size_t left) {
    if (SmallVector<unsigned> lemmas = findLemmas(property); !lemmas.empty())
      attempt(property, lemmas,
              share(options, 2 * left, /*mayBeEndless=*/false));
  });
  forEachOpen([&](unsigned property, size_t left) {
    attempt(property, {}, share(options, left, /*mayBeEndless=*/true));
  });
}

std::string Verifier::certificate() const {
  std::vector<Evidence> evidence;
  bool decides = false;
  for (const Finding &finding : found) {
    evidence.push_back(finding.evidence);
    decides |= finding.verdict != Verdict::Unknown;
  }
  return decides ? writeProgramCertificate(program, evidence, termination) : "";
}
