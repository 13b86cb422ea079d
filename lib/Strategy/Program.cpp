//===- Program.cpp - A theory read as a functional program ----------------===//

#include "chc/Strategy/Program.h"
#include "Blocks.h"
#include "chc/Analysis/Functions.h"
#include "chc/Analysis/Summaries.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;

Program::Program(std::shared_ptr<Theory> theory, bool useSamples)
    : owner(std::move(theory)),
      runner(owner->context(), owner->problem(), {false, 400, 60}),
      useSamples(useSamples) {}

void Program::analyze(ArrayRef<Predicate> roots, const Budget &budget) {
  std::vector<Predicate> wanted = owner->index().reachableFrom(roots);
  runner.update(owner->problem());
  knownCases.clear();
  auto lookup = [&](Predicate predicate) { return modeOf(predicate); };
  for (ArrayRef<Predicate> group : owner->index().components()) {
    if (budget.exhausted() || !llvm::is_contained(wanted, group.front()) ||
        llvm::all_of(group, [&](auto p) { return modeOf(p).outputs == 0; }))
      continue;
    if (llvm::none_of(group, [&](Predicate p) { return isFunctional(p); }))
      proveFunctional(*owner, group, lookup, budget.share(0.3));
    for (Predicate predicate : group)
      if (isFunctional(predicate))
        runner.assumeFunctional(predicate);
    if (!isTotal(group.front()))
      proveTotal(*owner, group, lookup, budget.share(0.3));
  }
}

Problem Program::ownProblem() const {
  std::vector<Clause> clauses;
  for (const Clause &clause : owner->problem().clauses)
    if (!owner->providerOf(clause.head.predicate))
      clauses.push_back(clause);
  return makeProblem(std::move(clauses));
}

Invariants Program::findInvariants(InvariantLevel level, const Budget &budget) {
  constexpr unsigned trials = 24;
  Problem problem = ownProblem();
  Samples samples;
  if (useSamples)
    samples = samplePredicates(runner, problem.predicates, trials);
  return inferInvariants(context(), owner->solver(), problem, {level, &samples},
                         budget);
}

bool Program::testsSatisfy(const Clause &clause, unsigned trials) {
  constexpr size_t maxMemory = size_t(8) << 20;
  if (runner.memory() > maxMemory)
    runner.forget();
  return useSamples && runner.canSatisfy(clause, trials);
}

SmallVector<unsigned> Program::dataflowOrder(const Clause &clause) const {
  std::vector<SmallVector<Term, 4>> needs(clause.body.size());
  std::vector<SmallVector<Term, 4>> gives(clause.body.size());
  for (auto [i, atom] : llvm::enumerate(clause.body))
    for (auto [j, arg] : llvm::enumerate(atom.args))
      collectVars(arg, modeOf(atom.predicate).isInput(j) ? needs[i] : gives[i]);

  SmallVector<unsigned> order;
  SmallVector<unsigned, 4> pending = allAtoms(clause);
  SmallVector<Term> known;
  auto isReady = [&](unsigned atom) {
    return llvm::none_of(needs[atom], [&](Term var) {
      return !llvm::is_contained(known, var) &&
             llvm::any_of(pending, [&](unsigned other) {
               return other != atom && llvm::is_contained(gives[other], var);
             });
    });
  };
  while (!pending.empty()) {
    // Equations between results may make a cycle, which is cut at the front.
    unsigned *next = llvm::find_if(pending, isReady);
    next = next == pending.end() ? pending.begin() : next;
    known.append(needs[*next]);
    known.append(gives[*next]);
    order.push_back(*next);
    pending.erase(next);
  }
  return order;
}

//===----------------------------------------------------------------------===//
// Unfolding
//===----------------------------------------------------------------------===//

std::optional<Program::Case>
Program::caseOf(const Atom &generic, unsigned numVars, const Clause &rule) {
  Substitution shift;
  for (auto [i, var] : llvm::enumerate(rule.vars))
    shift.push_back(context().var(numVars + i, var.sort));
  SmallVector<Term> parts = owner->hypotheses(rule);
  SmallVector<Term> guards(ArrayRef(rule.constraints));
  for (Term &part : llvm::concat<Term>(parts, guards))
    part = substitute(context(), part, shift);
  SmallVector<Term> vars;
  SmallVector<Term> inputVars;
  SmallVector<Term> onInputs = guards;
  for (auto [i, arg] : llvm::enumerate(generic.args)) {
    collectVars(arg, vars);
    parts.push_back(
        context().equal(arg, substitute(context(), rule.head.args[i], shift)));
    if (modeOf(generic.predicate).isOutput(i))
      continue;
    collectVars(arg, inputVars);
    onInputs.push_back(parts.back());
  }
  Substitution solution;
  if (!solveEqualities(context(), parts, solution, vars) ||
      owner->solver().isPlainlyUnsat(parts))
    return std::nullopt;

  solution.clear();
  solveEqualities(context(), onInputs, solution, inputVars);
  SmallVector<Term> guard = onInputs;
  for (Term var : inputVars)
    if (var->index < solution.size() && solution[var->index])
      guard.push_back(context().equal(var, solution[var->index]));
  llvm::erase_if(guard, [&](Term part) {
    return llvm::any_of(shift, [&](Term var) { return occursIn(var, part); });
  });
  Case result{simplify(context(), context().conjunction(guard)), {}};
  for (Term var : inputVars) {
    Term value = var->index < solution.size() ? solution[var->index] : nullptr;
    if (var->sort->isDatatype() ? value && value->is(Op::Construct)
                                : value || llvm::any_of(onInputs, [&](Term t) {
                                    return occursIn(var, t);
                                  }))
      result.splits.push_back(var->index);
    result.grows |= var->sort->isRecursive() && value &&
                    value->is(Op::Construct) && !value->isGround();
  }
  result.isFact =
      rule.body.empty() && llvm::none_of(result.splits, [&](unsigned split) {
        return llvm::any_of(inputVars, [&](Term var) {
          return var->index == split && var->sort->isDatatype();
        });
      });
  return result;
}

