//===- Summaries.cpp - Constraints that describe predicates ---------------===//

#include "chc/Analysis/Summaries.h"
#include "chc/Analysis/Tactics.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;

/// The clause `false :- predicate(xs)`.
static Clause makeCall(Context &context, Predicate predicate) {
  Clause clause;
  for (Sort sort : predicate->sorts)
    clause.addVar(context, sort);
  clause.body = {makeGenericAtom(context, predicate)};
  return clause;
}

Samples chc::samplePredicates(Evaluator &evaluator,
                              ArrayRef<Predicate> predicates, unsigned trials) {
  Samples samples;
  for (Predicate predicate : predicates)
    if (auto query =
            evaluator.prepare(makeCall(evaluator.context(), predicate)))
      evaluator.sample(*query, trials, [&](ArrayRef<Term> values) {
        samples[predicate].emplace_back(values);
        return false;
      });
  return samples;
}

bool chc::establishInvariants(Theory &theory, const Model &model) {
  Context &context = theory.context();
  // One proof for each component, so that a certificate has only those it
  // needs.
  for (ArrayRef<Predicate> group : theory.index().components()) {
    Model fresh;
    for (Predicate predicate : group) {
      SmallVector<Term, 4> parts =
          operandsOf(Op::And, model.lookup(predicate) ? model.lookup(predicate)
                                                      : context.boolean(true));
      if (Term old = theory.invariants().lookup(predicate))
        for (Term known : operandsOf(Op::And, simplify(context, old)))
          llvm::erase(parts, known);
      if (Term added = context.conjunction(parts); !added->isTrue())
        fresh[predicate] = added;
    }
    auto derivation = std::make_unique<Derivation>(theory);
    if (!fresh.empty() &&
        llvm::errorToBool(theory.establish(derivation, std::move(fresh))))
      return false;
  }
  return true;
}

namespace {
class ConstraintFinder {
public:
  ConstraintFinder(Theory &theory, Evaluator &evaluator)
      : theory(theory), context(theory.context()), evaluator(evaluator) {}
  Model run(const Budget &budget);

private:
  bool mayBeConstraint(Predicate predicate) const;
  Term spellOut(Predicate predicate);
  bool isExact(Predicate predicate, Term formula);
  Term minimize(Term formula);
  bool areEquivalent(Term a, Term b);
  Term shorten(Term formula);
  Term solveForOutput(Predicate predicate, Term formula);

  Theory &theory;
  Context &context;
  Evaluator &evaluator;
  Model exact;
};
} // namespace

/// Constraints can say of datatypes only whether they are equal.
bool ConstraintFinder::mayBeConstraint(Predicate predicate) const {
  Mode mode = evaluator.modeOf(predicate);
  SmallVector<Sort> datatypes;
  for (auto [i, sort] : llvm::enumerate(predicate->sorts)) {
    if (!sort->isBasic() && mode.isOutput(i))
      return false;
    if (!sort->isBasic())
      datatypes.push_back(sort);
  }
  return datatypes.empty() ||
         (datatypes.size() == 2 && datatypes[0] == datatypes[1] &&
          predicate->arity() <= 3);
}

/// The disjunction of a predicate's clauses, if their atoms are constraints and
/// their variables can be eliminated; otherwise null.
Term ConstraintFinder::spellOut(Predicate predicate) {
  if (!llvm::all_of(predicate->sorts, [](Sort s) { return s->isBasic(); }))
    return nullptr;
  Atom head = makeGenericAtom(context, predicate);
  SmallVector<Term> cases;
  for (const Clause &rule : theory.rulesOf(predicate)) {
    SmallVector<Term> parts(ArrayRef(rule.constraints));
    for (const Atom &atom : rule.body) {
      if (!exact.contains(atom.predicate))
        return nullptr;
      parts.push_back(interpret(context, exact, atom));
    }
    Substitution shift;
    for (auto [i, var] : llvm::enumerate(rule.vars))
      shift.push_back(context.var(head.args.size() + i, var.sort));
    for (Term &part : parts)
      part = substitute(context, part, shift);
    for (auto [var, arg] : llvm::zip(head.args, rule.head.args))
      parts.push_back(context.equal(var, substitute(context, arg, shift)));
    Substitution solution;
    if (!solveEqualities(context, parts, solution, head.args))
      continue;
    for (auto [var, value] : llvm::zip(head.args, solution))
      if (value)
        parts.push_back(context.equal(var, value));
    cases.push_back(simplify(context, context.conjunction(parts)));
    if (llvm::any_of(shift, [&](Term v) { return occursIn(v, cases.back()); }))
      return nullptr;
  }
  return simplify(context, context.disjunction(cases));
}

