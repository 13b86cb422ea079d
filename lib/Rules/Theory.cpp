//===- Theory.cpp - A problem and what is proved about it -----------------===//

#include "chc/Rules/Theory.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"
#include "chc/Rules/Encode.h"

using namespace chc;
using llvm::Error;
using llvm::Twine;

Error chc::checkScope(Term term, ArrayRef<Variable> vars) {
  bool known = true;
  walk(term, [&](Term sub) {
    if (sub->isVar())
      known &= sub->index < vars.size() && vars[sub->index].sort == sub->sort;
    return !sub->isGround();
  });
  return known ? Error::success()
               : makeError("a term has a variable that is not in scope");
}

Error chc::checkClause(const Clause &clause) {
  auto fits = [](const Atom &atom) {
    return llvm::equal(atom.args, atom.predicate->sorts,
                       [](Term arg, Sort sort) { return arg->sort == sort; });
  };
  if ((!clause.isGoal() && !fits(clause.head)) ||
      !llvm::all_of(clause.body, fits))
    return makeError("an atom's arguments do not fit its predicate");
  if (!llvm::all_of(clause.constraints,
                    [](Term term) { return term->sort->isBool(); }))
    return makeError("a constraint is not a formula");
  Error error = Error::success();
  clause.forEachTerm([&](Term term) {
    if (!error)
      error = checkScope(term, clause.vars);
  });
  return error;
}

Theory::Theory(Context &context, Solver &solver, Problem problem)
    : ownContext(&context), ownSolver(&solver), given(std::move(problem)),
      clauseIndex(given) {
  for (Predicate predicate : given.predicates)
    providers[predicate] = std::nullopt;
}

std::shared_ptr<Theory> Theory::create(Context &context, Solver &solver,
                                       Problem problem) {
  return std::shared_ptr<Theory>(
      new Theory(context, solver, std::move(problem)));
}

//===----------------------------------------------------------------------===//
// What is known
//===----------------------------------------------------------------------===//

ArrayRef<Clause> Theory::rulesOf(Predicate predicate) {
  auto [known, isNew] = rules.try_emplace(predicate);
  if (!isNew)
    return known->second;
  for (unsigned i : index().clausesOf(predicate)) {
    Clause clause = given.clauses[i];
    Substitution solution;
    if (!solveEqualities(context(), clause, solution))
      continue;
    compactVars(context(), clause);
    known->second.push_back(std::move(clause));
  }
  return known->second;
}

ArrayRef<Theory::Functionality>
Theory::functionalityOf(Predicate predicate) const {
  auto found = functional.find(predicate);
  return found == functional.end() ? ArrayRef<Functionality>() : found->second;
}

ArrayRef<Theory::Totality> Theory::totalityOf(Predicate predicate) const {
  auto found = total.find(predicate);
  return found == total.end() ? ArrayRef<Totality>() : found->second;
}

const Theory::Lemma *Theory::lemmaOf(Predicate definition) const {
  auto found = lemmas.find(definition);
  return found == lemmas.end() ? nullptr : &found->second;
}

SmallVector<Term> Theory::hypotheses(const Clause &clause) const {
  SmallVector<Term> known(ArrayRef(clause.constraints));
  for (const Atom &atom : clause.body)
    if (Term invariant = proved.lookup(atom.predicate))
      known.push_back(instantiate(context(), invariant, atom.args));
  return known;
}

/// Whether `formulas` contradict the hypotheses of `clause`.
bool Theory::refutes(const Clause &clause, ArrayRef<Term> formulas,
                     Effort effort, std::vector<unsigned> *uses) const {
  auto isUnsat = [&](SmallVector<Term> query, Effort allowed) {
    query.append(formulas.begin(), formulas.end());
    return (allowed == Effort::Full || solver().isPlainlyUnsat(query)) &&
           solver().isUnsat(query);
  };
  SmallVector<Term> known = hypotheses(clause);
  if (uses && known.size() != clause.constraints.size() &&
      isUnsat(SmallVector<Term>(ArrayRef(clause.constraints)), Effort::Plain))
    return true;
  if (!isUnsat(known, effort))
    return false;
  if (uses)
    for (const Atom &atom : clause.body)
      llvm::append_range(*uses, invariantProofs.lookup(atom.predicate));
  return true;
}

bool Theory::entails(const Clause &clause, Term formula, Effort effort,
                     std::vector<unsigned> *uses) const {
  formula = simplify(context(), formula);
  if (llvm::all_of(operandsOf(Op::And, formula), [&](Term part) {
        return part->isTrue() || llvm::is_contained(clause.constraints, part);
      }))
    return true;
  if (formula->isFalse())
    return refutes(clause, {}, effort, uses);
  return refutes(clause, negate(context(), formula), effort, uses);
}

