//===- Prover.cpp - Schedules the strategies that prove -------------------===//

#include "chc/Strategy/Prover.h"
#include "Trace.h"
#include "chc/Analysis/Summaries.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Format.h"
#include "chc/Strategy/Catamorphisms.h"
#include "chc/Strategy/Elimination.h"
#include "chc/Strategy/IntegerBackEnd.h"
#include "chc/Strategy/LemmaDiscovery.h"
#include "chc/Strategy/Normalize.h"

#include <set>

using namespace chc;

namespace {
/// The strategies at work on one form of the problem.
class Campaign {
public:
  Campaign(TheoryPtr theory, const ProverOptions &options)
      : options(options), program(std::move(theory), options.useSamples),
        theory(program.theory()), induction(program), catamorphisms(program) {}

  const TheoryPtr &result() const { return program.sharedTheory(); }
  bool testsRefute(unsigned trials);
  /// Gives each strategy that is due a share of `milliseconds`.
  bool playRound(unsigned round, double milliseconds, const Budget &budget);
  bool isOver() const {
    return !tasks.empty() &&
           llvm::all_of(tasks, [](const Task &task) { return task.isOver; });
  }

private:
  enum class Turn : uint8_t { Won, More, Over };
  /// Which of the problem's catamorphisms an abstraction has.
  enum class OwnFolds : uint8_t { OfGoals, All, Linked };
  struct Task {
    StringRef name;
    unsigned firstRound;
    double share;
    std::function<Turn(unsigned, const Budget &)> run;
    bool isOver = false;
  };

  void traceFacts();
  void plan();
  void planAbstraction();
  bool concludeDirectly(const Model &model);
  Turn summarize(InvariantLevel level, const Budget &budget);
  Turn induce(unsigned round, const Budget &budget);
  Turn solveDirectly(unsigned round, const Budget &budget);
  Turn solveDerived(llvm::Expected<std::unique_ptr<Derivation>> derivation,
                    unsigned round, const Budget &budget,
                    Predicate claim = nullptr);
  Turn abstract(OwnFolds own, ArrayRef<Template> templates, unsigned round,
                const Budget &budget);
  Turn abstractFrom(const Clause &goal, OwnFolds own,
                    ArrayRef<Template> templates, unsigned round,
                    const Budget &budget);

  const ProverOptions &options;
  Program program;
  Theory &theory;
  InductionProver induction;
  Catamorphisms catamorphisms;
  std::optional<LemmaDiscovery> discovery;
  std::vector<Task> tasks;
  /// The goals, and their folds, whose abstraction was too weak.
  std::set<std::pair<std::string, std::vector<Predicate>>> tried;
};
} // namespace

/// Spacer is slow to start, so it waits for these rounds.
static constexpr unsigned spacerRound = 3;
static constexpr unsigned lateSpacerRound = 5;

bool Campaign::testsRefute(unsigned trials) {
  return llvm::any_of(theory.index().goals(), [&](unsigned goal) {
    return program.testsSatisfy(theory.problem().clauses[goal], trials);
  });
}

void Campaign::traceFacts() {
  for (Predicate predicate : theory.problem().predicates) {
    Atom atom = makeGenericAtom(program.context(), predicate);
    TRACE(
        formatAtom(atom)
        << " gives " << formatAtom({predicate, program.outputs(atom)})
        << (program.isFunctional(predicate) ? ", functional" : "")
        << (program.isTotal(predicate) ? ", total" : "") << "; "
        << formatTerm(interpret(program.context(), theory.invariants(), atom)));
  }
}

/// Concludes with a model of the clauses as they stand.
bool Campaign::concludeDirectly(const Model &model) {
  auto derivation = std::make_unique<Derivation>(theory);
  for (unsigned goal = 0; goal < theory.index().goals().size(); ++goal)
    cantFail(derivation->apply(step::Goal{goal}));
  return !llvm::errorToBool(theory.conclude(derivation, model));
}

