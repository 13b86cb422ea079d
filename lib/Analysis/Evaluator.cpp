//===- Evaluator.cpp - Runs clauses as a program --------------------------===//

#include "chc/Analysis/Evaluator.h"
#include "ModeChooser.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Unify.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;
using Kind = Instruction::Kind;

/// Calls are remembered by a hash of their inputs alone, which saves a cache
/// miss. A collision is very unlikely, and could only mislead a search.
static uint64_t hashInputs(ArrayRef<Term> inputs) {
  uint64_t hash = 0;
  for (Term input : inputs) {
    hash = (hash ^ reinterpret_cast<uintptr_t>(input)) * 0x9e3779b97f4a7c15;
    hash = (hash ^ hash >> 32) * 0xbf58476d1ce4e5b9;
  }
  return hash >> 1;
}

struct Evaluator::Procedure {
  Mode mode;
  unsigned guesswork = 0;
  bool isFunctional = false;
  /// The solved clauses, and their plans for `mode`.
  std::vector<Query> rules;
  std::vector<Plan> plans;
  llvm::DenseMap<uint64_t, ArrayRef<Answer>> answers;
};

/// One run of a plan. `finish` hears of each success, and says whether to stop.
struct Evaluator::Frame {
  Frame(const Plan &plan, llvm::function_ref<bool(Frame &)> finish)
      : plan(plan), values(plan.clause.vars.size()),
        premises(plan.clause.body.size()), finish(finish) {}

  const Plan &plan;
  SmallVector<Term, 24> values;
  SmallVector<const Answer *, 6> premises;
  llvm::function_ref<bool(Frame &)> finish;
  /// How often a guess or the end was reached.
  unsigned progress = 0;
};

Evaluator::Evaluator(Context &context, const Problem &problem, Options options)
    : options(options), ownContext(context), testData(context, problem) {
  update(problem);
}

Evaluator::~Evaluator() = default;

void Evaluator::update(const Problem &problem) {
  ClauseIndex index(problem);
  for (ArrayRef<Predicate> group : index.components()) {
    if (procedures.contains(group.front()))
      continue;
    for (Predicate predicate : group) {
      auto &procedure = procedures[predicate] = std::make_unique<Procedure>();
      for (unsigned position : index.clausesOf(predicate)) {
        const Clause &clause = problem.clauses[position];
        Query rule{{clause, {}, 0}, {}, position, clause.vars.size()};
        if (solveEqualities(ownContext, rule.plan.clause, rule.solution))
          procedure->rules.push_back(std::move(rule));
      }
    }
    // Choosing tries modes that may not terminate, so it gets little fuel.
    Options usual = std::exchange(options, {options.keepDerivations, 150, 30});
    ModeChooser(*this, group).run();
    options = usual;
  }
}

Evaluator::Procedure &Evaluator::procedureOf(Predicate predicate) const {
  return *procedures.find(predicate)->second;
}

ArrayRef<Evaluator::Query> Evaluator::rulesOf(Predicate predicate) const {
  return procedureOf(predicate).rules;
}

Mode Evaluator::modeOf(Predicate predicate) const {
  return procedureOf(predicate).mode;
}

bool Evaluator::isDirected(Predicate predicate) const {
  return procedureOf(predicate).guesswork == 0;
}

void Evaluator::assumeFunctional(Predicate predicate) {
  procedureOf(predicate).isFunctional = true;
}

unsigned Evaluator::setMode(Predicate predicate, Mode mode, ModeOracle oracle) {
  Procedure &procedure = procedureOf(predicate);
  procedure.mode = mode;
  procedure.guesswork = 0;
  procedure.answers.clear();
  procedure.plans.clear();
  for (const Query &rule : procedure.rules) {
    procedure.plans.push_back(
        makePlan(ownContext, rule.plan.clause, mode, oracle));
    procedure.guesswork += procedure.plans.back().guesswork;
  }
  return procedure.guesswork;
}

void Evaluator::forget() {
  for (auto &[predicate, procedure] : procedures)
    procedure->answers.shrink_and_clear();
  allocator.Reset();
}

