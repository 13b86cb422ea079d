//===- NarrowingDisequalities.cpp - Predicates that spell "differs" -------===//

#include "NarrowingProgram.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Substitution.h"

#include <set>

using namespace chc;
using namespace chc::narrowing;

Disequalities::Disequalities(Context &context, const Problem &problem,
                             ArrayRef<std::vector<Case>> cases)
    : context(context) {
  for (auto [position, clause] : llvm::enumerate(problem.clauses)) {
    Predicate predicate = clause.head.predicate;
    if (!predicate || predicate->arity() != 2)
      continue;
    Sort sort = predicate->sorts[0];
    if (sort == predicate->sorts[1] && sort->isDatatype() && !sort->holdsArray)
      for (const Case &each : cases[position])
        found[predicate].emplace_back(position, each);
  }
  // Predicates may rely on each other, since fields are smaller.
  for (size_t before = 0; std::exchange(before, found.size()) != found.size();)
    for (Predicate predicate : problem.predicates)
      if (auto entry = found.find(predicate);
          entry != found.end() && !coversAll(predicate, entry->second))
        found.erase(entry);
}

/// Whether `clause` asks just that `a` and `b` differ.
static bool comparesOnly(Context &context, const Clause &clause, Term a,
                         Term b) {
  if (clause.body.size() + clause.constraints.size() != 1)
    return false;
  if (clause.body.empty())
    return clause.constraints[0] == negate(context, context.equal(a, b));
  ArrayRef<Term> args = clause.body[0].args;
  return args.equals({a, b}) || args.equals({b, a});
}

/// Whether there is a case for each pair of constructors and for each field,
/// and no other.
bool Disequalities::coversAll(Predicate predicate, const Cases &cases) const {
  std::set<std::tuple<unsigned, unsigned, unsigned>> covered;
  for (const auto &[position, each] : cases) {
    const Clause &clause = each.clause;
    Term a = clause.head.args[0];
    Term b = clause.head.args[1];
    llvm::SmallDenseSet<Term> vars;
    for (Term side : {a, b})
      if (!side->is(Op::Construct) || !llvm::all_of(side->args(), [&](Term t) {
            return t->isVar() && vars.insert(t).second;
          }))
        return false;
    unsigned field = 0;
    if (a->constructor == b->constructor) {
      while (field < a->numArgs &&
             !comparesOnly(context, clause, a->arg(field), b->arg(field)))
        ++field;
      if (field == a->numArgs ||
          (!clause.body.empty() && !contains(clause.body[0].predicate)))
        return false;
    } else if (!clause.body.empty() || !clause.constraints.empty()) {
      return false;
    }
    covered.emplace(a->constructor->index, b->constructor->index, field);
  }
  ArrayRef<const Constructor *> all = predicate->sorts[0]->constructors;
  size_t needed = all.size() * (all.size() - 1);
  for (const Constructor *constructor : all)
    needed += constructor->fields.size();
  return covered.size() == needed;
}

void Disequalities::derive(Atom atom, Refutation &steps) const {
  size_t start = steps.size();
  while (atom.predicate) {
    Atom wanted = std::exchange(atom, Atom());
    for (const auto &[position, each] : found.find(wanted.predicate)->second) {
      const Clause &clause = each.clause;
      Substitution values;
      for (const Variable &var : clause.vars)
        values.push_back(var.sort->someValue);
      bool fits = true;
      for (auto [pattern, value] : llvm::zip(clause.head.args, wanted.args)) {
        fits &= pattern->constructor == value->constructor;
        for (unsigned i = 0; fits && i < pattern->numArgs; ++i)
          values[pattern->arg(i)->index] = value->arg(i);
      }
      for (Term constraint : clause.constraints)
        fits = fits && evaluate(context, constraint, values)->isTrue();
      if (fits && !clause.body.empty())
        atom = instantiate(context, clause.body[0], values);
      if (!fits || (atom.predicate && atom.args[0] == atom.args[1])) {
        atom = Atom();
        continue;
      }
      steps.push_back({position, {}});
      for (Term term : each.origin)
        steps.back().values.push_back(evaluate(context, term, values));
      break;
    }
  }
  std::reverse(steps.begin() + ptrdiff_t(start), steps.end());
}
