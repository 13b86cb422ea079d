//===- Portfolio.cpp - Runs all strategies on a problem -------------------===//

#include "chc/Strategy/Portfolio.h"
#include "chc/Analysis/Tactics.h"
#include "chc/Strategy/IntegerBackEnd.h"
#include "chc/Strategy/Prover.h"
#include "chc/Strategy/Refuter.h"
#include "llvm/Support/Threading.h"

using namespace chc;
using llvm::Expected;

namespace {
/// How the lanes share the time. See `Lane`.
struct Schedule {
  double refute;
  double refuteDelay;
  double prove;
  double proveDelay;
  double direct;
  double directDelay;
};
} // namespace

// clang-format off
//                                    refute delay prove delay direct delay
constexpr Schedule withRecursiveTypes{ 0.25,  0,   0.65,  0,   0.10,  300};
constexpr Schedule withRecords       { 0.04,  0,   0.08,  0,   0.88,    8};
constexpr Schedule withFewIntegers   { 0.05,  2,   0.25, 40,   0.70,    0};
constexpr Schedule withBasicSorts    { 0.05,  2,   0,     0,   0.95,    0};
// clang-format on

/// In nominal milliseconds. A lane ends when its process is killed.
constexpr double forEver = 1e12;
/// For guess and check on recursive datatypes, before Spacer.
constexpr double guessTime = 20;

Limits chc::makeLimits(Clock::time_point start, double timeoutSeconds,
                       unsigned threads, unsigned megabytes) {
  // The clock's numbers overflow after some centuries.
  constexpr double longest = 1e9;
  Limits limits;
  if (timeoutSeconds > 0 && timeoutSeconds < longest)
    limits.deadline =
        start + std::chrono::duration_cast<Clock::duration>(
                    std::chrono::duration<double>(timeoutSeconds));
  limits.threads = threads != 0
                       ? threads
                       : llvm::hardware_concurrency().compute_thread_count();
  if (megabytes != 0)
    limits.memoryBytes = size_t(megabytes) << 20;
  return limits;
}

StringRef chc::verdictName(Answer verdict) {
  if (verdict == Answer::Unknown)
    return "unknown";
  return verdict == Answer::Sat ? "sat" : "unsat";
}

namespace {
/// The bodies of the lanes. Each runs in a copy of this process.
class Portfolio {
public:
  Portfolio(Context &context, const Problem &source,
            const PortfolioOptions &options, std::shared_ptr<Theory> start)
      : context(context), solver(context), source(source), options(options),
        start(std::move(start)) {}

  std::vector<Lane> lanes();

private:
  const Problem &problem() const { return start ? start->problem() : source; }
  std::shared_ptr<Theory> theory() {
    return start ? start : Theory::create(context, solver, source);
  }
  bool hasRecursiveTypes() const {
    return llvm::any_of(problem().datatypes,
                        std::mem_fn(&SortNode::isRecursive));
  }

  Expected<std::string> runRefuter(const Announce &announce);
  Expected<std::string> runProver(const Announce &announce, bool induction,
                                  bool abstraction);
  Expected<std::string> runDirectly(const Announce &announce);
  HornResult askBackEnd(const Announce &announce);
  Expected<std::string> concludeWith(Model model);
  Expected<std::string> followHints(ArrayRef<Atom> hints);

  Context &context;
  Solver solver;
  const Problem &source;
  const PortfolioOptions &options;
  std::shared_ptr<Theory> start;
};
} // namespace

Expected<std::string> Portfolio::runRefuter(const Announce &announce) {
  RefuterOptions asked;
  asked.useSamples = options.useSamples;
  asked.announce = announce;
  std::optional<Refutation> refutation =
      refute(context, solver, source, Budget(context, forEver), asked);
  if (!refutation)
    return makeError("no counterexample was found");
  return writeCertificate(context, source, *refutation, options.comments);
}

Expected<std::string> Portfolio::runProver(const Announce &announce,
                                           bool induction, bool abstraction) {
  ProverOptions asked;
  asked.useSamples = options.useSamples;
  asked.induction = induction;
  asked.abstraction = abstraction;
  asked.solverCommand = options.solverCommand;
  asked.announce = announce;
  Expected<std::shared_ptr<Theory>> proved =
      prove(theory(), asked, Budget(context, forEver));
  if (!proved)
    return proved.takeError();
  return writeCertificate(**proved, options.comments);
}