const Program::Cases &Program::casesOf(const Atom &generic, unsigned numVars) {
  auto [known, isNew] =
      knownCases.try_emplace({generic.predicate, generic.args});
  if (!isNew)
    return known->second;
  Mode mode = modeOf(generic.predicate);
  for (const Clause &rule : owner->rulesOf(generic.predicate)) {
    if (!mayUnify(rule.head, generic))
      continue;
    std::optional<Case> applies = caseOf(generic, numVars, rule);
    if (!applies)
      continue;
    known->second.cases.push_back(*applies);
    for (auto [i, arg] : llvm::enumerate(generic.args))
      known->second.consumesConstructor |= mode.isInput(i) &&
                                           arg->is(Op::Construct) &&
                                           rule.head.args[i]->is(Op::Construct);
  }
  known->second.consumesConstructor |=
      !owner->index().isRecursive(generic.predicate);
  return known->second;
}

/// Sizes often show that a list is not empty, but taking it apart for that
/// reason only hides the terms that lemmas are about. So a guard on a datatype
/// is ruled out only by a constraint that says so.
static bool rulesOut(const Theory &theory, const Clause &clause, Term guard) {
  Context &context = theory.context();
  SmallVector<Term> basic;
  for (Term part : operandsOf(Op::And, guard)) {
    if (llvm::is_contained(clause.constraints, negate(context, part)))
      return true;
    if (!mentionsDatatype(part) && !part->isTrue())
      basic.push_back(part);
  }
  return !basic.empty() &&
         plainlyEntails(theory, clause,
                        context.negation(context.conjunction(basic)));
}

Unfolding Program::inspect(const Clause &clause, const Atom &atom,
                           bool inContext) {
  SmallVector<Term> vars;
  for (Term arg : atom.args)
    collectVars(arg, vars);
  Substitution renaming(clause.vars.size());
  for (auto [i, var] : llvm::enumerate(vars))
    renaming[var->index] = context().var(i, var->sort);
  const Cases &known =
      casesOf(instantiate(context(), atom, renaming), vars.size());
  context().spend(8);

  Unfolding result{Unfolding::Kind::Determinate, {}};
  unsigned numCases = 0;
  bool grows = false;
  bool isSettled = false;
  for (const Case &next : known.cases) {
    if (inContext && known.cases.size() > 1 &&
        rulesOut(*owner, clause, instantiate(context(), next.guard, vars)))
      continue;
    ++numCases;
    grows |= next.grows;
    isSettled |=
        next.isFact && known.cases.size() > 1 && isFunctional(atom.predicate) &&
        plainlyEntails(*owner, clause, substitute(context(), next.guard, vars));
    for (unsigned var : next.splits)
      if (!llvm::is_contained(result.splits, vars[var]))
        result.splits.push_back(vars[var]);
  }
  // A result alone may show that an input has one more element, and go on
  // showing it for ever.
  if (numCases <= 1 && (!grows || known.consumesConstructor))
    return result;
  // Where a fact gives the result, the clauses that overlap it only repeat it.
  if (isSettled)
    result.kind = Unfolding::Kind::Guarded;
  else if (!known.consumesConstructor)
    result.kind = Unfolding::Kind::Blocked;
  else if (llvm::any_of(result.splits,
                        [](Term var) { return var->sort->isRecursive(); }))
    result.kind = Unfolding::Kind::Partial;
  else
    result.kind = Unfolding::Kind::Guarded;
  return result;
}

/// None if no atom is determinate.
std::optional<Survivor> Program::unfoldDeterminate(Derivation &derivation,
                                                   ClauseId id,
                                                   bool inContext) {
  const DerivedClause &derived = derivation[id];
  for (auto [i, atom] : llvm::enumerate(derived.clause.body)) {
    bool isGround =
        llvm::all_of(inputs(atom), [](Term t) { return t->isGround(); });
    if (derived.history[i].depth >= (isGround ? 200U : 16U) ||
        inspect(derived.clause, atom, inContext).kind !=
            Unfolding::Kind::Determinate)
      continue;
    size_t mark = derivation.mark();
    std::optional<ClauseIds> results =
        attempt(derivation, step::Unfold{id, unsigned(i)});
    if (results && results->size() > 1)
      llvm::erase_if(*results,
                     [&](ClauseId next) { return !prune(derivation, next); });
    if (results && results->size() <= 1)
      return results->empty() ? Survivor() : results->front();
    derivation.rollback(mark);
  }
  return std::nullopt;
}

Survivor Program::reduce(Derivation &derivation, ClauseId id) {
  Budget budget(context(), /*milliseconds=*/5);
  constexpr size_t maxAtoms = 80;
  for (;;) {
    Survivor merged = mergeAll(derivation, id);
    if (!merged)
      return std::nullopt;
    id = *merged;
    if (budget.exhausted() || derivation[id].clause.body.size() > maxAtoms)
      return prune(derivation, id);
    std::optional<Survivor> next = unfoldDeterminate(derivation, id, false);
    if (!next && !prune(derivation, id))
      return std::nullopt;
    if (!next && !derivation[id].clause.constraints.empty())
      next = unfoldDeterminate(derivation, id, true);
    if (!next || !*next)
      return next.value_or(id);
    id = **next;
  }
}
