//===- Plan.cpp - An order in which to run a clause -----------------------===//

#include "chc/Analysis/Plan.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/Sequence.h"

using namespace chc;
using Kind = Instruction::Kind;

namespace {
class Planner {
public:
  Planner(Context &context, const Clause &clause, ModeOracle modeOf)
      : context(context), modeOf(modeOf), plan{clause, {}, 0},
        known(clause.vars.size()) {}
  Plan run(Mode mode);

private:
  SmallVector<Term, 4> unknownsOf(Term term) const;
  bool isKnown(Term term) const { return unknownsOf(term).empty(); }
  Mode unknownArgs(const Atom &atom) const;
  Term toPattern(Term term);
  void learn(Term pattern, SmallVectorImpl<unsigned> &binds);
  void emit(Instruction instruction);
  bool solve(Term constraint);
  bool placeConstraints();
  bool placeCall(bool force);
  Term chooseGuess() const;
  bool placeGuess();

  Context &context;
  ModeOracle modeOf;
  Plan plan;
  std::vector<bool> known;
  SmallVector<Term> constraints;
  SmallVector<unsigned> atoms;
};
} // namespace

SmallVector<Term, 4> Planner::unknownsOf(Term term) const {
  SmallVector<Term, 4> vars;
  context.spend(1);
  collectVars(term, vars);
  llvm::erase_if(vars, [&](Term var) { return known[var->index]; });
  return vars;
}

Mode Planner::unknownArgs(const Atom &atom) const {
  Mode mode;
  for (auto [i, arg] : llvm::enumerate(atom.args))
    if (!isKnown(arg))
      mode.outputs |= uint64_t(1) << std::min<size_t>(i, 63);
  return mode;
}

/// Replaces each part that cannot be matched by a variable and an equation.
Term Planner::toPattern(Term term) {
  if (term->isVar() || term->isValue)
    return term;
  if (term->is(Op::Construct) && term->weight != UINT16_MAX) {
    SmallVector<Term> args;
    for (Term arg : term->args())
      args.push_back(toPattern(arg));
    return context.rebuild(term, args);
  }
  Term var = plan.clause.addVar(context, term->sort);
  known.push_back(false);
  constraints.push_back(simplify(context, context.equal(var, term)));
  return var;
}

void Planner::learn(Term pattern, SmallVectorImpl<unsigned> &binds) {
  for (Term var : unknownsOf(pattern)) {
    known[var->index] = true;
    binds.push_back(var->index);
  }
}

void Planner::emit(Instruction instruction) {
  if (instruction.target)
    learn(instruction.target, instruction.binds);
  plan.instructions.push_back(std::move(instruction));
}

/// Emits the instruction that makes `constraint` true, if there is one.
bool Planner::solve(Term constraint) {
  SmallVector<Term, 4> unknowns = unknownsOf(constraint);
  if (unknowns.empty()) {
    emit({Kind::Check, constraint});
    return true;
  }
  bool negated = constraint->is(Op::Not);
  Term equation = negated ? constraint->arg(0) : constraint;
  if (!equation->is(Op::Eq) || (negated && !equation->arg(0)->sort->isBool()))
    return false;
  Term left = equation->arg(0);
  Term right = equation->arg(1);
  if (!left->sort->isInt()) {
    if (isKnown(left))
      std::swap(left, right);
    if (!isKnown(right) || (!left->isVar() && !left->is(Op::Construct)) ||
        left->weight == UINT16_MAX)
      return false;
    emit({Kind::Match, negated ? negate(context, right) : right,
          toPattern(left)});
    return true;
  }

  Term var = unknowns[0];
  Polynomial rest = difference(right, left);
  Integer factor = -rest.coefficientOf(var);
  if (unknowns.size() != 1 || factor == 0)
    return false;
  rest.add(Polynomial(var), factor);
  if (factor < 0)
    rest.scale(Integer(-1));
  Term value = rest.toTerm(context);
  if (occursIn(var, value))
    return false;
  emit({abs(factor) == 1 ? Kind::Match : Kind::Divide, value, var,
        context.integer(abs(factor))});
  return true;
}

bool Planner::placeConstraints() {
  size_t before = plan.instructions.size();
  for (Term constraint : std::exchange(constraints, {}))
    if (!solve(constraint))
      constraints.push_back(constraint);
  return plan.instructions.size() != before;
}

