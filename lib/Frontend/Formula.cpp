//===- Formula.cpp - Turns formulas into Horn clauses ---------------------===//

#include "chc/Frontend/Formula.h"
#include "chc/Frontend/Input.h"
#include "chc/Logic/Substitution.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;

Term Formula::add(Entry entry) {
  table.push_back(std::move(entry));
  return context->var(table.size() - 1, table.back().variable.sort);
}

Term Formula::addVariable(Sort sort, StringRef name) {
  return add({Kind::Variable, {sort, context->intern(name)}, {}, {}, {}, {}});
}

Term Formula::addAtom(Predicate predicate, ArrayRef<Term> args,
                      Location location) {
  return add({Kind::Atom,
              {context->boolSort(), {}},
              location,
              predicate,
              SmallVector<Term, 2>(args),
              nullptr});
}

Term Formula::addQuantifier(Kind kind, ArrayRef<Term> vars, Term body,
                            Location location) {
  return add({kind,
              {context->boolSort(), {}},
              location,
              nullptr,
              SmallVector<Term, 2>(vars),
              body});
}

/// Subformulas are named rather than split beyond this many clauses, or this
/// many splits in a row.
static constexpr unsigned maxSplit = 32;
/// The most cases of a quantifier that is replaced by its cases.
static constexpr size_t maxCases = 256;

namespace {
/// A disjunct of a clause: a formula if the flag is set, or else its negation.
using Literal = std::pair<Term, unsigned>;
using Disjunction = SmallVector<Literal, 2>;

/// What a literal comes to in conjunctive normal form.
struct Summary {
  /// The number of clauses, or some number above `maxSplit`.
  unsigned clauses = 1;
  bool hasHead = false;
};

/// A clause in the making, over the variables of the whole formula.
struct Draft {
  Clause clause;
  /// The disjuncts that are conjunctions, and so cannot stay.
  SmallVector<Literal> conjunctions;
  llvm::DenseSet<Literal> seen;
  unsigned splits = 0;
};

class Clausifier {
public:
  Clausifier(Context &context, ArrayRef<Formula::Entry> entries,
             Location location, Problem &problem)
      : context(context), entries(entries), location(location),
        problem(problem) {}

  llvm::Error run(Term root);

private:
  using Kind = Formula::Kind;
  bool isConstraint(Term term);
  SmallVector<Disjunction, 1> expand(Literal literal);
  Summary summarize(Literal literal);
  Term eliminateQuantifiers(Term term);
  void addAtom(Draft &draft, Atom atom, bool isHead);
  void addConstraint(Draft &draft, Literal literal);
  void addLiteral(Draft &draft, Literal literal);
  SmallVector<Term> freeVariables(Term term);
  Atom name(Literal literal);
  void split(const Draft &draft, Literal literal);
  void finish(Draft draft);
  void renumber(Clause &clause, bool keepUnused);

  Context &context;
  ArrayRef<Formula::Entry> entries;
  Location location;
  Problem &problem;
  FirstError fail;
  llvm::DenseMap<Term, bool> constraints;
  llvm::DenseMap<Term, Term> eliminated;
  llvm::DenseMap<Term, SmallVector<Term>> freeVars;
  llvm::DenseMap<Literal, Summary> summaries;
  llvm::DenseMap<Literal, Atom> names;
  std::vector<Literal> named;
  llvm::DenseSet<Literal> wasSplit;
};
} // namespace

/// Whether `term` has no atom and no quantifier.
bool Clausifier::isConstraint(Term term) {
  if (term->isGround())
    return true;
  if (term->isVar())
    return entries[term->index].kind == Kind::Variable;
  auto compute = [&] {
    return llvm::all_of(term->args(), [&](Term t) { return isConstraint(t); });
  };
  if (term->weight < 16)
    return compute();
  if (auto known = constraints.find(term); known != constraints.end())
    return known->second;
  bool result = compute();
  return constraints[term] = result;
}