std::vector<unsigned> Theory::proofsNeededBy(ArrayRef<unsigned> roots) const {
  std::vector<bool> isNeeded(finished.size());
  for (unsigned root : roots)
    isNeeded[root] = true;
  std::vector<unsigned> order;
  for (unsigned i = finished.size(); i-- > 0;) {
    if (!isNeeded[i])
      continue;
    order.push_back(i);
    for (unsigned earlier : finished[i].dependencies)
      isNeeded[earlier] = true;
  }
  std::reverse(order.begin(), order.end());
  return order;
}

//===----------------------------------------------------------------------===//
// Finishing proofs
//===----------------------------------------------------------------------===//

Proof Theory::makeProof(Proof::Kind kind,
                        std::unique_ptr<Derivation> derivation) {
  Proof proof{kind, std::move(derivation), {}, {}, {}, {}};
  if (proof.derivation)
    proof.dependencies = proof.derivation->dependencies();
  return proof;
}

/// Fresh predicates leave the least model of the others as it is.
Error Theory::extend(std::vector<Clause> clauses) {
  SmallVector<Predicate> fresh;
  for (const Clause &clause : clauses) {
    Predicate head = clause.head.predicate;
    if (!head || isProgram(head) || lemmaOf(head))
      return makeError("an extension may have clauses for fresh predicates "
                       "only");
    if (Error error = checkClause(clause))
      return error;
    if (!llvm::is_contained(fresh, head))
      fresh.push_back(head);
  }
  Proof proof = makeProof(Proof::Kind::Extension, nullptr);
  for (const Clause &clause : clauses)
    for (const Atom &atom : clause.body) {
      if (!isProgram(atom.predicate) &&
          !llvm::is_contained(fresh, atom.predicate))
        return makeError("'" + atom.predicate->name + "' has no clauses");
      if (std::optional<unsigned> provider = providerOf(atom.predicate))
        proof.dependencies.push_back(*provider);
    }

  for (Predicate predicate : fresh) {
    providers[predicate] = finished.size();
    rules.erase(predicate);
  }
  llvm::append_range(given.predicates, fresh);
  llvm::append_range(given.clauses, clauses);
  clauseIndex.emplace(given);
  proof.clauses = std::move(clauses);
  finished.push_back(std::move(proof));
  return Error::success();
}

Error Theory::checkOpensGoals(const Derivation &derivation) const {
  std::vector<bool> opened(derivation.theory().index().goals().size());
  for (const Derivation::Record &record : derivation.records())
    if (const auto *goal = std::get_if<step::Goal>(&record.step))
      opened[goal->number] = true;
  auto missing = llvm::find(opened, false);
  if (missing == opened.end())
    return Error::success();
  return makeError("goal " + Twine(missing - opened.begin()) +
                   " is never opened");
}

Error Theory::checkFinished(const Derivation &derivation) const {
  if (&derivation.theory() != this)
    return makeError("the derivation belongs to another theory");
  for (const Definition &definition : derivation.definitions())
    if (Predicate name = definition.clause.head.predicate;
        !definition.total && (isProgram(name) || lemmaOf(name)))
      return makeError("'" + name->name + "' is no longer fresh");
  for (ClauseId id : derivation.openClauses())
    if (std::optional<unsigned> from = derivation[id].definition;
        from && derivation.definitions()[*from].total)
      return makeError("a case of a totality claim is left open: " +
                       formatClause(derivation[id].clause));
  return derivation.checkDescent();
}

bool Theory::holds(const Clause &clause, const Model &model,
                   std::vector<unsigned> &uses) const {
  Term head = interpret(context(), model, clause.head);
  if (head->isTrue())
    return true;
  SmallVector<Term> query;
  for (const Atom &atom : clause.body) {
    Term body = interpret(context(), model, atom);
    if (body->isFalse())
      return true;
    if (!body->isTrue())
      query.push_back(body);
  }
  query.push_back(context().negation(head));
  return refutes(clause, query, Effort::Full, &uses);
}

