//===- Nesting.cpp - Reads atoms as nested terms --------------------------===//

#include "Nesting.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

/// Written out, nested terms can double in size with each atom.
constexpr unsigned maxNestedAtoms = 16;

static unsigned countUses(Term var, const Clause &clause) {
  unsigned count = 0;
  clause.forEachTerm([&](Term term) { count += occursIn(var, term) ? 1 : 0; });
  return count;
}

static bool takes(const Call &call, Term var) {
  return llvm::any_of(llvm::enumerate(call.atom.args), [&](auto arg) {
    return arg.index() != call.result && occursIn(var, arg.value());
  });
}

/// Whether another of `atoms` differs from the call only in its result.
static bool isRepeated(const Call &call, ArrayRef<Atom> atoms) {
  return llvm::count_if(atoms, [&](Atom other) {
           if (other.predicate != call.atom.predicate)
             return false;
           other.args[call.result] = call.atom.args[call.result];
           return other.args == call.atom.args;
         }) > 1;
}

static Term resultVar(const Call &call) { return call.atom.args[call.result]; }

/// Orders the calls, and gives each a variable of its own as its result.
static std::vector<Call> separate(Context &context, std::vector<Call> waiting,
                                  Clause &premises) {
  std::vector<Call> calls;
  while (!waiting.empty()) {
    auto next = llvm::find_if(waiting, [&](const Call &call) {
      return llvm::none_of(waiting, [&](const Call &other) {
        return resultVar(other)->isVar() && takes(call, resultVar(other));
      });
    });
    if (next == waiting.end())
      next = waiting.begin();
    calls.push_back(*next);
    waiting.erase(next);

    Term result = resultVar(calls.back());
    bool isFree =
        result->isVar() && llvm::none_of(calls, [&](const Call &call) {
          return takes(call, result) ||
                 (&call != &calls.back() && resultVar(call) == result);
        });
    if (isFree)
      continue;
    Term own = premises.addVar(context, result->sort);
    calls.back().atom.args[calls.back().result] = own;
    Term equation = context.equal(own, result);
    premises.constraints.push_back(
        result->sort->isBool() ? simplify(context, equation) : equation);
  }
  return calls;
}

/// How well the negation of `constraint` would read as the conclusion.
static unsigned meritAsConclusion(Term constraint, ArrayRef<Call> calls) {
  bool isNegative = constraint->is(Op::Not);
  if (isNegative && constraint->arg(0)->is(Op::Eq) && calls.empty())
    return 2;
  bool hasCall = llvm::any_of(calls, [&](const Call &call) {
    return occursIn(resultVar(call), constraint);
  });
  return (hasCall ? 2 : 0) + (isNegative ? 1 : 0);
}

void chc::makeImplication(
    Context &context, Statement &statement,
    llvm::function_ref<std::optional<unsigned>(Predicate)> resultOf) {
  Clause premises = statement.premises;
  premises.body.clear();
  std::vector<Call> calls;
  for (const Atom &atom : statement.premises.body) {
    std::optional<unsigned> result;
    if (statement.premises.body.size() <= maxNestedAtoms)
      result = resultOf(atom.predicate);
    // A call whose result is not used would vanish, though it may not return.
    // Two results of one call would look alike.
    if (result && !isRepeated({atom, *result}, statement.premises.body) &&
        (!atom.args[*result]->isVar() ||
         countUses(atom.args[*result], statement.premises) > 1))
      calls.push_back({atom, *result});
    else
      premises.body.push_back(atom);
  }
  calls = separate(context, std::move(calls), premises);
  if (premises.constraints.empty())
    return;

  auto *best = premises.constraints.begin();
  for (Term &constraint : premises.constraints)
    if (meritAsConclusion(constraint, calls) >= meritAsConclusion(*best, calls))
      best = &constraint;
  Term conclusion = negate(context, *best);
  auto isCall = [&](Term term) {
    return llvm::is_contained(llvm::map_range(calls, resultVar), term);
  };
  if (conclusion->is(Op::Eq) && !isCall(conclusion->arg(0)) &&
      isCall(conclusion->arg(1)))
    conclusion = context.equal(conclusion->arg(1), conclusion->arg(0));
  statement.conclusion = conclusion;
  premises.constraints.erase(best);
  statement.premises = std::move(premises);
  statement.calls = std::move(calls);
  statement.isImplication = true;
}
