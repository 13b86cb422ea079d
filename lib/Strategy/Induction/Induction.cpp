//===- Induction.cpp - Proves goals by induction, with lemmas -------------===//

#include "Generalize.h"
#include "InductionAttempt.h"
#include "Trace.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using Outcome = InductionProver::Outcome;

InductionProver::InductionProver(Program &program) : program(program) {
  program.useLemmas = std::bind_front(&InductionProver::useLemmas, this);
}

InductionProver::~InductionProver() { program.useLemmas = nullptr; }

Survivor InductionProver::useLemmas(Derivation &derivation, ClauseId id) const {
  for (const Lemma *lemma : active) {
    ClauseId matched = id;
    for (Match &match : lemma->findWhole(derivation[matched].clause)) {
      carry(derivation, matched, id, match.terms);
      Survivor next = lemma->use(derivation, id, match.terms).value_or(id);
      if (!next)
        return std::nullopt;
      id = *next;
    }
  }
  return id;
}

const Lemma *InductionProver::keep(Predicate definition) {
  const Theory::Lemma &proved = *program.theory().lemmaOf(definition);
  return lemmas
      .emplace_back(
          std::make_unique<Lemma>(program, *proved.definition,
                                  instantiate(program.context(), proved.model,
                                              proved.definition->head.args)))
      .get();
}

Clause InductionProver::claimFor(const Clause &goal) const {
  Clause claim = conjectureOf(program, goal).body;
  claim.head = {program.context().declarePredicate("lemma", {}), {}};
  return claim;
}

void InductionProver::adopt(const Clause &claim) {
  Record &record = records[Conjecture{claim, {}}.key()];
  record.outcome = Outcome::Proved;
  record.lemma = keep(claim.head.predicate);
  active.push_back(record.lemma);
}

const InductionProver::Record &
InductionProver::proveStandard(const Clause &body,
                               const std::vector<const void *> &key,
                               Effort effort, const Budget &budget) {
  Record &record = records[key];
  bool triedAlready = record.effort && record.effort->depth >= effort.depth &&
                      record.effort->splits >= effort.splits &&
                      record.numLemmas == active.size() &&
                      record.budget * 2 > budget.remaining();
  if (record.outcome != Outcome::Open || record.inProgress || triedAlready ||
      budget.exhausted())
    return record;

  Clause definition = body;
  definition.head = {program.context().declarePredicate("lemma", {}), {}};
  double allowed = budget.remaining();
  TRACE_SCOPE("prove at depth " << effort.depth << ": "
                                << formatClause(definition));
  record.inProgress = true;
  record.outcome = InductionAttempt(*this, definition, budget).run(effort);
  record.inProgress = false;
  record.effort = effort;
  record.numLemmas = active.size();
  record.budget = budget.exhausted() ? allowed : HUGE_VAL;
  constexpr const char *outcomes[] = {"proved", "implied", "false", "open"};
  TRACE(outcomes[int(record.outcome)]
        << " after " << int(allowed - budget.remaining()) << " ms");
  if (record.outcome == Outcome::Proved || record.outcome == Outcome::Implied)
    record.lemma = keep(definition.head.predicate);
  if (record.outcome == Outcome::Proved)
    active.push_back(record.lemma);
  return record;
}

Outcome InductionProver::prove(const Clause &clause, Effort effort,
                               const Budget &budget) {
  Conjecture conjecture = conjectureOf(program, clause);
  return proveStandard(conjecture.body, conjecture.key(), effort, budget)
      .outcome;
}

/// Closes a clause with an instance of a lemma whose body it entails.
static bool closeWith(Derivation &derivation, ClauseId id, const Lemma &lemma,
                      const Substitution &terms) {
  size_t mark = derivation.mark();
  std::optional<Survivor> rest = lemma.use(derivation, id, terms);
  if (rest && (!*rest || !prune(derivation, **rest)))
    return true;
  derivation.rollback(mark);
  return false;
}

