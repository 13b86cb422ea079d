//===- Statements.cpp - Collects what a proof says ------------------------===//

#include "Nesting.h"
#include "chc/Analysis/Evaluator.h"
#include "chc/Analysis/Functions.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace chc;

namespace {
class Explainer {
public:
  explicit Explainer(const Theory &last) : context(last.context()) {
    for (const Theory *theory = &last; theory; theory = theory->parent())
      chain.insert(chain.begin(), theory);
  }
  ProofExplanation run();

private:
  void addInvariant(const Theory &theory, Predicate predicate, Term formula);
  void add(const Theory &theory, Statement statement);
  void expand(Statement &statement, const Derivation &derivation);
  void addAuxiliary();
  std::optional<unsigned> resultOf(Predicate predicate);
  void findFunctions(const Theory &theory);

  Context &context;
  std::vector<const Theory *> chain;
  ProofExplanation explanation;
  llvm::DenseMap<Predicate, std::optional<unsigned>> results;
};
} // namespace

/// Which predicates are functions only decides how a statement is written, so
/// the certificate need not have proved it.
void Explainer::findFunctions(const Theory &theory) {
  constexpr double timeForEach = 20;
  Budget budget(context, 50 * timeForEach);
  auto scratch = Theory::create(context, theory.solver(), theory.problem());
  Evaluator evaluator(context, theory.problem(), {});
  auto modeOf = [&](Predicate predicate) {
    return evaluator.modeOf(predicate);
  };
  for (ArrayRef<Predicate> group : theory.index().components()) {
    bool isFunctional =
        proveFunctional(*scratch, group, modeOf, budget.atMost(timeForEach));
    for (Predicate predicate : group)
      if (uint64_t outputs = modeOf(predicate).outputs;
          isFunctional && llvm::has_single_bit(outputs))
        results.try_emplace(predicate, llvm::countr_zero(outputs));
  }
  for (Predicate predicate : theory.problem().predicates)
    results.try_emplace(predicate);
}

std::optional<unsigned> Explainer::resultOf(Predicate predicate) {
  for (const Theory *theory : chain)
    if (!results.contains(predicate) && theory->isProgram(predicate))
      findFunctions(*theory);
  return results.lookup(predicate);
}

/// Replaces the heads of the derivation's definitions by their bodies. The
/// derived clauses derive each true instance, so the statement stays true.
void Explainer::expand(Statement &statement, const Derivation &derivation) {
  Clause &premises = statement.premises;
  for (const Atom &atom : std::exchange(premises.body, {})) {
    const Definition *found = derivation.definitionOf(atom.predicate);
    if (!found || found->total) {
      premises.body.push_back(atom);
      continue;
    }
    const Clause &definition = found->clause;
    if (statement.name.empty() && definition.body.size() > 1)
      statement.name = atom.predicate->name;
    Substitution renaming(definition.vars.size());
    for (auto [formal, actual] : llvm::zip(definition.head.args, atom.args)) {
      if (!formal->isVar())
        continue;
      renaming[formal->index] = actual;
      if (StringRef name = definition.vars[formal->index].name;
          actual->isVar() && !name.empty() && premises.body.empty())
        premises.vars[actual->index].name = name;
    }
    for (auto [term, var] : llvm::zip(renaming, definition.vars))
      if (!term)
        term = premises.addVar(context, var.sort, var.name);
    auto require = [&](Term formula) {
      if (!formula->isTrue() &&
          !llvm::is_contained(premises.constraints, formula))
        premises.constraints.push_back(formula);
    };
    for (auto [formal, actual] : llvm::zip(definition.head.args, atom.args))
      require(
          simplify(context, context.equal(substitute(context, formal, renaming),
                                          actual)));
    for (Term constraint : definition.constraints)
      require(instantiate(context, constraint, renaming));
    for (const Atom &premise : definition.body)
      premises.body.push_back(instantiate(context, premise, renaming));
  }
}

/// An encoding declares new predicates. Those that it did not change can be
/// traced further back.
static void decode(Statement &statement, const Theory &before) {
  for (Atom &atom : statement.premises.body) {
    auto same =
        llvm::filter_to_vector(before.problem().predicates, [&](Predicate old) {
          return old->name == atom.predicate->name &&
                 old->sorts == atom.predicate->sorts;
        });
    if (same.size() == 1)
      atom.predicate = same[0];
  }
}

