//===- Rules.cpp - The rules and their side conditions --------------------===//

#include "chc/Logic/Simplify.h"
#include "chc/Rules/Theory.h"

using namespace chc;
using llvm::Error;
using llvm::Twine;

static Error checkTerm(Term term, Sort sort, const Clause &clause) {
  if (term->sort != sort)
    return makeError("a term has the wrong sort");
  return checkScope(term, clause.vars);
}

static Error checkPositions(ArrayRef<unsigned> atoms, const Clause &clause) {
  for (unsigned atom : atoms)
    if (atom >= clause.body.size())
      return makeError("the clause has no atom " + Twine(atom));
  return Error::success();
}

static void eraseAtom(DerivedClause &derived, unsigned atom) {
  derived.clause.body.erase(derived.clause.body.begin() + atom);
  derived.history.erase(derived.history.begin() + atom);
}

/// That two atoms of one predicate agree on the inputs, or on the outputs.
static Term agreeOn(Context &context, const Atom &a, const Atom &b, Mode mode,
                    bool outputs) {
  SmallVector<Term> equations;
  for (unsigned i = 0; i < a.args.size(); ++i)
    if (mode.isOutput(i) == outputs && a.args[i] != b.args[i])
      equations.push_back(context.equal(a.args[i], b.args[i]));
  return context.conjunction(equations);
}

Error Derivation::requireProgram(Predicate predicate) {
  if (!owner->isProgram(predicate))
    return makeError("'" + predicate->name +
                     "' is not a predicate of the program");
  if (std::optional<unsigned> provider = owner->providerOf(predicate))
    needed.push_back(*provider);
  return Error::success();
}

Error Derivation::requireEntailed(ClauseId id, Term formula,
                                  const Twine &complaint) {
  if (owner->entails(clauses[id].clause, formula, Theory::Effort::Full,
                     &needed))
    return Error::success();
  return makeError(complaint);
}

/// The formula under which the body of clause `id` holds the whole body of
/// `pattern`, constraints included, as `instance` says.
llvm::Expected<Term> Derivation::conditionOf(ClauseId id, const Clause &pattern,
                                             const Instance &instance) const {
  Context &context = owner->context();
  const Clause &clause = clauses[id].clause;
  if (instance.atoms.size() != pattern.body.size() ||
      instance.terms.size() != pattern.vars.size())
    return makeError("the instance needs " + Twine(pattern.body.size()) +
                     " atoms and " + Twine(pattern.vars.size()) + " terms");
  if (Error error = checkPositions(instance.atoms, clause))
    return error;
  for (auto [term, var] : llvm::zip(instance.terms, pattern.vars))
    if (Error error = checkTerm(term, var.sort, clause))
      return error;

  SmallVector<Term> parts;
  for (auto [atom, position] : llvm::zip(pattern.body, instance.atoms)) {
    if (clause.body[position].predicate != atom.predicate)
      return makeError("atom " + Twine(position) + " is not one of '" +
                       atom.predicate->name + "'");
    parts.push_back(agreeOn(context, instantiate(context, atom, instance.terms),
                            clause.body[position], Mode(), /*outputs=*/false));
  }
  for (Term constraint : pattern.constraints)
    parts.push_back(substitute(context, constraint, instance.terms));
  return simplify(context, context.conjunction(parts));
}

//===----------------------------------------------------------------------===//
// Opening clauses
//===----------------------------------------------------------------------===//

Error Derivation::run(const step::Goal &step) {
  ArrayRef<unsigned> goals = owner->index().goals();
  if (step.number >= goals.size())
    return makeError("the problem has no goal " + Twine(step.number));
  DerivedClause derived;
  derived.clause = owner->problem().clauses[goals[step.number]];
  derived.history.resize(derived.clause.body.size());
  emit(std::move(derived));
  return Error::success();
}

Error Derivation::run(const step::Define &step) {
  Predicate name = step.definition.head.predicate;
  if (!name || owner->isProgram(name) || owner->lemmaOf(name) ||
      positionOf(name))
    return makeError("a definition needs a fresh predicate as its head");
  if (Error error = checkClause(step.definition))
    return error;
  for (const Atom &atom : step.definition.body)
    if (Error error = requireProgram(atom.predicate))
      return error;
  open({step.definition, std::nullopt, std::nullopt});
  return Error::success();
}