/// `literal` as a conjunction of disjunctions of its operands; nothing if it is
/// not a connective, or a quantifier that is universal in the clause.
SmallVector<Disjunction, 1> Clausifier::expand(Literal literal) {
  auto [term, sign] = literal;
  unsigned opposite = 1 - sign;
  if (isConstraint(term))
    return {};
  switch (term->op) {
  case Op::Var:
    if (entries[term->index].kind == (sign != 0 ? Kind::Forall : Kind::Exists))
      return {Disjunction{{entries[term->index].body, sign}}};
    return {};
  case Op::Not:
    return {Disjunction{{term->arg(0), opposite}}};
  case Op::And:
  case Op::Or:
  case Op::Implies: {
    bool isDisjunction = term->is(Op::And) == (sign == 0);
    SmallVector<Disjunction, 1> result;
    for (auto [i, arg] : llvm::enumerate(term->args())) {
      if (i == 0 || !isDisjunction)
        result.emplace_back();
      bool isPremise = i == 0 && term->is(Op::Implies);
      result.back().emplace_back(arg, isPremise ? opposite : sign);
    }
    return result;
  }
  case Op::Ite:
    return {Disjunction{{term->arg(0), 0}, {term->arg(1), sign}},
            Disjunction{{term->arg(0), 1}, {term->arg(2), sign}}};
  case Op::Eq:
  case Op::Xor:
  case Op::Distinct: {
    if (term->numArgs != 2 || !term->arg(0)->sort->isBool())
      return {};
    unsigned same = term->is(Op::Eq) ? sign : opposite;
    auto [a, b] = std::pair(term->arg(0), term->arg(1));
    if (a->isValue)
      std::swap(a, b);
    if (b->isValue)
      return {Disjunction{{a, b->isTrue() ? same : 1 - same}}};
    return {Disjunction{{a, 0}, {b, same}}, Disjunction{{a, 1}, {b, 1 - same}}};
  }
  default:
    return {};
  }
}

Summary Clausifier::summarize(Literal literal) {
  if (auto known = summaries.find(literal); known != summaries.end())
    return known->second;
  auto [term, sign] = literal;
  SmallVector<Disjunction, 1> parts = expand(literal);
  if (parts.empty())
    return {1, sign != 0 && term->isVar() &&
                   entries[term->index].kind == Kind::Atom};
  Summary result{0, false};
  for (const Disjunction &part : parts) {
    unsigned product = 1;
    for (Literal operand : part) {
      Summary summary = summarize(operand);
      product = std::min(product * summary.clauses, maxSplit + 1);
      result.hasHead |= summary.hasHead;
    }
    result.clauses = std::min(result.clauses + product, maxSplit + 1);
  }
  return summaries[literal] = result;
}

using Tuples = std::vector<SmallVector<Term>>;
static std::optional<Tuples> allTuples(Context &context, ArrayRef<Sort> sorts);

/// All values of `sort`; none if it has more than `maxCases`.
static SmallVector<Term> allValues(Context &context, Sort sort) {
  SmallVector<Term> values;
  if (sort->isBool())
    return {context.boolean(false), context.boolean(true)};
  if (sort->kind == SortKind::BitVec && sort->width <= llvm::Log2_64(maxCases))
    for (int64_t i = 0; i < int64_t(1) << sort->width; ++i)
      values.push_back(context.bitVec(Integer(i), sort->width));
  if (!sort->isDatatype() || sort->isRecursive() ||
      sort->someValue->weight > maxCases)
    return values;
  for (const Constructor *constructor : sort->constructors) {
    SmallVector<Sort> sorts;
    for (const Field &field : constructor->fields)
      sorts.push_back(field.sort);
    std::optional<Tuples> tuples = allTuples(context, sorts);
    if (!tuples || values.size() + tuples->size() > maxCases)
      return {};
    for (ArrayRef<Term> args : *tuples)
      values.push_back(context.construct(constructor, args));
  }
  return values;
}

static std::optional<Tuples> allTuples(Context &context, ArrayRef<Sort> sorts) {
  Tuples tuples(1);
  for (Sort sort : sorts) {
    SmallVector<Term> values = allValues(context, sort);
    if (values.empty() || tuples.size() * values.size() > maxCases)
      return std::nullopt;
    for (const SmallVector<Term> &tuple : std::exchange(tuples, {}))
      for (Term value : values)
        tuples.emplace_back(tuple).push_back(value);
  }
  return tuples;
}

/// Makes a constraint of `term`, which can hold no atom, by replacing each
/// quantifier with its cases.
Term Clausifier::eliminateQuantifiers(Term term) {
  if (isConstraint(term))
    return term;
  return rewrite(context, term, [&](Term sub) -> Term {
    if (fail || isConstraint(sub))
      return sub;
    if (!sub->isVar())
      return nullptr;
    if (Term known = eliminated.lookup(sub))
      return known;
    const Formula::Entry &entry = entries[sub->index];
    if (entry.kind == Kind::Atom) {
      fail(entry.location,
           "this is not a Horn clause: '" + entry.predicate->name +
               "' stands inside a term, or under a quantifier that is not "
               "universal in the clause");
      return sub;
    }
    SmallVector<Sort> sorts;
    for (Term var : entry.terms)
      sorts.push_back(var->sort);
    Term body = eliminateQuantifiers(entry.body);
    std::optional<Tuples> tuples = allTuples(context, sorts);
    if (!tuples || tuples->size() * body->weight > UINT16_MAX - 1) {
      fail(entry.location,
           "this is not a Horn clause: the quantifier is not universal in the "
           "clause, and has too many cases to list");
      return sub;
    }
    SmallVector<Term> cases;
    Substitution values(entries.size());
    for (ArrayRef<Term> tuple : *tuples) {
      for (auto [var, value] : llvm::zip(entry.terms, tuple))
        values[var->index] = value;
      cases.push_back(substitute(context, body, values));
    }
    return eliminated[sub] = entry.kind == Kind::Forall
                                 ? context.conjunction(cases)
                                 : context.disjunction(cases);
  });
}

