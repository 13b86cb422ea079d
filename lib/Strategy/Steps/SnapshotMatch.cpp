//===- SnapshotMatch.cpp - Compares clauses with a history's --------------===//

#include "chc/Logic/Format.h"
#include "chc/Logic/Unify.h"
#include "chc/Strategy/Snapshot.h"
#include "llvm/ADT/StringMap.h"

using namespace chc;
using llvm::Error;

namespace {
/// Compares clauses from two symbol tables.
class ClauseMatcher {
public:
  ClauseMatcher(Context &context, Solver &solver)
      : context(context), solver(solver) {}
  Error run(llvm::MutableArrayRef<Clause> expected, ArrayRef<Clause> found,
            StringRef noun);

private:
  Sort representative(Sort sort);
  Term translate(Term term, llvm::DenseMap<Term, Term> &seen);
  std::optional<Clause> solve(Clause clause);
  bool correspond(const Atom &expected, const Atom &found);
  bool covers(const Clause &general, const Clause &special);

  Context &context;
  Solver &solver;
  llvm::StringMap<Sort> byShape;
  llvm::DenseMap<Sort, Sort> representatives;
  llvm::DenseMap<Predicate, Predicate> partners;
};
} // namespace

/// Writes the same text for sorts with the same names and structure.
static void describe(llvm::raw_ostream &os, Sort sort,
                     SmallVectorImpl<Sort> &seen) {
  os << '(' << int(sort->kind) << ' ' << sort->width << ' ';
  if (const Sort *known = llvm::find(seen, sort); known != seen.end()) {
    os << known - seen.begin();
  } else if (sort->isDatatype()) {
    seen.push_back(sort);
    os << formatName(sort->name);
    for (const Constructor *constructor : sort->constructors) {
      os << ' ' << formatName(constructor->name);
      for (const Field &field : constructor->fields)
        describe(os, field.sort, seen);
    }
  } else if (sort->element) {
    describe(os, sort->index, seen);
    describe(os, sort->element, seen);
  }
  os << ')';
}

/// The first sort seen with this shape. Its parts are looked up at once, so
/// that they come from the same symbol table.
Sort ClauseMatcher::representative(Sort sort) {
  if (Sort known = representatives.lookup(sort))
    return known;
  std::string shape;
  llvm::raw_string_ostream os(shape);
  SmallVector<Sort> seen;
  describe(os, sort, seen);
  Sort result = sort->element ? context.arraySort(representative(sort->index),
                                                  representative(sort->element))
                              : byShape.try_emplace(shape, sort).first->second;
  representatives[sort] = result;
  for (Sort part : seen)
    representative(part);
  return result;
}

Term ClauseMatcher::translate(Term term, llvm::DenseMap<Term, Term> &seen) {
  if (Term known = seen.lookup(term))
    return known;
  SmallVector<Term, 4> args;
  for (Term arg : term->args())
    args.push_back(translate(arg, seen));
  auto constructor = [&] {
    return representative(term->constructor->sort)
        ->constructors[term->constructor->index];
  };
  switch (term->op) {
  case Op::Var:
    return seen[term] = context.var(term->index, representative(term->sort));
  case Op::Construct:
    return seen[term] = context.construct(constructor(), args);
  case Op::Select:
    return seen[term] = context.select(constructor(), term->index, args[0]);
  case Op::Test:
    return seen[term] = context.test(constructor(), args[0]);
  case Op::ConstArray:
    return seen[term] = context.constArray(representative(term->sort), args[0]);
  case Op::Read:
  case Op::Write:
  case Op::Ite:
    return seen[term] = context.make(term->op, args);
  default:
    return seen[term] = context.rebuild(term, args);
  }
}

/// The solved form over the representative sorts; none if the body is false.
std::optional<Clause> ClauseMatcher::solve(Clause clause) {
  for (Variable &var : clause.vars)
    var.sort = representative(var.sort);
  llvm::DenseMap<Term, Term> seen;
  clause.mapTerms([&](Term term) { return translate(term, seen); });
  Substitution solution;
  if (!solveEqualities(context, clause, solution))
    return std::nullopt;
  compactVars(context, clause);
  return clause;
}