/// Infers invariants of the program over integers and sizes. They may prove the
/// goals; otherwise they serve the other strategies, totality above all.
Campaign::Turn Campaign::summarize(InvariantLevel level, const Budget &budget) {
  Context &context = program.context();
  std::vector<Clause> clauses;
  for (const Clause &clause : theory.problem().clauses)
    if (!theory.providerOf(clause.head.predicate))
      clauses.push_back(clause);
  Problem problem = makeProblem(std::move(clauses));
  Samples samples;
  if (options.useSamples && level != InvariantLevel::Affine)
    samples = samplePredicates(program.evaluator(), problem.predicates, 24);
  Invariants found =
      inferInvariants(context, theory.solver(), problem,
                      {level, &samples, nullptr, nullptr}, budget);
  if (found.satisfiesGoals &&
      concludeDirectly(shrinkModel(context, theory.solver(), problem,
                                   found.model, Budget(context, 2))))
    return Turn::Won;
  bool ranOut = budget.exhausted();
  // Richer invariants slow every query, so they are kept only where needed.
  bool lacksProofs = llvm::any_of(problem.predicates, [&](Predicate p) {
    return program.modeOf(p).outputs != 0 &&
           (!program.isTotal(p) || !program.isFunctional(p));
  });
  if (level <= InvariantLevel::Bounds ||
      (level == InvariantLevel::Guarded && lacksProofs && !ranOut)) {
    establishInvariants(theory, found.model);
    program.analyze(problem.predicates, Budget(context, 100));
  }
  if (tracing)
    traceFacts();
  return ranOut ? Turn::More : Turn::Over;
}

Campaign::Turn Campaign::induce(unsigned round, const Budget &budget) {
  constexpr unsigned maxDepth = 4;
  unsigned splits = round < 3 ? 2 : 3;
  for (unsigned depth = std::min(round, 2U);
       depth <= std::min(round + 1, maxDepth); ++depth)
    if (induction.proveGoals({depth, splits}, budget))
      return Turn::Won;
  return round >= maxDepth && !budget.exhausted() ? Turn::Over : Turn::More;
}

Campaign::Turn Campaign::solveDirectly(unsigned round, const Budget &budget) {
  HornResult result =
      findModel(program.context(), theory.solver(), theory.problem(),
                {{}, round >= spacerRound, options.solverCommand}, budget);
  if (result.answer == Answer::Sat && concludeDirectly(result.model))
    return Turn::Won;
  return result.answer == Answer::Unknown &&
                 (result.ranOut || round < spacerRound)
             ? Turn::More
             : Turn::Over;
}

/// True tuples of the definitions of `derivation`.
static Samples sampleDefinitions(Program &program, const Derivation &derivation,
                                 unsigned trials) {
  Samples samples;
  Evaluator &evaluator = program.evaluator();
  for (const Definition &definition : derivation.definitions()) {
    const Atom &head = definition.clause.head;
    if (auto query = evaluator.prepare(definition.clause))
      evaluator.sample(*query, trials, [&](ArrayRef<Term> values) {
        SmallVector<Term, 4> tuple;
        for (Term arg : head.args)
          tuple.push_back(evaluate(program.context(), arg, values));
        samples[head.predicate].push_back(std::move(tuple));
        return false;
      });
  }
  return samples;
}

/// Concludes the theory; or, with a `claim`, establishes that it is false.
Campaign::Turn
Campaign::solveDerived(llvm::Expected<std::unique_ptr<Derivation>> derivation,
                       unsigned round, const Budget &budget, Predicate claim) {
  if (!derivation) {
    std::string reason = toString(derivation.takeError());
    TRACE(reason);
    return budget.exhausted() ? Turn::More : Turn::Over;
  }
  Problem derived = theory.derivedProblem(**derivation);
  if (claim) {
    derived.clauses.emplace_back().body = {{claim, {}}};
    derived = makeProblem(std::move(derived.clauses));
  }
  TRACE("derived " << derived.clauses.size() << " clauses");
  Samples samples;
  if (options.useSamples)
    samples =
        sampleDefinitions(program, **derivation, 16U << std::min(round, 4U));
  // Most abstractions are too weak, which Spacer takes long to find out.
  BackEndOptions backEnd{{}, round >= lateSpacerRound, options.solverCommand};
  backEnd.invariants.samples = &samples;
  HornResult result =
      findModel(program.context(), theory.solver(), derived, backEnd, budget);
  TRACE("back end: " << (result.answer == Answer::Unsat ? "a goal is reachable"
                                                        : result.reason));
  if (result.answer == Answer::Sat &&
      !llvm::errorToBool(claim ? theory.establish(*derivation, result.model)
                               : theory.conclude(*derivation, result.model)))
    return Turn::Won;
  return result.answer == Answer::Unknown && result.ranOut ? Turn::More
                                                           : Turn::Over;
}

