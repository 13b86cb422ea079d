//===- Derivation.cpp - The record of a derivation ------------------------===//

#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"
#include "chc/Rules/Theory.h"

using namespace chc;
using llvm::Error;

Clause DerivedClause::whole() const {
  Clause result = clause;
  for (const FoldedAtom &fold : folds)
    if (!llvm::is_contained(result.body, fold.atom))
      result.body.push_back(fold.atom);
  return result;
}

llvm::Expected<ClauseIds> Derivation::apply(const Step &step) {
  std::optional<ClauseId> operand = std::visit(
      [](const auto &rule) -> std::optional<ClauseId> {
        if constexpr (requires { rule.clause; })
          return rule.clause;
        return std::nullopt;
      },
      step);
  if (operand && (*operand >= clauses.size() || !clauses[*operand].open))
    return makeError("there is no open clause " + llvm::Twine(*operand));

  undo.push_back({clauses.size(), defined.size(), calls.size(), needed.size()});
  log.push_back({step, operand, {}});
  if (Error error =
          std::visit([this](const auto &rule) { return run(rule); }, step)) {
    rollback(log.size() - 1);
    return error;
  }
  if (operand)
    clauses[*operand].open = false;
  for (ClauseId id = undo.back().clauses; id < clauses.size(); ++id)
    log.back().results.push_back(id);
  return log.back().results;
}

void Derivation::rollback(size_t position) {
  for (; log.size() > position; log.pop_back(), undo.pop_back()) {
    if (std::optional<ClauseId> operand = log.back().operand)
      clauses[*operand].open = true;
    clauses.resize(undo.back().clauses);
    for (; defined.size() > undo.back().defined; defined.pop_back())
      if (!defined.back().total)
        positions.erase(defined.back().clause.head.predicate);
    calls.resize(undo.back().calls);
    needed.resize(undo.back().needed);
  }
}

/// The rule *simplify*, which ends every step.
void Derivation::emit(DerivedClause derived) {
  Context &context = owner->context();
  std::vector<Atom> &body = derived.clause.body;
  context.spend(20 + 3 * body.size());
  derived.parent = log.back().operand;
  derived.solution.clear();
  if (!solveEqualities(context, derived.clause, derived.solution))
    return;
  if (!derived.solution.empty()) {
    auto update = [&](SmallVectorImpl<Term> &terms) {
      for (Term &term : terms)
        term = instantiate(context, term, derived.solution);
    };
    update(derived.origin);
    for (FoldedAtom &fold : derived.folds) {
      update(fold.atom.args);
      update(fold.terms);
    }
  }
  for (size_t i = body.size(); i-- > 1;) {
    size_t first = llvm::find(body, body[i]) - body.begin();
    if (first == i)
      continue;
    derived.history[first].arcs.join(derived.history[i].arcs);
    body.erase(body.begin() + ptrdiff_t(i));
    derived.history.erase(derived.history.begin() + ptrdiff_t(i));
  }
  clauses.push_back(std::move(derived));
}

void Derivation::emitWith(DerivedClause derived, Term constraint) {
  derived.clause.constraints.push_back(constraint);
  emit(std::move(derived));
}

void Derivation::open(Definition definition) {
  DerivedClause derived;
  derived.clause = definition.clause;
  derived.definition = defined.size();
  for (unsigned i = 0; i < derived.clause.body.size(); ++i)
    derived.history.emplace_back().arcs.add(i, /*strict=*/false);
  for (auto [i, var] : llvm::enumerate(derived.clause.vars))
    derived.origin.push_back(owner->context().var(i, var.sort));
  if (!definition.total)
    positions[definition.clause.head.predicate] = defined.size();
  defined.push_back(std::move(definition));
  emit(std::move(derived));
}

ClauseIds Derivation::openClauses() const {
  ClauseIds ids;
  for (auto [id, derived] : llvm::enumerate(clauses))
    if (derived.open)
      ids.push_back(id);
  return ids;
}

std::optional<unsigned> Derivation::positionOf(Predicate definition) const {
  auto found = positions.find(definition);
  return found == positions.end() ? std::nullopt : std::optional(found->second);
}

const Definition *Derivation::definitionOf(Predicate predicate) const {
  std::optional<unsigned> position = positionOf(predicate);
  return position ? &defined[*position] : nullptr;
}

/// The quantities of a definition are its atoms, and then its variables of
/// recursive datatypes.
SizeChangeGraph Derivation::graphOf(ClauseId id, unsigned definition,
                                    const Instance &instance) const {
  const DerivedClause &derived = clauses[id];
  SizeChangeGraph graph{derived.definition.value_or(0), definition, {}};
  if (!derived.definition)
    return graph;
  for (unsigned atom : instance.atoms)
    graph.arcs.push_back(derived.history[atom].arcs);
  for (Term term : instance.terms) {
    if (!term->sort->isRecursive())
      continue;
    term = simplify(owner->context(), term);
    Arcs &arcs = graph.arcs.emplace_back();
    unsigned quantity = defined[*derived.definition].clause.body.size();
    for (Term old : derived.origin) {
      if (!old->sort->isRecursive())
        continue;
      if (term == old || isProperSubterm(term, old))
        arcs.add(quantity, /*strict=*/term != old);
      ++quantity;
    }
  }
  return graph;
}

Error Derivation::checkDescent() const {
  std::vector<SizeChangeGraph> graphs = calls;
  for (const DerivedClause &derived : clauses)
    if (derived.open && derived.definition)
      for (const FoldedAtom &fold : derived.folds)
        graphs.push_back(fold.graph);
  owner->context().spend(graphs.size() * std::min<size_t>(graphs.size(), 64) *
                         4);
  std::optional<unsigned> failing = findCycleWithoutDescent(graphs);
  if (!failing)
    return Error::success();
  return makeError("the derivation fails the descent check: '" +
                   defined[*failing].clause.head.predicate->name +
                   "' may rely on itself with nothing getting smaller");
}

bool Derivation::isExact() const {
  return llvm::all_of(undo, [](const Undo &entry) { return entry.exact; });
}

/// Whether the folds of `after` give back every atom that it lacks. A fold does
/// so if the definition's local variables became distinct variables that
/// nothing else depends on.
bool Derivation::dropsOnlyFolded(const DerivedClause &before,
                                 const DerivedClause &after) const {
  Context &context = owner->context();
  SmallVector<Term> visible = after.whole().usedVars();
  std::vector<Atom> restored = after.clause.body;
  for (const FoldedAtom &fold : after.folds) {
    const Clause &definition = defined[fold.graph.target].clause;
    SmallVector<Term> locals;
    for (Term var : definition.usedVars())
      if (!llvm::is_contained(definition.head.args, var))
        locals.push_back(fold.terms[var->index]);
    auto isPrivate = [&](Term local) {
      return local->isVar() && llvm::count(locals, local) == 1 &&
             !llvm::is_contained(visible, local);
    };
    if (!llvm::all_of(locals, isPrivate))
      continue;
    visible.append(locals);
    for (const Atom &atom : definition.body)
      restored.push_back(instantiate(context, atom, fold.terms));
  }
  return llvm::all_of(before.clause.body, [&](const Atom &atom) {
    return llvm::is_contained(restored, atom);
  });
}