void Clausifier::addAtom(Draft &draft, Atom atom, bool isHead) {
  Atom &head = draft.clause.head;
  if (!isHead)
    draft.clause.body.push_back(std::move(atom));
  else if (head.predicate && head != atom)
    fail(location, "this is not a Horn clause: both '" + head.predicate->name +
                       "' and '" + atom.predicate->name + "' are conclusions");
  else
    head = std::move(atom);
}

/// Conjuncts of the body are taken apart, and otherwise kept as written.
void Clausifier::addConstraint(Draft &draft, Literal literal) {
  auto [term, sign] = literal;
  if (term == context.boolean(sign == 0))
    return;
  if (term->is(sign != 0 ? Op::Or : Op::And)) {
    for (Term arg : term->args())
      addLiteral(draft, {arg, sign});
  } else if (sign == 0) {
    draft.clause.constraints.push_back(term);
  } else if (term->is(Op::Implies)) {
    addLiteral(draft, {term->arg(0), 0});
    addLiteral(draft, {term->arg(1), 1});
  } else {
    addLiteral(draft,
               {term->is(Op::Not) ? term->arg(0) : context.negation(term), 0});
  }
}

void Clausifier::addLiteral(Draft &draft, Literal literal) {
  auto [term, sign] = literal;
  if (fail || !draft.seen.insert(literal).second)
    return;
  if (isConstraint(term))
    return addConstraint(draft, literal);
  if (term->isVar() && entries[term->index].kind == Kind::Atom) {
    Atom atom{entries[term->index].predicate, {}};
    for (Term arg : entries[term->index].terms)
      atom.args.push_back(eliminateQuantifiers(arg));
    return addAtom(draft, std::move(atom), sign != 0);
  }
  SmallVector<Disjunction, 1> parts = expand(literal);
  if (parts.empty())
    return addLiteral(draft, {eliminateQuantifiers(term), sign});
  if (parts.size() > 1)
    return draft.conjunctions.push_back(literal);
  for (Literal operand : parts[0])
    addLiteral(draft, operand);
}

static void sortByNumber(SmallVectorImpl<Term> &vars) {
  llvm::sort(vars, [](Term a, Term b) { return a->index < b->index; });
}

/// The variables that occur in `terms`, in the order of their numbers.
static SmallVector<Term> variablesOf(ArrayRef<Term> terms) {
  SmallVector<Term> vars;
  llvm::SetVector<Term> reached(llvm::from_range, terms);
  for (size_t next = 0; next < reached.size(); ++next) {
    if (reached[next]->isVar())
      vars.push_back(reached[next]);
    else if (!reached[next]->isGround())
      reached.insert_range(reached[next]->args());
  }
  sortByNumber(vars);
  return vars;
}

SmallVector<Term> Clausifier::freeVariables(Term term) {
  if (auto known = freeVars.find(term); known != freeVars.end())
    return known->second;
  if (isConstraint(term))
    return freeVars[term] = variablesOf(term);
  ArrayRef<Term> parts = term->args();
  llvm::SmallDenseSet<Term> excluded;
  if (term->isVar()) {
    const Formula::Entry &entry = entries[term->index];
    parts = entry.body ? ArrayRef(entry.body) : ArrayRef(entry.terms);
    if (entry.body)
      excluded.insert_range(entry.terms);
  }
  SmallVector<Term> vars;
  for (Term part : parts)
    for (Term var : freeVariables(part))
      if (excluded.insert(var).second)
        vars.push_back(var);
  sortByNumber(vars);
  return freeVars[term] = vars;
}

/// An atom that implies `literal` if that has a head, and whose negation
/// implies it if not. `run` adds the clauses that say so.
Atom Clausifier::name(Literal literal) {
  Atom &atom = names[literal];
  if (atom.predicate)
    return atom;
  atom.args = freeVariables(literal.first);
  SmallVector<Sort> sorts;
  for (Term var : atom.args)
    sorts.push_back(var->sort);
  atom.predicate = context.declarePredicate(
      "aux" + llvm::Twine(problem.predicates.size()), sorts, location);
  problem.predicates.push_back(atom.predicate);
  named.push_back(literal);
  return atom;
}

