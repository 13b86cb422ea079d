//===- Campaign.cpp - The strategies at work on one problem ---------------===//

#include "Campaign.h"
#include "Normalization/ProgramRewriter.h"
#include "Trace.h"
#include "chc/Analysis/Summaries.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Format.h"
#include "chc/Strategy/Comparisons.h"
#include "chc/Strategy/IntegerBackEnd.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

/// Spacer is slow to start, so it waits for these rounds.
static constexpr unsigned spacerRound = 3;
static constexpr unsigned lateSpacerRound = 5;
/// From this round on, templates are tried on any goal.
static constexpr unsigned lateTemplateRound = 4;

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
  openGoals(*derivation);
  return !llvm::errorToBool(theory.conclude(derivation, model));
}

/// Infers invariants of the program over integers and sizes. They may prove the
/// goals; otherwise they serve the other strategies, totality above all.
Campaign::Turn Campaign::summarize(InvariantLevel level, const Budget &budget) {
  Context &context = program.context();
  Problem problem = program.ownProblem();
  Invariants found = program.findInvariants(level, budget);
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
  if (level <= keptLevel || (lacksProofs && !ranOut)) {
    establishInvariants(theory, found.model);
    keptLevel = std::max(keptLevel, level);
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

Campaign::Turn Campaign::eliminate(const Clause &goal,
                                   const EliminationOptions &choices,
                                   unsigned round, const Budget &budget) {
  return solveDerived(eliminateDatatypes(program, choices, budget,
                                         goal.isGoal() ? nullptr : &goal),
                      round, budget, goal.head.predicate);
}

Campaign::Turn Campaign::abstract(const Clause &goal, OwnFolds own,
                                  ArrayRef<Template> templates, unsigned round,
                                  const Budget &budget) {
  if (!goal.isGoal() && comparesDatatypes(program, goal))
    return Turn::Over;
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
  TRACE("folds: " << llvm::join(
            llvm::map_range(folds, [](Predicate fold) { return fold->name; }),
            " "));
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
Campaign::Turn Campaign::proveEachGoal(GoalProver prover,
                                       const Budget &budget) {
  if (ArrayRef<unsigned> goals = theory.index().goals(); goals.size() == 1)
    return prover(Clause(theory.problem().clauses[goals[0]]), budget);
  Context &context = program.context();
  auto glance = [&] { return Budget(context, /*milliseconds=*/2); };
  std::unique_ptr<Derivation> goals = induction.closeGoals({0, 0}, glance());
  ClauseIds open = goals->openClauses();
  Turn result = Turn::Over;
  for (auto [i, id] : llvm::enumerate(open)) {
    Clause claim = induction.claimFor((*goals)[id].clause);
    Turn turn = prover(claim, budget.share(1.0 / double(open.size() - i)));
    if (turn == Turn::Won)
      induction.adopt(claim);
    if (turn == Turn::More)
      result = turn;
  }
  return induction.proveGoals({0, 0}, glance()) ? Turn::Won : result;
}

/// Whether a catamorphism of `goal`, or failing those of the problem, has a
/// result of this sort. A template is worth its cost if it resembles one, which
/// may be missing for another datatype, or may need help to be inductive.
bool Campaign::speaksOf(const Clause &goal, Sort result) {
  bool hasFolds = false;
  for (const Atom &atom : goal.body) {
    if (!catamorphisms.isCatamorphism(atom.predicate))
      continue;
    hasFolds = true;
    for (Term output : program.outputs(atom)) {
      unsigned uses = 0;
      goal.forEachTerm([&](Term term) { uses += occursIn(output, term); });
      if (output->sort == result && (!output->isVar() || uses > 1))
        return true;
    }
  }
  std::vector<Predicate> all = catamorphisms.fromProblem(/*goalsOnly=*/false);
  auto hasResult = [&](Predicate fold) {
    return llvm::any_of(
        program.outputs(makeGenericAtom(program.context(), fold)),
        [&](Term output) { return output->sort == result; });
  };
  return !hasFolds && (all.empty() || llvm::any_of(all, hasResult));
}

void Campaign::planAbstraction() {
  auto eliminateWith = [&](unsigned firstRound, EliminationOptions choices) {
    tasks.push_back({"elimination", firstRound, 0.3,
                     [=, this](unsigned round, const Budget &budget) {
                       return proveEachGoal(
                           [&](const Clause &goal, const Budget &share) {
                             return eliminate(goal, choices, round, share);
                           },
                           budget);
                     }});
  };
  auto abstractBy = [&](unsigned firstRound, double share, OwnFolds own,
                        const std::vector<Template> &templates,
                        Sort result = nullptr) {
    tasks.push_back({"catamorphisms", firstRound, share,
                     [=, this](unsigned round, const Budget &budget) {
                       return proveEachGoal(
                           [&](const Clause &goal, const Budget &share) {
                             if (result && round < lateTemplateRound &&
                                 !speaksOf(goal, result))
                               return Turn::More;
                             return abstract(goal, own, templates, round,
                                             share);
                           },
                           budget);
                     }});
  };
  ArrayRef<unsigned> goals = theory.index().goals();
  size_t numEquations = llvm::count_if(goals, [&](unsigned goal) {
    return comparesDatatypes(program, theory.problem().clauses[goal]);
  });
  eliminateWith(numEquations < goals.size() ? 1 : 3, {});
  if (numEquations == goals.size())
    return;
  using enum OwnFolds;
  using enum Template;
  abstractBy(0, 0.6, OfGoals, {});
  abstractBy(1, 0.3, All, {});
  abstractBy(1, 0.3, OfGoals, {Size});
  Sort number = program.context().intSort();
  Sort test = program.context().boolSort();
  abstractBy(1, 0.3, Linked, {Count}, number);
  abstractBy(1, 0.3, Linked, {Sum, Size}, number);
  abstractBy(2, 0.3, Linked, {Member}, test);
  abstractBy(2, 0.3, Linked, {Bounds}, number);
  abstractBy(2, 1.5, Linked, {Rising}, test);
  abstractBy(2, 0.3, OfGoals, {First}, test);
  abstractBy(3, 0.8, Linked, {Heap}, test);
  abstractBy(3, 0.8, Linked, {Rising, First}, test);
  abstractBy(3, 0.5, Linked, {Falling}, test);
  abstractBy(3, 0.5, Linked, {MaxHeap}, test);
  eliminateWith(2, {.constraints = false, .unfoldingChoice = 1});
  eliminateWith(2, {.matchingChoice = 1});
}

void Campaign::plan() {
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
  if (keptLevel < InvariantLevel::Guarded)
    tasks.push_back(
        {"invariants", 1, 0.5, [this](unsigned, const Budget &budget) {
           return summarize(InvariantLevel::Guarded, budget);
         }});
  if (options.abstraction && !theory.problem().datatypes.empty())
    planAbstraction();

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
    if (summarize(keptLevel, budget.atMost(40)) == Turn::Won)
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

std::unique_ptr<Campaign> Campaign::splitComparisons(const Budget &budget) {
  TheoryPtr parts = chc::splitComparisons(program, catamorphisms, budget);
  return parts ? std::make_unique<Campaign>(parts, options) : nullptr;
}

std::unique_ptr<Campaign> Campaign::restartWithGuards(const Budget &budget) {
  if (keptLevel == InvariantLevel::Guarded)
    return nullptr;
  TheoryPtr copy = rewriteProgram(result(), {}, budget);
  if (copy == result())
    return nullptr;
  auto campaign = std::make_unique<Campaign>(copy, options);
  campaign->options.abstraction = false;
  campaign->keptLevel = InvariantLevel::Guarded;
  return campaign;
}