Error Derivation::run(const step::Functional &step) {
  Context &context = owner->context();
  Clause clause;
  clause.head.predicate = step.name;
  Atom first{step.predicate, {}};
  for (auto [i, sort] : llvm::enumerate(step.predicate->sorts))
    first.args.push_back(
        clause.addVar(context, sort, step.mode.isOutput(i) ? "Y" : "X"));
  Atom second = first;
  for (auto [i, sort] : llvm::enumerate(step.predicate->sorts))
    if (step.mode.isOutput(i))
      second.args[i] = clause.addVar(context, sort, "Z");
  clause.body = {first, second};
  clause.constraints = {negate(
      context, agreeOn(context, first, second, step.mode, /*outputs=*/true))};
  if (Error error = run(step::Define{clause}))
    return error;
  defined.back().functional = step;
  return Error::success();
}

Error Derivation::run(const step::Total &step) {
  Context &context = owner->context();
  if (Error error = requireProgram(step.predicate))
    return error;
  // An output has no sort while the terms are checked, so they cannot use it.
  Clause clause;
  for (auto [i, sort] : llvm::enumerate(step.predicate->sorts))
    clause.vars.push_back({step.mode.isInput(i) ? sort : nullptr, "X"});
  if (Error error = checkTerm(step.precondition, context.boolSort(), clause))
    return error;
  for (Term measure : step.measures)
    if (Error error = checkTerm(measure, context.intSort(), clause))
      return error;
  for (auto [i, sort] : llvm::enumerate(step.predicate->sorts))
    if (step.mode.isOutput(i))
      clause.vars[i] = {sort, "Y"};
  clause.head = makeGenericAtom(context, step.predicate);
  clause.constraints = {step.precondition};
  open({clause, std::nullopt, step});
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Cases
//===----------------------------------------------------------------------===//

/// Binds the variables of a rule's head that take a part of `term` as it is,
/// and lists the pairs that are left to unify.
static void bindHead(Term pattern, Term term, Substitution &renaming,
                     SmallVectorImpl<std::pair<Term, Term>> &pairs) {
  if (pattern->isVar() && !renaming[pattern->index])
    renaming[pattern->index] = term;
  else if (pattern->is(Op::Construct) && term->is(Op::Construct) &&
           pattern->constructor == term->constructor &&
           pattern->weight != UINT16_MAX)
    for (auto [part, sub] : llvm::zip(pattern->args(), term->args()))
      bindHead(part, sub, renaming, pairs);
  else
    pairs.emplace_back(pattern, term);
}

Error Derivation::run(const step::Unfold &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (Error error = checkPositions(step.atom, old.clause))
    return error;
  const Atom &atom = old.clause.body[step.atom];
  AtomHistory history = old.history[step.atom];
  history.arcs.smaller = history.arcs.noLarger;
  ++history.depth;

  for (const Clause &rule : owner->rulesOf(atom.predicate)) {
    if (!mayUnify(rule.head, atom))
      continue;
    DerivedClause derived = old;
    Clause &clause = derived.clause;
    Substitution renaming(rule.vars.size());
    SmallVector<std::pair<Term, Term>> pairs;
    for (auto [pattern, term] : llvm::zip(rule.head.args, atom.args))
      bindHead(pattern, term, renaming, pairs);
    for (auto [term, var] : llvm::zip(renaming, rule.vars))
      if (!term)
        term = clause.addVar(context, var.sort, var.name);
    for (auto [pattern, term] : pairs)
      clause.constraints.push_back(
          context.equal(substitute(context, pattern, renaming), term));
    for (Term constraint : rule.constraints)
      clause.constraints.push_back(substitute(context, constraint, renaming));
    eraseAtom(derived, step.atom);
    for (const Atom &call : llvm::reverse(rule.body)) {
      clause.body.insert(clause.body.begin() + step.atom,
                         instantiate(context, call, renaming));
      derived.history.insert(derived.history.begin() + step.atom, history);
    }
    emit(std::move(derived));
  }
  return Error::success();
}

Error Derivation::run(const step::Split &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (Error error = checkTerm(step.formula, context.boolSort(), old.clause))
    return error;
  emitWith(old, step.formula);
  emitWith(old, context.negation(step.formula));
  return Error::success();
}

Error Derivation::run(const step::Cases &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (!step.term->sort->isDatatype())
    return makeError("only a term of a datatype has constructors");
  if (Error error = checkScope(step.term, old.clause.vars))
    return error;
  StringRef name =
      step.term->isVar() ? old.clause.vars[step.term->index].name : "";
  for (const Constructor *constructor : step.term->sort->constructors) {
    DerivedClause derived = old;
    SmallVector<Term> fields;
    for (const Field &field : constructor->fields)
      fields.push_back(derived.clause.addVar(
          context, field.sort, field.sort == step.term->sort ? name : "X"));
    emitWith(std::move(derived),
             context.equal(step.term, context.construct(constructor, fields)));
  }
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

Error Derivation::run(const step::Merge &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (Error error = checkPositions({step.first, step.second}, old.clause))
    return error;
  const Atom &a = old.clause.body[step.first];
  const Atom &b = old.clause.body[step.second];
  if (step.first == step.second || a.predicate != b.predicate)
    return makeError("merging needs two atoms of one predicate");
  ArrayRef<Theory::Functionality> facts = owner->functionalityOf(a.predicate);
  const auto *fact = llvm::find_if(
      facts, [&](const auto &known) { return known.mode == step.mode; });
  if (fact == facts.end())
    return makeError("'" + a.predicate->name +
                     "' is not proved functional in this mode");
  if (Error error = requireEntailed(
          step.clause, agreeOn(context, a, b, step.mode, /*outputs=*/false),
          "the inputs of the two atoms may differ"))
    return error;

  needed.push_back(fact->proof);
  DerivedClause derived = old;
  derived.history[step.first].arcs.join(old.history[step.second].arcs);
  eraseAtom(derived, step.second);
  emitWith(std::move(derived),
           agreeOn(context, a, b, step.mode, /*outputs=*/true));
  return Error::success();
}

/// Records that clause `id` relies on a totality claim for the inputs of
/// `call`. The record outlives the clause, which may be deleted because of it.
void Derivation::recordRecursion(ClauseId id, unsigned claim,
                                 const Atom &call) {
  Context &context = owner->context();
  const DerivedClause &derived = clauses[id];
  auto holds = [&](Op op, Term a, Term b) {
    return owner->entails(derived.clause, context.make(op, {a, b}),
                          Theory::Effort::Plain, &needed);
  };
  SizeChangeGraph graph{*derived.definition, claim, {}};
  for (Term measure : defined[claim].total->measures) {
    Term after = substitute(context, measure, call.args);
    Arcs &arcs = graph.arcs.emplace_back();
    for (auto [i, own] : llvm::enumerate(defined[graph.source].total->measures))
      if (Term before = substitute(context, own, derived.origin);
          holds(Op::Le, after, before))
        arcs.add(i, holds(Op::Lt, after, before) &&
                        holds(Op::Lt, context.integer(0), before));
  }
  calls.push_back(std::move(graph));
}

Error Derivation::run(const step::Add &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  DerivedClause derived = old;
  Atom atom{step.predicate, {}};
  ArrayRef<Term> inputs = step.inputs;
  for (auto [i, sort] : llvm::enumerate(step.predicate->sorts)) {
    if (step.mode.isOutput(i)) {
      atom.args.push_back(derived.clause.addVar(context, sort, "R"));
      continue;
    }
    if (inputs.empty())
      return makeError("the atom has too few inputs");
    atom.args.push_back(inputs.consume_front());
    if (Error error = checkTerm(atom.args.back(), sort, old.clause))
      return error;
  }
  if (!inputs.empty())
    return makeError("the atom has too many inputs");

  auto covers = [&](Mode mode, Term precondition) {
    return mode == step.mode &&
           owner->entails(old.clause,
                          substitute(context, precondition, atom.args),
                          Theory::Effort::Plain, &needed);
  };
  auto justify = [&] {
    for (const Theory::Totality &fact : owner->totalityOf(step.predicate))
      if (covers(fact.mode, fact.precondition)) {
        needed.push_back(fact.proof);
        return true;
      }
    if (!old.definition || !defined[*old.definition].total)
      return false;
    for (auto [i, claim] : llvm::enumerate(defined))
      if (claim.total && claim.total->predicate == step.predicate &&
          covers(claim.total->mode, claim.total->precondition)) {
        recordRecursion(step.clause, i, atom);
        return true;
      }
    return false;
  };
  if (!justify())
    return makeError("'" + step.predicate->name +
                     "' is not proved total in this mode, for these inputs");
  derived.clause.body.push_back(std::move(atom));
  derived.history.emplace_back();
  emit(std::move(derived));
  return Error::success();
}

Error Derivation::run(const step::Witness &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (!old.definition || !defined[*old.definition].total)
    return makeError("the clause is not a case of a totality claim");
  const step::Total &claim = *defined[*old.definition].total;
  ArrayRef<Clause> rules = owner->rulesOf(claim.predicate);
  if (step.rule >= rules.size())
    return makeError("the predicate has no clause " + Twine(step.rule));
  const Clause &rule = rules[step.rule];
  llvm::Expected<Term> condition =
      conditionOf(step.clause, rule, step.instance);
  if (!condition)
    return condition.takeError();
  Term sameInputs =
      agreeOn(context, instantiate(context, rule.head, step.instance.terms),
              old.clause.head, claim.mode, /*outputs=*/false);
  return requireEntailed(step.clause,
                         context.conjunction({*condition, sameInputs}),
                         "the predicate's clause does not cover this case");
}

//===----------------------------------------------------------------------===//
// Folding and weakening
//===----------------------------------------------------------------------===//

DerivedClause Derivation::folded(ClauseId id, unsigned definition,
                                 const Instance &instance) const {
  DerivedClause derived = clauses[id];
  derived.folds.push_back(
      {instantiate(owner->context(), defined[definition].clause.head,
                   instance.terms),
       SmallVector<Term, 8>(ArrayRef(instance.terms)),
       graphOf(id, definition, instance)});
  return derived;
}

Error Derivation::run(const step::Fold &step) {
  std::optional<unsigned> position = positionOf(step.definition);
  if (!position)
    return makeError("'" + step.definition->name +
                     "' is not a definition of this derivation");
  llvm::Expected<Term> condition =
      conditionOf(step.clause, defined[*position].clause, step.instance);
  if (!condition)
    return condition.takeError();
  if (Error error = requireEntailed(step.clause, *condition,
                                    "the clause does not entail this instance "
                                    "of the body of '" +
                                        step.definition->name + "'"))
    return error;
  emit(folded(step.clause, *position, step.instance));
  return Error::success();
}

Error Derivation::run(const step::Use &step) {
  Context &context = owner->context();
  std::optional<unsigned> position = positionOf(step.definition);
  const Theory::Lemma *lemma = owner->lemmaOf(step.definition);
  if (!position && !lemma)
    return makeError("'" + step.definition->name +
                     "' is neither a definition nor a proved lemma");
  const Clause &pattern =
      position ? defined[*position].clause : *lemma->definition;
  llvm::Expected<Term> condition =
      conditionOf(step.clause, pattern, step.instance);
  if (!condition)
    return condition.takeError();

  if (position) {
    emitWith(folded(step.clause, *position, step.instance), *condition);
    emitWith(clauses[step.clause], context.negation(*condition));
    return Error::success();
  }
  needed.push_back(lemma->proof);
  Atom head = instantiate(context, pattern.head, step.instance.terms);
  emitWith(
      clauses[step.clause],
      context.make(Op::Implies,
                   {*condition, substitute(context, lemma->model, head.args)}));
  return Error::success();
}

Error Derivation::run(const step::Drop &step) {
  Context &context = owner->context();
  const DerivedClause &old = clauses[step.clause];
  if (Error error = checkPositions(step.atoms, old.clause))
    return error;
  DerivedClause derived = old;
  for (unsigned atom = old.clause.body.size(); atom-- > 0;)
    if (llvm::is_contained(step.atoms, atom))
      eraseAtom(derived, atom);
  bool keepsConstraints = true;
  if (step.constraints) {
    for (Term constraint : *step.constraints) {
      if (Error error = checkTerm(constraint, context.boolSort(), old.clause))
        return error;
      if (Error error =
              requireEntailed(step.clause, constraint,
                              "the clause does not entail a new constraint"))
        return error;
    }
    derived.clause.constraints = *step.constraints;
    keepsConstraints = llvm::all_of(old.clause.constraints, [&](Term had) {
      return llvm::is_contained(*step.constraints, had);
    });
  }
  undo.back().exact = keepsConstraints &&
                      (step.atoms.empty() ||
                       (!old.folds.empty() && dropsOnlyFolded(old, derived)));
  emit(std::move(derived));
  return Error::success();
}

Error Derivation::run(const step::Delete &step) {
  return requireEntailed(step.clause, owner->context().boolean(false),
                         "the clause's constraints may be satisfiable");
}