/// Whether a goal needs to compare datatypes, which abstraction forgets.
static bool comparesDatatypes(Program &program, Clause goal) {
  size_t before = goal.constraints.size();
  llvm::erase_if(goal.constraints, [](Term constraint) {
    return constraint->is(Op::Not) && constraint->arg(0)->is(Op::Eq) &&
           constraint->arg(0)->arg(0)->sort->isRecursive();
  });
  return goal.constraints.size() != before && program.testsSatisfy(goal, 20);
}

/// `goal` is the only goal, or else has a head, under which it becomes a lemma.
Campaign::Turn Campaign::abstractFrom(const Clause &goal, OwnFolds own,
                                      ArrayRef<Template> templates,
                                      unsigned round, const Budget &budget) {
  std::vector<Predicate> folds =
      own == OwnFolds::OfGoals ? catamorphisms.fromClauses(goal)
                               : catamorphisms.fromProblem(/*goalsOnly=*/false);
  std::vector<Predicate> linked;
  if (own == OwnFolds::Linked)
    std::swap(folds, linked);
  for (Template kind : templates)
    llvm::append_range(
        folds, catamorphisms.fromTemplate(kind, Budget(program.context(), 50)));
  std::pair key(formatClause(goal), folds);
  if (folds.empty() || tried.contains(key))
    return Turn::Over;
  Turn turn =
      solveDerived(abstractByCatamorphisms(program, folds, budget, linked,
                                           goal.isGoal() ? nullptr : &goal),
                   round, budget, goal.head.predicate);
  if (turn == Turn::Over)
    tried.insert(std::move(key));
  return turn;
}

/// Several goals may each need other folds, or another strategy, so they are
/// taken one at a time.
Campaign::Turn Campaign::abstract(OwnFolds own, ArrayRef<Template> templates,
                                  unsigned round, const Budget &budget) {
  if (ArrayRef<unsigned> goals = theory.index().goals(); goals.size() == 1)
    return abstractFrom(Clause(theory.problem().clauses[goals[0]]), own,
                        templates, round, budget);
  Context &context = program.context();
  auto glance = [&] { return Budget(context, /*milliseconds=*/2); };
  std::unique_ptr<Derivation> goals = induction.closeGoals({0, 0}, glance());
  ClauseIds open = goals->openClauses();
  Turn result = Turn::Over;
  for (auto [i, id] : llvm::enumerate(open)) {
    Clause claim = (*goals)[id].clause;
    if (comparesDatatypes(program, claim))
      continue;
    compactVars(context, claim);
    claim.head = {context.declarePredicate("lemma", {}), {}};
    Turn turn = abstractFrom(claim, own, templates, round,
                             budget.share(1.0 / double(open.size() - i)));
    if (turn == Turn::Won)
      induction.adopt(claim.head.predicate);
    if (turn == Turn::More)
      result = turn;
  }
  return induction.proveGoals({0, 0}, glance()) ? Turn::Won : result;
}

void Campaign::planAbstraction() {
  auto eliminate = [&](unsigned firstRound, EliminationOptions choices) {
    tasks.push_back({"elimination", firstRound, 0.3,
                     [=, this](unsigned round, const Budget &budget) {
                       return solveDerived(
                           eliminateDatatypes(program, choices, budget), round,
                           budget);
                     }});
  };
  auto abstractBy = [&](unsigned firstRound, double share, OwnFolds own,
                        const std::vector<Template> &templates) {
    tasks.push_back({"catamorphisms", firstRound, share,
                     [=, this](unsigned round, const Budget &budget) {
                       return abstract(own, templates, round, budget);
                     }});
  };
  ArrayRef<unsigned> goals = theory.index().goals();
  size_t numEquations = llvm::count_if(goals, [&](unsigned goal) {
    return comparesDatatypes(program, theory.problem().clauses[goal]);
  });
  eliminate(numEquations == 0 ? 1 : 3, {});
  if (numEquations == goals.size())
    return;
  using enum OwnFolds;
  using enum Template;
  abstractBy(0, 0.6, OfGoals, {});
  abstractBy(1, 0.3, All, {});
  abstractBy(1, 0.3, OfGoals, {Size});
  // A template is worth its cost if it resembles a catamorphism of the problem,
  // which may be missing for another datatype, or may need help to be
  // inductive.
  bool hasTest = false;
  bool hasNumber = false;
  for (Predicate fold : catamorphisms.fromProblem(/*goalsOnly=*/false))
    for (Term result :
         program.outputs(makeGenericAtom(program.context(), fold)))
      (result->sort->isBool() ? hasTest : hasNumber) = true;
  unsigned numberRound = hasNumber ? 1 : 4;
  unsigned testRound = hasTest ? 2 : 4;
  abstractBy(numberRound, 0.3, Linked, {Count});
  abstractBy(numberRound, 0.3, Linked, {Sum, Size});
  abstractBy(testRound, 1.5, Linked, {Rising});
  abstractBy(testRound, 0.3, OfGoals, {First});
  abstractBy(testRound + 1, 0.3, OfGoals, {Bounds});
  abstractBy(testRound + 1, 0.3, Linked, {Heap, Rising});
  abstractBy(testRound + 1, 0.3, Linked, {Falling});
  abstractBy(4, 0.2, All, {Size, Bounds});
  abstractBy(4, 0.1, All, {Height, Size});
  abstractBy(4, 0.1, All, {Member, First, Last});
  eliminate(2, {.constraints = false, .unfoldingChoice = 1});
  eliminate(2, {.matchingChoice = 1});
}