/// Writes two opposite bounds as an equation.
static Term joinBounds(Context &context, Term formula) {
  SmallVector<Term, 4> parts = operandsOf(Op::And, simplify(context, formula));
  for (Term &part : parts) {
    if (!part->is(Op::Le))
      continue;
    Term *opposite = llvm::find(
        parts, simplify(context, context.make(Op::Ge, part->args())));
    if (opposite != parts.end())
      *opposite = part = context.make(Op::Eq, part->args());
  }
  return simplify(context, context.conjunction(parts));
}

void Explainer::add(const Theory &theory, Statement statement) {
  statement.conclusion = joinBounds(context, statement.conclusion);
  if (statement.conclusion->isTrue())
    return;
  for (const Theory *at = &theory; at->parent(); at = at->parent()) {
    if (const Derivation *derivation = at->transition()->derivation.get())
      expand(statement, *derivation);
    else
      decode(statement, *at->parent());
  }
  if (statement.conclusion->isFalse() && !statement.name.empty())
    makeImplication(context, statement,
                    [&](Predicate predicate) { return resultOf(predicate); });
  explanation.statements.push_back(std::move(statement));
}

void Explainer::addInvariant(const Theory &theory, Predicate predicate,
                             Term formula) {
  Statement statement;
  std::vector<Variable> &vars = statement.premises.vars;
  for (auto [i, sort] : llvm::enumerate(predicate->sorts))
    vars.push_back(
        {sort, StringRef("ABCDEFGHIJKLMNOPQRSTUVWXYZ").substr(i, 1)});
  for (unsigned position : theory.index().clausesOf(predicate)) {
    const Clause &clause = theory.problem().clauses[position];
    for (auto [var, arg] : llvm::zip(vars, clause.head.args))
      if (arg->isVar() && !clause.vars[arg->index].name.empty())
        var.name = clause.vars[arg->index].name;
  }
  statement.premises.body = {makeGenericAtom(context, predicate)};
  statement.conclusion = formula;
  add(theory, std::move(statement));
}

void Explainer::addAuxiliary() {
  llvm::SetVector<Predicate> mentioned;
  for (const Statement &statement : explanation.statements) {
    for (const Atom &atom : statement.premises.body)
      mentioned.insert(atom.predicate);
    for (const Call &call : statement.calls)
      mentioned.insert(call.atom.predicate);
  }
  llvm::StringSet<> written;
  for (Predicate predicate : chain[0]->problem().predicates)
    if (!chain[0]->providerOf(predicate))
      written.insert(predicate->name);

  for (unsigned i = 0; i < mentioned.size(); ++i) {
    Predicate predicate = mentioned[i];
    auto home = llvm::find_if(chain, [&](const Theory *theory) {
      return theory->isProgram(predicate);
    });
    if (home == chain.end() ||
        (written.contains(predicate->name) && !(*home)->providerOf(predicate)))
      continue;
    for (unsigned position : (*home)->index().clausesOf(predicate)) {
      explanation.auxiliary.push_back((*home)->problem().clauses[position]);
      for (const Atom &atom : explanation.auxiliary.back().body)
        mentioned.insert(atom.predicate);
    }
  }
}

ProofExplanation Explainer::run() {
  for (const Theory *theory : chain) {
    if (theory->parent())
      llvm::append_range(explanation.encoded, theory->transition()->sorts);
    for (auto [predicate, formula] : theory->invariants())
      addInvariant(*theory, predicate, formula);
    for (const Proof &proof : theory->proofs()) {
      if (!proof.derivation)
        continue;
      for (const Definition &definition : proof.derivation->definitions()) {
        if (definition.functional || definition.total)
          continue;
        Statement statement;
        statement.premises = definition.clause;
        Atom head = std::exchange(statement.premises.head, {});
        statement.name = head.predicate->name;
        statement.conclusion = interpret(context, proof.model, head);
        add(*theory, std::move(statement));
      }
    }
  }
  addAuxiliary();
  return std::move(explanation);
}

ProofExplanation chc::explainProof(const Theory &theory) {
  return Explainer(theory).run();
}