bool ClauseMatcher::correspond(const Atom &expected, const Atom &found) {
  Predicate a = expected.predicate;
  Predicate b = found.predicate;
  if (!a || !b)
    return a == b;
  return a->name == b->name &&
         llvm::equal(expected.args, found.args,
                     [](Term x, Term y) { return x->sort == y->sort; }) &&
         partners.try_emplace(a, b).first->second == b &&
         partners.try_emplace(b, a).first->second == a;
}

static SmallVector<Term> argumentsOf(const Clause &clause) {
  SmallVector<Term> args(ArrayRef(clause.head.args));
  for (const Atom &atom : clause.body)
    args.append(atom.args);
  return args;
}

/// The variables that occur in constraints alone.
static SmallVector<Term> localsOf(const Clause &clause) {
  SmallVector<Term> visible;
  for (Term arg : argumentsOf(clause))
    collectVars(arg, visible);
  SmallVector<Term> locals = clause.usedVars();
  llvm::erase_if(locals,
                 [&](Term var) { return llvm::is_contained(visible, var); });
  return locals;
}

/// Whether each instance of `special` is one of `general`. The terms for the
/// variables of `general` are a guess, which the solver then checks.
bool ClauseMatcher::covers(const Clause &general, const Clause &special) {
  Substitution terms;
  for (auto [i, var] : llvm::enumerate(general.vars))
    terms.push_back(context.var(special.vars.size() + i, var.sort));
  for (auto [own, other] : llvm::zip(localsOf(general), localsOf(special)))
    if (own->sort == other->sort)
      terms[own->index] = other;
  SmallVector<Term> wanted;
  for (auto [own, other] :
       llvm::zip(argumentsOf(general), argumentsOf(special)))
    wanted.push_back(context.equal(substitute(context, own, terms), other));
  SmallVector<Term> equations = wanted;
  Substitution solution;
  if (!solveEqualities(context, equations, solution, special.usedVars()))
    return false;
  std::fill_n(solution.begin(), std::min(solution.size(), special.vars.size()),
              nullptr);
  for (Term constraint : general.constraints)
    wanted.push_back(substitute(context, constraint, terms));
  SmallVector<Term> query(ArrayRef(special.constraints));
  query.push_back(instantiate(
      context, context.negation(context.conjunction(wanted)), solution));
  return solver.isUnsat(query);
}

Error ClauseMatcher::run(llvm::MutableArrayRef<Clause> expected,
                         ArrayRef<Clause> found, StringRef noun) {
  auto next = [&](auto &rest, std::optional<Clause> &solved) {
    solved.reset();
    while (!rest.empty() && !(solved = solve(rest.front())))
      rest = rest.drop_front();
  };
  for (std::optional<Clause> a, b;;
       expected = expected.drop_front(), found = found.drop_front()) {
    next(expected, a);
    next(found, b);
    if (!a && !b)
      return Error::success();
    if (!a)
      return makeError(b->location, "the history does not derive this " + noun);
    if (!b)
      return makeError("the module lacks a " + noun +
                       " that its history derives: " + formatClause(*a));
    bool sameAtoms =
        correspond(a->head, b->head) &&
        llvm::equal(a->body, b->body, [&](const Atom &x, const Atom &y) {
          return correspond(x, y);
        });
    bool isIdentical =
        argumentsOf(*a) == argumentsOf(*b) && a->constraints == b->constraints;
    if (!sameAtoms || (!isIdentical && (!covers(*a, *b) || !covers(*b, *a))))
      return makeError(b->location,
                       "this " + noun +
                           " does not match the history, which derives " +
                           formatClause(expected.front()));
    expected.front().location = b->location;
  }
}

Error chc::matchSnapshot(Context &context, Solver &solver, Snapshot &snapshot,
                         const Problem &problem, ArrayRef<Clause> definitions) {
  ClauseMatcher matcher(context, solver);
  if (Error error =
          matcher.run(snapshot.problem.clauses, problem.clauses, "clause"))
    return error;
  return matcher.run(snapshot.definitions, definitions, "definition");
}