HornResult Portfolio::askBackEnd(const Announce &announce) {
  BackEndOptions asked;
  asked.solverCommand = options.solverCommand;
  asked.useSpacer = !hasRecursiveTypes();
  announce("back-end");
  HornResult result =
      findModel(context, solver, problem(), asked,
                Budget(context, asked.useSpacer ? forEver : guessTime));
  if (asked.useSpacer || result.answer != Answer::Unknown)
    return result;
  announce("spacer");
  return runSpacer(context, problem());
}

Expected<std::string> Portfolio::concludeWith(Model model) {
  if (options.only == Side::Refute)
    return makeError("the clauses seem to have a model");
  std::shared_ptr<Theory> concluded = theory();
  auto derivation = std::make_unique<Derivation>(*concluded);
  openGoals(*derivation);
  if (llvm::Error error = concluded->conclude(derivation, std::move(model)))
    return error;
  return writeCertificate(*concluded, options.comments);
}

Expected<std::string> Portfolio::followHints(ArrayRef<Atom> hints) {
  if (options.only == Side::Prove)
    return makeError("a goal seems to be reachable");
  if (start && start->parent())
    return makeError("a goal of the derived clauses seems to be reachable");
  std::optional<Refutation> refutation =
      refuteWithHints(context, solver, source, hints, Budget(context, forEver));
  if (!refutation)
    return makeError("a claim that a goal is reachable was not confirmed");
  return writeCertificate(context, source, *refutation, options.comments);
}

Expected<std::string> Portfolio::runDirectly(const Announce &announce) {
  HornResult result = askBackEnd(announce);
  if (result.answer == Answer::Sat)
    return concludeWith(std::move(result.model));
  if (result.answer == Answer::Unknown)
    return makeError(result.reason);
  announce("hints");
  return followHints(result.hints);
}

std::vector<Lane> Portfolio::lanes() {
  // Small functions on integers may need induction, as those on lists do.
  bool isSmall = problem().clauses.size() <= 40 &&
                 llvm::all_of(problem().predicates, [](Predicate predicate) {
                   return predicate->arity() <= 5;
                 });
  Schedule schedule = hasRecursiveTypes()            ? withRecursiveTypes
                      : !problem().datatypes.empty() ? withRecords
                      : isSmall                      ? withFewIntegers
                                                     : withBasicSorts;
  std::vector<Lane> lanes;
  if (options.only != Side::Prove)
    lanes.push_back({"refute", schedule.refute, schedule.refuteDelay,
                     std::bind_front(&Portfolio::runRefuter, this)});
  auto addProver = [&](std::string name, bool induction, bool abstraction) {
    lanes.push_back({std::move(name), schedule.prove, schedule.proveDelay,
                     [=, this](const Announce &announce) {
                       return runProver(announce, induction, abstraction);
                     }});
  };
  if (options.only != Side::Refute && schedule.prove > 0) {
    // Some proofs need both kinds of strategy. A lane for one kind only gets to
    // the others sooner.
    addProver("prove", /*induction=*/true, /*abstraction=*/true);
    if (options.limits.threads >= 3 && hasRecursiveTypes())
      addProver("induction", /*induction=*/true, /*abstraction=*/false);
    if (options.limits.threads >= 4 && hasRecursiveTypes())
      addProver("abstraction", /*induction=*/false, /*abstraction=*/true);
  }
  lanes.push_back({"direct", schedule.direct, schedule.directDelay,
                   std::bind_front(&Portfolio::runDirectly, this)});
  return lanes;
}

Outcome chc::runPortfolio(Context &context, const Problem &source,
                          const PortfolioOptions &options,
                          const std::shared_ptr<Theory> &start) {
  auto check = [&](StringRef text) -> Expected<std::string> {
    Solver solver(context);
    Expected<CheckedCertificate> checked =
        checkCertificate(context, solver, source, text, {"certificate", 1, 1});
    if (!checked)
      return checked.takeError();
    return verdictName(checked->isSat() ? Answer::Sat : Answer::Unsat).str();
  };
  Portfolio portfolio(context, source, options, start);
  Outcome outcome{race(context, portfolio.lanes(), options.limits, check,
                       options.progress)};
  for (Answer verdict : {Answer::Sat, Answer::Unsat})
    if (outcome.finding == verdictName(verdict))
      outcome.verdict = verdict;
  return outcome;
}

CheckedCertificate chc::replayOutcome(Context &context, Solver &solver,
                                      const Problem &source,
                                      const Outcome &outcome) {
  Expected<CheckedCertificate> checked = checkCertificate(
      context, solver, source, outcome.certificate, {"certificate", 1, 1});
  if (!checked)
    llvm::reportFatalInternalError(checked.takeError());
  return std::move(*checked);
}