//===----------------------------------------------------------------------===//
// Running plans
//===----------------------------------------------------------------------===//

static bool matchValue(Term pattern, Term value,
                       llvm::MutableArrayRef<Term> values) {
  if (pattern->isVar()) {
    Term &bound = values[pattern->index];
    bound = bound ? bound : value;
    return bound == value;
  }
  if (pattern->isValue)
    return pattern == value;
  if (pattern->constructor != value->constructor)
    return false;
  for (unsigned i = 0; i < pattern->numArgs; ++i)
    if (!matchValue(pattern->arg(i), value->arg(i), values))
      return false;
  return true;
}

/// Tells most clauses apart by their outermost constructors, which is cheaper
/// than making a frame.
static bool mayMatch(const Atom &head, Mode mode, ArrayRef<Term> inputs) {
  const Term *input = inputs.begin();
  for (auto [i, pattern] : llvm::enumerate(head.args)) {
    if (mode.isOutput(i))
      continue;
    Term value = *input++;
    if (pattern->is(Op::Construct) &&
        pattern->constructor != value->constructor)
      return false;
  }
  return true;
}

/// Repeated squaring would make numbers that take for ever to compute with.
static bool isTooLarge(Term value) {
  static const Integer limit = *parseInteger("1" + std::string(100, '0'));
  return value->is(Op::Int) && !toSmall(value->value()) &&
         abs(value->value()) > limit;
}

bool Evaluator::run(Frame &frame, unsigned next) {
  for (; next < frame.plan.instructions.size(); ++next) {
    const Instruction &instruction = frame.plan.instructions[next];
    if (instruction.kind == Kind::Call)
      return runCall(frame, next);
    if (instruction.kind == Kind::Guess)
      return runGuess(frame, next);
    Term value = evaluate(ownContext, instruction.term, frame.values);
    if (!value)
      return false;
    if (instruction.kind == Kind::Check) {
      if (value->isFalse())
        return false;
      continue;
    }
    if (instruction.kind == Kind::Divide) {
      if (mod(value->value(), instruction.divisor->value()) != 0)
        return false;
      value = ownContext.integer(value->value() / instruction.divisor->value());
    }
    for (unsigned var : instruction.binds)
      frame.values[var] = nullptr;
    if (!matchValue(instruction.target, value, frame.values))
      return false;
  }
  ++frame.progress;
  return frame.finish(frame);
}

bool Evaluator::runCall(Frame &frame, unsigned next) {
  const Instruction &instruction = frame.plan.instructions[next];
  const Atom &atom = frame.plan.clause.body[instruction.atom];
  Procedure &callee = procedureOf(atom.predicate);
  SmallVector<Term, 6> inputs;
  for (auto [i, arg] : llvm::enumerate(atom.args))
    if (callee.mode.isInput(i) &&
        !inputs.emplace_back(evaluate(ownContext, arg, frame.values)))
      return false;
  for (const Answer &answer : solve(callee, inputs)) {
    for (unsigned var : instruction.binds)
      frame.values[var] = nullptr;
    bool fits = true;
    for (unsigned i = 0; fits && i < atom.args.size(); ++i)
      fits = callee.mode.isInput(i) ||
             matchValue(atom.args[i], answer.args[i], frame.values);
    frame.premises[instruction.atom] = &answer;
    if (fits && run(frame, next + 1))
      return true;
  }
  return false;
}

/// A random value within the bounds of `guess`; null if they allow none.
Term Evaluator::guessWithin(const Instruction &guess, ArrayRef<Term> values) {
  Term value = testData.pick(guess.target->sort);
  std::optional<Integer> low;
  std::optional<Integer> high;
  for (Term bound : guess.bounds) {
    // With 0 for the variable, the bound reads `factor * var <= slack`.
    Term rest = evaluate(ownContext, bound->arg(0), values);
    if (!rest)
      return nullptr;
    Integer slack = bound->arg(1)->value() - rest->value();
    Integer factor = Polynomial(bound->arg(0)).coefficientOf(guess.target);
    Integer limit =
        factor > 0 ? floorDiv(slack, factor) : ceilDiv(slack, factor);
    if (factor > 0)
      high = high ? std::min(*high, limit) : limit;
    else
      low = low ? std::max(*low, limit) : limit;
  }
  if (low && high && *low > *high)
    return nullptr;
  if ((!low || value->value() >= *low) && (!high || value->value() <= *high))
    return value;
  Integer offset(testData.below(3));
  if (low && high)
    offset = mod(offset, *high - *low + 1);
  return ownContext.integer(low && value->value() < *low ? *low + offset
                                                         : *high - offset);
}