/// Tests whether the predicate holds wherever `formula` does: on random tuples,
/// and next to true ones.
bool ConstraintFinder::isExact(Predicate predicate, Term formula) {
  constexpr unsigned trials = 48;
  TestData &data = evaluator.data();
  Mode mode = evaluator.modeOf(predicate);
  for (unsigned trial = 0; trial < trials; ++trial) {
    Atom atom{predicate, {}};
    for (Sort sort : predicate->sorts)
      atom.args.push_back(sort->isInt()
                              ? context.integer(int64_t(data.below(6)) -
                                                (trial % 8 == 0 ? 2 : 0))
                              : data.pickNatural(sort));
    if (trial % 3 == 0)
      for (Term &arg : atom.args)
        arg = *llvm::find_if(atom.args,
                             [&](Term t) { return t->sort == arg->sort; });
    // Where the formula rules the inputs out, the run may well not end.
    Substitution inputs(atom.args.begin(), atom.args.end());
    for (auto [i, input] : llvm::enumerate(inputs))
      input = mode.isInput(i) ? input : nullptr;
    SmallVector<Term> query{instantiate(context, formula, inputs)};
    if (query[0]->isFalse())
      continue;
    for (const Evaluator::Answer &answer :
         evaluator.call(predicate, inputsOf(atom, mode))) {
      SmallVector<Term> same;
      for (auto [i, value] : llvm::enumerate(answer.args))
        if (mode.isOutput(i))
          same.push_back(context.equal(context.var(i, value->sort), value));
      query.push_back(context.negation(context.conjunction(same)));
    }
    if (!theory.solver().isPlainlyUnsat(query))
      return false;
  }
  return true;
}

/// Removes the conjuncts that the others imply. Signs are kept, since they may
/// be dropped later, and nothing else should then stand in for them.
Term ConstraintFinder::minimize(Term formula) {
  SmallVector<Term, 4> parts = operandsOf(Op::And, formula);
  auto isSign = [](Term part) {
    return part->is(Op::Le) && !part->arg(0)->is(Op::Add) &&
           part->arg(1)->value() == 0;
  };
  auto numVars = [](Term part) {
    return std::pair(part->is(Op::Eq), llvm::popcount(part->varMask));
  };
  for (Term part : parts)
    if (part->is(Op::Le) && part->arg(0)->is(Op::Mul) &&
        part->arg(0)->arg(0) == context.integer(-1) &&
        part->arg(1)->value() < 0)
      formula = simplify(
          context, context.conjunction(
                       {formula, context.make(Op::Le, {part->arg(0),
                                                       context.integer(0)})}));
  parts = operandsOf(Op::And, formula);
  llvm::stable_sort(parts,
                    [&](Term a, Term b) { return numVars(a) < numVars(b); });
  for (Term &part : parts) {
    if (isSign(part))
      continue;
    Term kept = std::exchange(part, context.negation(part));
    part = theory.solver().isPlainlyUnsat(parts) ? context.boolean(true) : kept;
  }
  return simplify(context, context.conjunction(parts));
}

bool ConstraintFinder::areEquivalent(Term a, Term b) {
  return theory.solver().isPlainlyUnsat({a, context.negation(b)}) &&
         theory.solver().isPlainlyUnsat({b, context.negation(a)});
}