Error Theory::checkModel(const Derivation &derivation, const Model &model,
                         std::vector<unsigned> &uses) const {
  auto violation = [](const Clause &clause) {
    return makeError("the model does not satisfy the clause " +
                     formatClause(clause));
  };
  for (auto [predicate, formula] : model) {
    if (!isProgram(predicate) && !derivation.definitionOf(predicate))
      return makeError("the model interprets '" + predicate->name +
                       "', which is not of this proof");
    std::vector<Variable> args;
    for (Sort sort : predicate->sorts)
      args.push_back({sort, {}});
    if (!formula->sort->isBool())
      return makeError("a model needs formulas");
    if (Error error = checkScope(formula, args))
      return error;
  }
  for (auto [predicate, formula] : model)
    for (unsigned i : index().clausesOf(predicate))
      if (!holds(given.clauses[i], model, uses))
        return violation(given.clauses[i]);
  for (ClauseId id : derivation.openClauses())
    if (Clause clause = derivation[id].whole(); !holds(clause, model, uses))
      return violation(clause);
  for (const Definition &definition : derivation.definitions())
    if (definition.functional &&
        !interpret(context(), model, definition.clause.head)->isFalse())
      return makeError("the model of a functionality claim must be false");
  return Error::success();
}

Error Theory::establish(std::unique_ptr<Derivation> &derivation, Model model) {
  if (Error error = checkFinished(*derivation))
    return error;
  std::vector<unsigned> uses;
  if (Error error = checkModel(*derivation, model, uses))
    return error;

  unsigned position = finished.size();
  Proof &proof = finished.emplace_back(
      makeProof(Proof::Kind::Lemma, std::move(derivation)));
  proof.model = std::move(model);
  llvm::append_range(proof.dependencies, uses);
  for (const Definition &definition : proof.derivation->definitions()) {
    if (const std::optional<step::Total> &claim = definition.total) {
      total[claim->predicate].push_back(
          {claim->mode, claim->precondition, position});
      continue;
    }
    if (const std::optional<step::Functional> &claim = definition.functional)
      functional[claim->predicate].push_back({claim->mode, position});
    Predicate name = definition.clause.head.predicate;
    Term formula = proof.model.lookup(name);
    lemmas[name] = {&definition.clause,
                    formula ? formula : context().boolean(true), position};
  }
  for (auto [predicate, formula] : proof.model) {
    if (!isProgram(predicate))
      continue;
    Term &invariant = proved[predicate];
    invariant =
        invariant ? context().conjunction({invariant, formula}) : formula;
    invariantProofs[predicate].push_back(position);
    if (std::optional<unsigned> provider = providerOf(predicate))
      proof.dependencies.push_back(*provider);
  }
  return Error::success();
}

Error Theory::conclude(std::unique_ptr<Derivation> &derivation, Model model) {
  if (Error error = checkOpensGoals(*derivation))
    return error;
  if (Error error = establish(derivation, std::move(model)))
    return error;
  finished.back().kind = Proof::Kind::Conclusion;
  concluded = &finished.back();
  return Error::success();
}

//===----------------------------------------------------------------------===//
// The next theory
//===----------------------------------------------------------------------===//

Problem Theory::derivedProblem(const Derivation &derivation) const {
  std::vector<Clause> clauses;
  std::vector<Predicate> called;
  for (ClauseId id : derivation.openClauses()) {
    compactVars(context(), clauses.emplace_back(derivation[id].whole()));
    for (const Atom &atom : derivation[id].clause.body)
      called.push_back(atom.predicate);
  }
  for (Predicate predicate : index().reachableFrom(called))
    for (unsigned i : index().clausesOf(predicate))
      clauses.push_back(given.clauses[i]);
  return makeProblem(std::move(clauses));
}

std::shared_ptr<Theory> Theory::successor(Problem problem, Proof proof,
                                          bool isExact) {
  std::shared_ptr<Theory> next =
      create(context(), solver(), std::move(problem));
  next->previous = shared_from_this();
  next->entry = std::make_unique<Proof>(std::move(proof));
  next->exact = exact && isExact;
  return next;
}

llvm::Expected<std::shared_ptr<Theory>>
Theory::rebase(std::unique_ptr<Derivation> &derivation) {
  if (Error error = checkOpensGoals(*derivation))
    return error;
  if (Error error = checkFinished(*derivation))
    return error;
  Problem problem = derivedProblem(*derivation);
  bool isExact = derivation->isExact();
  return successor(std::move(problem),
                   makeProof(Proof::Kind::Rebase, std::move(derivation)),
                   isExact);
}

llvm::Expected<std::shared_ptr<Theory>> Theory::encode(ArrayRef<Sort> sorts) {
  // Without its extensions, the result does not depend on which were kept.
  std::vector<Clause> clauses;
  for (const Clause &clause : given.clauses)
    if (!providerOf(clause.head.predicate))
      clauses.push_back(clause);
  llvm::Expected<Encoding> encoding =
      encodeSorts(context(), makeProblem(std::move(clauses)), sorts);
  if (!encoding)
    return encoding.takeError();
  Proof proof = makeProof(Proof::Kind::Encoding, nullptr);
  proof.sorts = sorts;
  return successor(std::move(encoding->problem), std::move(proof),
                   encoding->exact);
}
