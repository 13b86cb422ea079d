//===- RefuterShrinking.cpp - Makes refutations smaller -------------------===//

#include "RefuterSupport.h"
#include "chc/Logic/Substitution.h"

using namespace chc;
using namespace chc::narrowing;

std::optional<Refutation> chc::checkAndPrune(Context &context,
                                             const Problem &problem,
                                             const Refutation &steps) {
  std::optional<std::vector<GroundFact>> facts =
      llvm::expectedToOptional(checkRefutation(context, problem, steps));
  if (!facts)
    return std::nullopt;
  // Premises name the first step that derives them, so repeats fall away.
  std::vector<bool> isNeeded(steps.size());
  isNeeded.back() = true;
  for (size_t i = steps.size(); i-- > 0;)
    if (isNeeded[i])
      for (unsigned premise : (*facts)[i].premises)
        isNeeded[premise] = true;
  Refutation result;
  for (auto [i, step] : llvm::enumerate(steps))
    if (isNeeded[i])
      result.push_back(step);
  if (!llvm::expectedToOptional(checkRefutation(context, problem, result)))
    return std::nullopt;
  return result;
}

/// Offers `accept` the values that lack a part of `value` or have a smaller
/// number, large cuts first, until it returns true.
static bool anySmaller(Context &context, Term value,
                       llvm::function_ref<bool(Term)> accept) {
  if (value->is(Op::Int) && value->value() != 0)
    return accept(context.integer(0)) ||
           (abs(value->value()) > 1 &&
            accept(context.integer(value->value() / 2)));
  if (!value->is(Op::Construct))
    return false;
  auto isPart = [&](Term arg) { return arg->sort == value->sort; };
  SmallVector<Term> spine{value};
  while (llvm::any_of(spine.back()->args(), isPart))
    spine.push_back(*llvm::find_if(spine.back()->args(), isPart));
  for (size_t cut = spine.size() / 2; cut > 1; cut /= 2)
    if (accept(spine[cut]))
      return true;
  if (llvm::any_of(llvm::make_filter_range(value->args(), isPart), accept))
    return true;
  for (unsigned i = 0; i < value->numArgs; ++i) {
    SmallVector<Term, 4> args(value->args());
    if (anySmaller(context, value->arg(i), [&](Term part) {
          args[i] = part;
          return accept(context.rebuild(value, args));
        }))
      return true;
  }
  return false;
}

/// The variables of `clause` that no body atom computes, and that do not just
/// name a term.
static SmallVector<unsigned> inputsOf(Program &program, const Clause &clause) {
  std::vector<Case> cases = splitIntoCases(program.context, clause);
  if (cases.empty())
    return {};
  SmallVector<Term> taken;
  for (const Atom &atom : cases[0].clause.body)
    for (auto [i, arg] : llvm::enumerate(atom.args))
      if (program.procedureOf(atom.predicate).mode.isOutput(i))
        collectVars(arg, taken);
  SmallVector<unsigned> inputs;
  for (auto [i, term] : llvm::enumerate(cases[0].origin))
    if (term->isVar() && !llvm::is_contained(taken, term)) {
      taken.push_back(term);
      inputs.push_back(i);
    }
  return inputs;
}

/// The steps from `root` on, after a new derivation of the body of `root` with
/// these values of its `inputs`.
static std::optional<Refutation>
replay(Program &program, ResidualSolver &residuals, ArrayRef<GroundStep> tail,
       ArrayRef<unsigned> inputs, ArrayRef<Term> values, Budget budget) {
  Context &context = program.context;
  Clause goal = program.problem.clauses[tail[0].clause];
  for (unsigned var : inputs)
    goal.constraints.push_back(
        context.equal(context.var(var, values[var]->sort), values[var]));
  Search search(program, residuals, program.addQuery(goal, tail[0].clause),
                Selection{.byDemand = true});
  std::optional<Refutation> steps = search.next(budget);
  if (!steps)
    return std::nullopt;
  llvm::append_range(*steps, tail.drop_front());
  return checkAndPrune(context, program.problem, *steps);
}

Refutation chc::shrink(Program &program, ResidualSolver &residuals,
                       Refutation steps, Budget budget) {
  // The inputs belong to the first of the steps that only pass `false` on.
  auto clauseAt = [&](size_t fromEnd) -> const Clause & {
    return program.problem.clauses[steps[steps.size() - fromEnd].clause];
  };
  size_t length = 1;
  while (clauseAt(length).body.size() == 1 &&
         clauseAt(length).body[0].args.empty())
    ++length;
  SmallVector<unsigned> inputs = inputsOf(program, clauseAt(length));

  auto improve = [&](unsigned var) {
    ArrayRef<GroundStep> tail = ArrayRef(steps).take_back(length);
    std::vector<Term> values = tail[0].values;
    auto accept = [&](Term value) {
      if (budget.exhausted())
        return true;
      values[var] = value;
      std::optional<Refutation> next =
          replay(program, residuals, tail, inputs, values, budget.share(0.2));
      if (!next || next->size() > steps.size() || next->size() < length ||
          (*next)[next->size() - length].clause != tail[0].clause)
        return false;
      steps = std::move(*next);
      return true;
    };
    return values[var]->weight <= 2000 &&
           anySmaller(program.context, values[var], accept);
  };
  for (bool changed = true; changed && !budget.exhausted();)
    changed = llvm::any_of(inputs, improve);
  return steps;
}