void Campaign::plan() {
  auto summarizeAt = [&](unsigned firstRound, double share,
                         InvariantLevel level) {
    tasks.push_back({"invariants", firstRound, share,
                     [=, this](unsigned, const Budget &budget) {
                       return summarize(level, budget);
                     }});
  };
  bool hasDatatypes = llvm::any_of(theory.problem().datatypes, [](Sort sort) {
    return sort->isRecursive();
  });
  if (!hasDatatypes)
    tasks.push_back({"integers", 0, 2, [this](unsigned round, const Budget &b) {
                       return solveDirectly(round, b);
                     }});

  if (options.induction)
    tasks.push_back(
        {"induction", 0, 1, [this](unsigned round, const Budget &b) {
           return induce(round, round < 2 ? b : b.share(0.5));
         }});
  summarizeAt(1, 0.5, InvariantLevel::Guarded);
  if (options.abstraction && !theory.problem().datatypes.empty())
    planAbstraction();
  summarizeAt(2, 0.3, InvariantLevel::Polynomial);
  if (options.induction && options.useSamples)
    tasks.push_back({"lemmas", 1, 2.5, [this](unsigned, const Budget &budget) {
                       if (!discovery)
                         discovery.emplace(program, induction);
                       return discovery->run(budget) ? Turn::Won : Turn::More;
                     }});
}

bool Campaign::playRound(unsigned round, double milliseconds,
                         const Budget &budget) {
  if (tasks.empty()) {
    for (const Clause &clause : theory.problem().clauses)
      TRACE(formatClause(clause));
    options.announce("invariants");
    if (summarize(InvariantLevel::Bounds, budget.atMost(40)) == Turn::Won)
      return true;
    plan();
  }
  for (Task &task : tasks) {
    if (task.isOver || round < task.firstRound || budget.exhausted())
      continue;
    options.announce(task.name);
    TRACE_SCOPE("== " << task.name << " round " << round << " at "
                      << program.context().work() /
                             Context::workPerMillisecond);
    Turn turn = task.run(round, budget.atMost(milliseconds * task.share));
    if (turn == Turn::Won)
      return true;
    task.isOver = turn == Turn::Over;
  }
  return false;
}

llvm::Expected<TheoryPtr> chc::prove(const TheoryPtr &theory,
                                     const ProverOptions &options,
                                     Budget budget) {
  constexpr double firstSlice = 5;
  constexpr double growth = 3;
  constexpr unsigned lastRound = 16;
  options.announce("normalization");
  TheoryPtr normal = normalize(theory, budget.share(0.3));
  std::optional<Campaign> campaign;
  // Undoing an encoding may lose a fact that a goal needs, as tests then show.
  for (DecodeOptions decode :
       {DecodeOptions{true, true}, DecodeOptions{true, false},
        DecodeOptions{false, false}}) {
    campaign.emplace(
        undoEncodings(normal, decode, budget.share(0.3).atMost(150)), options);
    if (!campaign->testsRefute(30))
      break;
    campaign.reset();
  }
  if (!campaign)
    return makeError("tests refute a goal");
  double slice = firstSlice;
  for (unsigned round = 0; round <= lastRound && !budget.exhausted(); ++round) {
    if (campaign->playRound(round, slice, budget))
      return campaign->result();
    if (campaign->testsRefute(30U << std::min(round, 5U)))
      return makeError("tests refute a goal");
    if (campaign->isOver())
      break;
    slice *= growth;
  }
  return makeError(budget.exhausted() ? "the budget ran out"
                                      : "no strategy found a proof");
}