/// A Boolean that is the result of two atoms. A conjecture with one often joins
/// two lemmas, one for each of its values.
static Term findSharedResult(const Program &program, const Clause &body) {
  SmallVector<Term> results;
  for (const Atom &atom : body.body)
    for (Term output : program.outputs(atom)) {
      if (output->isVar() && output->sort->isBool() &&
          llvm::is_contained(results, output))
        return output;
      results.push_back(output);
    }
  return nullptr;
}

bool InductionProver::closeByLemma(Derivation &derivation, ClauseId id,
                                   Effort effort, const Budget &budget) {
  constexpr size_t maxAtoms = 14;
  const DerivedClause &stuck = derivation[id];
  if (budget.exhausted() || stuck.clause.body.size() > 2 * maxAtoms)
    return false;
  // The generalisations are kept in the variables of the standard form.
  Conjecture whole = conjectureOf(program, stuck.clause);
  auto [known, isNew] = generalizations.try_emplace(whole.key());
  if (isNew) {
    Substitution renaming(stuck.clause.vars.size());
    for (auto [i, var] : llvm::enumerate(whole.terms))
      renaming[var->index] = program.context().var(i, var->sort);
    // Half of the work would be of no use, so it may overrun the budget.
    known->second = generalize(program, stuck, Budget(program.context(), 15));
    for (Conjecture &conjecture : known->second)
      for (Term &term : conjecture.terms)
        term = instantiate(program.context(), term, renaming);
  }

  for (const Conjecture &conjecture : known->second) {
    if (conjecture.body.body.size() > maxAtoms)
      continue;
    const Record &record = proveStandard(conjecture.body, conjecture.key(),
                                         effort, budget.share(0.6));
    Substitution terms = conjecture.terms;
    for (Term &term : terms)
      term = instantiate(program.context(), term, whole.terms);
    if (record.lemma && closeWith(derivation, id, *record.lemma, terms))
      return true;
  }

  for (const Conjecture &conjecture : known->second) {
    Term shared = findSharedResult(program, conjecture.body);
    if (!shared)
      continue;
    shared = instantiate(program.context(), conjecture.terms[shared->index],
                         whole.terms);
    size_t mark = derivation.mark();
    std::optional<ClauseIds> cases =
        shared->isVar() ? branch(derivation, step::Split{id, shared})
                        : std::nullopt;
    if (cases && llvm::all_of(*cases, [&](ClauseId next) {
          return closeByLemma(derivation, next, effort, budget);
        }))
      return true;
    derivation.rollback(mark);
    break;
  }
  return false;
}

std::unique_ptr<Derivation> InductionProver::closeGoals(Effort effort,
                                                        const Budget &budget) {
  Theory &theory = program.theory();
  auto derivation = std::make_unique<Derivation>(theory);
  ClauseIds open;
  for (ClauseId id : openGoals(*derivation))
    if (prune(*derivation, id))
      open.push_back(id);
  llvm::stable_sort(open, [&](auto a, auto b) {
    return (*derivation)[a].clause.body.size() <
           (*derivation)[b].clause.body.size();
  });

  size_t left = open.size();
  for (ClauseId id : open) {
    Budget share = budget.share(left-- == 1 ? 1 : 0.6);
    Conjecture whole = conjectureOf(program, (*derivation)[id].clause);
    auto tryItself = [&](const Budget &allowed) {
      const Lemma *lemma =
          proveStandard(whole.body, whole.key(), effort, allowed).lemma;
      return lemma && closeWith(*derivation, id, *lemma, whole.terms);
    };
    if (!tryItself(share.share(0.7)) && effort.depth > 0)
      closeByLemma(*derivation, id, effort, share);
  }
  return derivation;
}

bool InductionProver::proveGoals(Effort effort, const Budget &budget) {
  std::unique_ptr<Derivation> derivation = closeGoals(effort, budget);
  return derivation->openClauses().empty() &&
         !llvm::errorToBool(program.theory().conclude(derivation, {}));
}