/// Calls that may fail go first, and recursive calls last. With `force`, the
/// callee that has no mode and the fewest unknown arguments gets one.
bool Planner::placeCall(bool force) {
  unsigned *best = nullptr;
  int bestCost = 0;
  for (unsigned &position : atoms) {
    const Atom &atom = plan.clause.body[position];
    Mode unknown = unknownArgs(atom);
    std::optional<Mode> mode = modeOf(atom.predicate, unknown, false);
    if (force ? mode.has_value()
              : !mode || (unknown.outputs & ~mode->outputs) != 0)
      continue;
    int cost = llvm::popcount(unknown.outputs);
    if (!force)
      cost = (cost == 0 ? 0 : 1) +
             (atom.predicate == plan.clause.head.predicate ? 2 : 0);
    if (!best || cost < bestCost) {
      best = &position;
      bestCost = cost;
    }
  }
  if (!best)
    return false;
  Atom &atom = plan.clause.body[*best];
  Mode mode = *modeOf(atom.predicate, unknownArgs(atom), force);
  if (force)
    return true;
  Instruction call{Kind::Call};
  call.atom = *best;
  atoms.erase(best);
  for (auto [i, arg] : llvm::enumerate(atom.args))
    if (mode.isOutput(i))
      learn(arg = toPattern(arg), call.binds);
  emit(std::move(call));
  return true;
}

/// An input that no other atom computes, of the atom that is nearest to
/// running. Atoms that test come first, so that bad guesses fail early.
Term Planner::chooseGuess() const {
  SmallVector<Term> computed;
  auto modeFor = [&](const Atom &atom) {
    return modeOf(atom.predicate, {}, false).value_or(Mode());
  };
  for (unsigned position : atoms)
    for (auto [i, arg] : llvm::enumerate(plan.clause.body[position].args))
      if (modeFor(plan.clause.body[position]).isOutput(i))
        collectVars(arg, computed);

  Term best = nullptr;
  unsigned bestCost = 0;
  for (unsigned position : atoms) {
    const Atom &atom = plan.clause.body[position];
    Mode mode = modeFor(atom);
    SmallVector<Term, 4> needs;
    for (auto [i, arg] : llvm::enumerate(atom.args))
      if (mode.isInput(i))
        needs.append(unknownsOf(arg));
    unsigned cost = (unknownArgs(atom).outputs & mode.outputs) == 0 ? 0 : 3;
    for (Term var : needs)
      cost += llvm::is_contained(computed, var) ? 100 : 2;
    if (needs.empty() || (best && cost >= bestCost))
      continue;
    bestCost = cost;
    best = *llvm::min_element(needs, [&](Term a, Term b) {
      return std::pair(llvm::is_contained(computed, a), a->sort->isInt()) <
             std::pair(llvm::is_contained(computed, b), b->sort->isInt());
    });
  }
  for (Term term : llvm::concat<const Term>(constraints, plan.clause.head.args))
    if (SmallVector<Term, 4> vars = unknownsOf(term); !best && !vars.empty())
      best = vars.front();
  return best;
}

bool Planner::placeGuess() {
  Term var = chooseGuess();
  if (!var)
    return false;
  Instruction guess{Kind::Guess, nullptr, var};
  for (Term constraint : constraints) {
    if (!constraint->is(Op::Le) || unknownsOf(constraint).size() != 1)
      continue;
    Polynomial left(constraint->arg(0));
    if (left.coefficientOf(var) != 0 &&
        llvm::count_if(left.summands, [&](const auto &summand) {
          return occursIn(var, summand.monomial);
        }) == 1)
      guess.bounds.push_back(constraint);
  }
  plan.guesswork += var->sort->isBool() ? 1 : var->sort->isRecursive() ? 4 : 3;
  emit(std::move(guess));
  return true;
}

Plan Planner::run(Mode mode) {
  constraints = std::exchange(plan.clause.constraints, {});
  llvm::append_range(atoms, llvm::seq<unsigned>(plan.clause.body.size()));
  SmallVector<unsigned> inputs;
  for (auto [i, arg] : llvm::enumerate(plan.clause.head.args))
    if (mode.isInput(i))
      learn(arg = toPattern(arg), inputs);
  while (placeConstraints() || placeCall(false) || placeCall(true) ||
         placeGuess())
    ;
  return std::move(plan);
}

Plan chc::makePlan(Context &context, const Clause &clause, Mode mode,
                   ModeOracle modeOf) {
  return Planner(context, clause, modeOf).run(mode);
}