/// Guesses again only while nothing gets as far as the next guess, so that the
/// tries of several guesses add up and do not multiply.
bool Evaluator::runGuess(Frame &frame, unsigned next) {
  const Instruction &guess = frame.plan.instructions[next];
  Term &slot = frame.values[guess.target->index];
  bool isBool = guess.target->sort->isBool();
  unsigned first = testData.below(2);
  unsigned before = ++frame.progress;
  for (unsigned attempt = 0; attempt < (isBool ? 2 : 4); ++attempt) {
    if (fuelLeft == 0)
      return false;
    --fuelLeft;
    ownContext.spend(2);
    slot = guess.target->sort->someValue;
    slot = isBool ? ownContext.boolean(attempt == first)
                  : guessWithin(guess, frame.values);
    if (!slot)
      return false;
    if (run(frame, next + 1))
      return true;
    if (frame.progress != before && (!isBool || nesting == 0))
      break;
  }
  return false;
}

ArrayRef<Evaluator::Answer> Evaluator::solve(Procedure &procedure,
                                             ArrayRef<Term> inputs) {
  ownContext.spend(2);
  uint64_t key = hashInputs(inputs);
  auto [known, isNew] = procedure.answers.try_emplace(key);
  if (!isNew) {
    cycles += known->second.data() == nullptr ? 1 : 0;
    return known->second;
  }
  // Until it is done the call has a null list of answers, which ends a cycle.
  ownContext.spend(6);
  if (nesting >= options.depth)
    fuelLeft = 0;

  size_t wanted = procedure.mode.outputs == 0 || procedure.isFunctional ? 1 : 3;
  SmallVector<Answer, 3> answers;
  unsigned position = 0;
  auto finish = [&](Frame &frame) {
    SmallVector<Term, 6> args;
    for (Term arg : frame.plan.clause.head.args)
      if (!args.emplace_back(evaluate(ownContext, arg, frame.values)) ||
          isTooLarge(args.back()))
        return false;
    for (const Answer &answer : answers)
      if (answer.args == ArrayRef(args))
        return false;
    answers.push_back({ArrayRef(args).copy(allocator), position, {}, {}});
    if (options.keepDerivations) {
      answers.back().values = ArrayRef(frame.values).copy(allocator);
      answers.back().premises = ArrayRef(frame.premises).copy(allocator);
    }
    return answers.size() == wanted;
  };

  ++nesting;
  fuelLeft -= fuelLeft == 0 ? 0 : 1;
  for (auto [plan, rule] : llvm::zip(procedure.plans, procedure.rules)) {
    if (fuelLeft == 0)
      break;
    ownContext.spend(2);
    if (!mayMatch(plan.clause.head, procedure.mode, inputs))
      continue;
    Frame frame(plan, finish);
    const Term *input = inputs.begin();
    bool fits = true;
    for (unsigned i = 0; fits && i < plan.clause.head.args.size(); ++i)
      fits = procedure.mode.isOutput(i) ||
             matchValue(plan.clause.head.args[i], *input++, frame.values);
    position = rule.position;
    if (fits && run(frame, 0))
      break;
  }
  --nesting;

  static const Answer none{};
  ArrayRef<Answer> result = answers.empty() ? ArrayRef(&none, size_t(0))
                                            : ArrayRef(answers).copy(allocator);
  if (fuelLeft == 0)
    procedure.answers.erase(key);
  else
    procedure.answers[key] = result;
  if (nesting == 0 && !result.empty() && procedure.mode.outputs != 0)
    testData.offer(result[0].args[llvm::countr_zero(procedure.mode.outputs)]);
  return result;
}