void Clausifier::split(const Draft &draft, Literal literal) {
  for (const Disjunction &part : expand(literal)) {
    Draft branch = draft;
    ++branch.splits;
    for (Literal operand : part)
      addLiteral(branch, operand);
    finish(std::move(branch));
  }
}

void Clausifier::finish(Draft draft) {
  if (fail)
    return;
  unsigned clauses = 1;
  for (Literal literal : draft.conjunctions)
    clauses = std::min(clauses * summarize(literal).clauses, maxSplit + 1);
  // A conjunction that stands alone multiplies nothing, unless it is shared.
  if (draft.conjunctions.size() == 1 && draft.splits < maxSplit &&
      wasSplit.insert(draft.conjunctions[0]).second)
    clauses = 1;
  if (!draft.conjunctions.empty() && clauses <= maxSplit) {
    Literal first = draft.conjunctions.front();
    draft.conjunctions.erase(draft.conjunctions.begin());
    return split(draft, first);
  }
  for (Literal literal : draft.conjunctions)
    addAtom(draft, name(literal), summarize(literal).hasHead);
  draft.clause.location = location;
  problem.clauses.push_back(std::move(draft.clause));
}

/// `renaming` has all variables, and remembers the other subterms.
static Term rename(Context &context, Term term,
                   llvm::DenseMap<Term, Term> &renaming) {
  if (Term known = term->isGround() ? term : renaming.lookup(term))
    return known;
  SmallVector<Term, 4> args;
  for (Term arg : term->args())
    args.push_back(rename(context, arg, renaming));
  return renaming[term] = context.rebuild(term, args);
}

/// Gives `clause` variables of its own, in the order of the formula's.
void Clausifier::renumber(Clause &clause, bool keepUnused) {
  SmallVector<Term> terms;
  if (keepUnused) {
    for (auto [i, entry] : llvm::enumerate(entries))
      if (entry.kind == Kind::Variable)
        terms.push_back(context.var(i, entry.variable.sort));
  } else {
    clause.forEachTerm([&](Term term) { terms.push_back(term); });
    terms = variablesOf(terms);
  }
  llvm::DenseMap<Term, Term> renaming;
  for (Term var : terms)
    renaming[var] =
        clause.addVar(context, var->sort, entries[var->index].variable.name);
  if (!terms.empty() && renaming[terms.back()] != terms.back())
    clause.mapTerms([&](Term t) { return rename(context, t, renaming); });
}

llvm::Error Clausifier::run(Term root) {
  size_t first = problem.clauses.size();
  Draft draft;
  addLiteral(draft, {root, 1});
  finish(std::move(draft));
  // NOLINTNEXTLINE(modernize-loop-convert): splitting appends to `named`.
  for (size_t next = 0; next < named.size(); ++next) {
    Literal literal = named[next];
    Draft definition;
    addAtom(definition, names[literal], !summarize(literal).hasHead);
    split(definition, literal);
  }
  if (fail)
    return fail.take();
  for (Clause &clause : llvm::drop_begin(problem.clauses, first))
    renumber(clause, problem.clauses.size() == first + 1);
  return llvm::Error::success();
}

llvm::Error Formula::addClauses(Term root, Location location,
                                Problem &problem) const {
  return Clausifier(*context, table, location, problem).run(root);
}

void chc::completeDatatypes(Problem &problem) {
  llvm::SetVector<Sort> sorts(llvm::from_range, problem.datatypes);
  for (Predicate predicate : problem.predicates)
    sorts.insert_range(predicate->sorts);
  llvm::DenseSet<Term> seen;
  for (const Clause &clause : problem.clauses) {
    for (const Variable &var : clause.vars)
      sorts.insert(var.sort);
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term sub) {
        if (sub->is(Op::Construct) || sub->is(Op::ConstArray))
          sorts.insert(sub->sort);
        return sub->weight < 16 || seen.insert(sub).second;
      });
    });
  }
  problem.datatypes.clear();
  for (size_t next = 0; next < sorts.size(); ++next) {
    Sort sort = sorts[next];
    if (sort->isDatatype())
      problem.datatypes.push_back(sort);
    if (sort->kind == SortKind::Array) {
      sorts.insert(sort->index);
      sorts.insert(sort->element);
    }
    for (const Constructor *constructor : sort->constructors)
      for (const Field &field : constructor->fields)
        sorts.insert(field.sort);
  }
}