/// Finds the connective behind a truth table. The table would repeat each
/// argument, and so double a formula with each unfolding.
Term ConstraintFinder::shorten(Term formula) {
  SmallVector<Term> vars;
  collectVars(formula, vars);
  if (vars.size() != 2 || !vars[0]->sort->isBool() || !vars[1]->sort->isBool())
    return formula;
  for (Op op : {Op::And, Op::Or, Op::Eq})
    for (Term a : {vars[0], context.negation(vars[0])})
      for (Term b : {vars[1], context.negation(vars[1])})
        if (Term candidate = context.make(op, {a, b});
            areEquivalent(candidate, formula))
          return candidate;
  return formula;
}

/// Writes a Boolean result as `result = formula`, which needs no case split.
Term ConstraintFinder::solveForOutput(Predicate predicate, Term formula) {
  SmallVector<Term, 4> outputs = outputsOf(makeGenericAtom(context, predicate),
                                           evaluator.modeOf(predicate));
  if (outputs.size() != 1 || !outputs[0]->sort->isBool())
    return formula;
  SmallVector<Term> domain;
  SmallVector<Term> rest;
  for (Term part : operandsOf(Op::And, formula))
    (occursIn(outputs[0], part) ? rest : domain).push_back(part);
  Substitution whenTrue(predicate->arity());
  whenTrue[outputs[0]->index] = context.boolean(true);
  domain.push_back(context.equal(
      outputs[0],
      shorten(instantiate(context, context.conjunction(rest), whenTrue))));
  Term solved = simplify(context, context.conjunction(domain));
  return areEquivalent(formula, solved) ? solved : formula;
}

Model ConstraintFinder::run(const Budget &budget) {
  const ClauseIndex &index = theory.index();
  std::vector<Predicate> open;
  for (ArrayRef<Predicate> group : index.components())
    for (Predicate predicate : group) {
      if (Term formula = spellOut(predicate))
        exact[predicate] = formula;
      else if (mayBeConstraint(predicate))
        open.push_back(predicate);
    }

  Model found = exact;
  for (InvariantLevel level : {InvariantLevel::Affine, InvariantLevel::Guarded,
                               InvariantLevel::Polynomial}) {
    if (open.empty())
      break;
    std::vector<Clause> clauses;
    for (Predicate predicate : index.reachableFrom(open))
      if (!exact.contains(predicate))
        for (const Clause &rule : theory.rulesOf(predicate)) {
          Clause &clause = clauses.emplace_back(rule);
          llvm::erase_if(clause.body, [&](const Atom &atom) {
            if (exact.contains(atom.predicate))
              clause.constraints.push_back(interpret(context, found, atom));
            return exact.contains(atom.predicate);
          });
        }
    Samples samples = samplePredicates(
        evaluator, open, level == InvariantLevel::Polynomial ? 120 : 24);
    Invariants result =
        inferInvariants(context, theory.solver(), makeProblem(clauses),
                        {level, &samples, &found, nullptr}, budget.share(0.8));
    for (auto [predicate, formula] : result.model)
      found[predicate] = formula;
    llvm::erase_if(open, [&](Predicate predicate) {
      SmallVector<Term, 4> parts =
          operandsOf(Op::And, found.lookup(predicate) ? found[predicate]
                                                      : context.boolean(false));
      llvm::erase_if(parts, [](Term t) { return containsOp(t, Op::Size); });
      Term formula = context.conjunction(parts);
      if (isExact(predicate, formula)) {
        // A product implies facts about parity, which `minimize` cannot tell.
        llvm::erase_if(parts, [](Term t) { return containsOp(t, Op::Mod); });
        Term plain = context.conjunction(parts);
        exact[predicate] = minimize(
            plain != formula && isExact(predicate, plain) ? plain : formula);
      }
      bool isBasic =
          llvm::all_of(predicate->sorts, [](Sort s) { return s->isBasic(); });
      return exact.contains(predicate) ||
             (!isBasic && level == InvariantLevel::Guarded);
    });
  }
  if (!establishInvariants(theory, found))
    return {};
  for (auto &[predicate, formula] : exact)
    formula = solveForOutput(predicate, formula);
  return exact;
}

Model chc::findConstraintPredicates(Theory &theory, Evaluator &evaluator,
                                    const Budget &budget) {
  return ConstraintFinder(theory, evaluator).run(budget);
}