ArrayRef<Evaluator::Answer> Evaluator::call(Predicate predicate,
                                            ArrayRef<Term> inputs) {
  fuelLeft = options.fuel;
  return solve(procedureOf(predicate), inputs);
}

//===----------------------------------------------------------------------===//
// Queries
//===----------------------------------------------------------------------===//

std::optional<Evaluator::Query> Evaluator::prepare(const Clause &clause) {
  Query query{{clause, {}, 0}, {}, 0, clause.vars.size()};
  if (!solveEqualities(ownContext, query.plan.clause, query.solution))
    return std::nullopt;
  query.plan =
      makePlan(ownContext, query.plan.clause, Mode{UINT64_MAX},
               [&](Predicate callee, Mode, bool) { return modeOf(callee); });
  return query;
}

/// The values of a clause's own variables, from those of its plan.
std::vector<Term> Evaluator::valuesOf(const Query &query,
                                      ArrayRef<Term> values) {
  std::vector<Term> result(values.begin(), values.begin() + query.numVars);
  for (auto [value, var] : llvm::zip(result, query.plan.clause.vars))
    value = value ? value : var.sort->someValue;
  for (auto [value, solved] : llvm::zip(result, query.solution))
    if (Term computed = solved ? evaluate(ownContext, solved, result) : nullptr)
      value = computed;
  return result;
}

bool Evaluator::sample(const Query &query, unsigned trials,
                       llvm::function_ref<bool(ArrayRef<Term>)> found) {
  auto finish = [&](Frame &frame) {
    success = &frame;
    return found(valuesOf(query, frame.values));
  };
  // A run that never ends costs all its fuel, so few of those are allowed.
  unsigned overruns = 0;
  for (unsigned trial = 0; trial < trials && overruns <= 4 + trials / 16;
       ++trial) {
    fuelLeft = options.fuel;
    Frame frame(query.plan, finish);
    if (run(frame, 0))
      return true;
    if (query.plan.guesswork == 0)
      break;
    overruns += fuelLeft == 0 ? 1 : 0;
  }
  return false;
}

bool Evaluator::canSatisfy(const Clause &clause, unsigned trials) {
  std::optional<Query> query = prepare(clause);
  constexpr unsigned batch = 4;
  constexpr unsigned workPerTrial = 400;
  uint64_t limit = ownContext.work() + uint64_t(trials) * workPerTrial;
  for (unsigned done = 0; query && done < trials; done += batch) {
    llvm::SaveAndRestore small(testData.keepSmall, done / batch % 2 == 0);
    if (sample(*query, batch, [](ArrayRef<Term>) { return true; }))
      return true;
    if (query->plan.guesswork == 0 ||
        (done >= trials / 8 + batch && ownContext.work() > limit))
      break;
  }
  return false;
}

bool Evaluator::runsAway(const Clause &clause, unsigned trials) {
  std::optional<Query> query = prepare(clause);
  unsigned before = cycles;
  for (unsigned trial = 0; query && trial < trials; ++trial) {
    sample(*query, 1, [](ArrayRef<Term>) { return true; });
    if (fuelLeft == 0 || cycles != before)
      return true;
  }
  return false;
}

Refutation Evaluator::explain(const Query &query, unsigned position) {
  llvm::DenseMap<unsigned, const Query *> ruleAt;
  for (const auto &[predicate, procedure] : procedures)
    for (const Query &rule : procedure->rules)
      ruleAt[rule.position] = &rule;
  Refutation steps;
  llvm::SmallPtrSet<const Answer *, 32> seen;
  std::function<void(const Answer *)> visit = [&](const Answer *answer) {
    if (!seen.insert(answer).second)
      return;
    for (const Answer *premise : answer->premises)
      visit(premise);
    steps.push_back(
        {answer->clause, valuesOf(*ruleAt[answer->clause], answer->values)});
  };
  for (const Answer *premise : success->premises)
    visit(premise);
  steps.push_back({position, valuesOf(query, success->values)});
  return steps;
}
