//===- NarrowingCases.cpp - Splits clauses into plain cases ---------------===//

#include "NarrowingProgram.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;
using namespace chc::narrowing;

static constexpr unsigned maxCases = 24;

static Term freshInstance(Context &context, Clause &clause,
                          const Constructor *constructor) {
  SmallVector<Term> fields;
  for (const Field &field : constructor->fields)
    fields.push_back(clause.addVar(context, field.sort));
  return context.construct(constructor, fields);
}

static bool inspectsVar(Term term) {
  return (term->is(Op::Select) || term->is(Op::Test)) && term->arg(0)->isVar();
}

/// Solves the equalities, and takes apart the records that have selectors on
/// them. Returns false if the body is unsatisfiable.
static bool settle(Context &context, Case &current) {
  Clause &clause = current.clause;
  for (;;) {
    Substitution solution;
    if (!solveEqualities(context, clause, solution))
      return false;
    for (Term &term : current.origin)
      term = instantiate(context, term, solution);
    llvm::SmallSetVector<Term, 4> records;
    clause.forEachTerm([&](Term root) {
      walk(root, [&](Term term) {
        if (inspectsVar(term) && term->arg(0)->sort->constructors.size() == 1)
          records.insert(term->arg(0));
        return !term->isGround();
      });
    });
    if (records.empty())
      return true;
    Substitution expansion(clause.vars.size());
    for (Term var : records)
      expansion[var->index] =
          freshInstance(context, clause, var->sort->constructors[0]);
    auto expand = [&](Term t) { return instantiate(context, t, expansion); };
    clause.mapTerms(expand);
    llvm::transform(current.origin, current.origin.begin(), expand);
  }
}

static bool isConnective(Term term) {
  return term->is(Op::And) || term->is(Op::Or) || term->is(Op::Not) ||
         (term->is(Op::Eq) && term->arg(0)->sort->isBool());
}

/// An innermost selector or tester of a variable, or an atomic formula that
/// stands inside something else. Null if there is none.
static Term findSplit(const Clause &clause) {
  Term found = nullptr;
  llvm::DenseSet<Term> seen;
  // A Boolean variable as an argument is plain, but not as a condition.
  auto visit = [&](auto &self, Term term, bool isCondition) -> void {
    if (found || term->isGround())
      return;
    if (inspectsVar(term) || (term->isVar() && isCondition))
      found = term;
    if (term->isVar() || !seen.insert(term).second)
      return;
    for (auto [i, arg] : llvm::enumerate(term->args()))
      self(self, arg, isConnective(term) || (term->is(Op::Ite) && i == 0));
    if (!found && term->sort->isBool())
      found = term;
  };
  for (Term constraint : clause.constraints) {
    Term atom = constraint->is(Op::Not) ? constraint->arg(0) : constraint;
    if (isConnective(atom) || inspectsVar(atom))
      visit(visit, atom, true);
    else
      for (Term arg : atom->args())
        visit(visit, arg, false);
  }
  for (const Atom &atom : clause.body)
    for (Term arg : atom.args)
      visit(visit, arg, false);
  for (Term arg : clause.head.args)
    visit(visit, arg, false);
  return found;
}

static void split(Context &context, const Case &source, Term subject,
                  std::vector<Case> &result) {
  auto add = [&](Term replaced, auto makeReplacement) {
    Case next = source;
    Term replacement = makeReplacement(next.clause);
    next.clause.mapTerms([&](Term root) {
      return rewrite(context, root, [&](Term term) {
        return term == replaced ? replacement : nullptr;
      });
    });
    next.clause.constraints.push_back(context.equal(replaced, replacement));
    if (settle(context, next))
      result.push_back(std::move(next));
  };
  if (!inspectsVar(subject)) {
    for (bool value : {true, false})
      add(subject, [&](Clause &) { return context.boolean(value); });
    return;
  }
  for (const Constructor *constructor : subject->arg(0)->sort->constructors)
    add(subject->arg(0), [&](Clause &clause) {
      return freshInstance(context, clause, constructor);
    });
}

std::vector<Case> narrowing::splitIntoCases(Context &context,
                                            const Clause &clause) {
  Case whole{clause, {}};
  for (auto [i, var] : llvm::enumerate(clause.vars))
    whole.origin.push_back(context.var(i, var.sort));
  if (!settle(context, whole))
    return {};
  std::vector<Case> done;
  std::vector<Case> pending{whole};
  for (unsigned splits = 0; !pending.empty();) {
    Case current = std::move(pending.back());
    pending.pop_back();
    Term subject = findSplit(current.clause);
    if (llvm::is_contained(current.clause.body, current.clause.head))
      continue;
    if (!subject)
      done.push_back(std::move(current));
    else if (++splits < maxCases)
      split(context, current, subject, pending);
    else
      return {std::move(whole)};
  }
  return done;
}
