//===- Unify.cpp - Solves the equalities of a conjunction -----------------===//

#include "chc/Logic/Unify.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace chc;

namespace {
/// What a conjunction says about one integer term.
struct Range {
  std::optional<Integer> low;
  std::optional<Integer> high;
  SmallVector<Integer, 1> excluded;

  bool allows(const Integer &value) const {
    return (!low || *low <= value) && (!high || value <= *high) &&
           !llvm::is_contained(excluded, value);
  }
  bool isPoint() const { return low && high && *low == *high; }
};

/// A literal read as a statement about an integer term whose first coefficient
/// is positive.
struct Comparison {
  enum Kind : uint8_t { AtMost, AtLeast, Equal, Unequal } kind;
  Term subject;
  Integer bound;
};

/// Combines the literals of a conjunction that concern the same term, and
/// decides by them what it can of the disjunctions.
class Tightener {
public:
  explicit Tightener(Context &context) : context(context) {}
  /// Leaves `false` among the parts if they are contradictory.
  void run(SmallVectorImpl<Term> &parts);

private:
  std::optional<Comparison> read(Term literal);
  void record(const Comparison &comparison);
  void write(Term subject, Range &range, SmallVectorImpl<Term> &parts);
  Term reduce(Term formula, unsigned depth);

  Context &context;
  llvm::SmallMapVector<Term, Range, 4> ranges;
  llvm::SmallSetVector<Term, 8> literals;
};

class Unifier {
public:
  Unifier(Context &context, Substitution &solution, ArrayRef<Term> kept)
      : context(context), solution(solution), kept(kept.begin(), kept.end()) {}
  bool run(SmallVectorImpl<Term> &conjunction);

private:
  /// How readily an equality is solved; each level includes those before it.
  enum class Level : uint8_t { Plain, Compound, Kept };
  bool sweep(SmallVectorImpl<Term> &conjunction, Level level);
  bool solve(Term formula, Level level);
  bool solveLinear(Term equation, Level level);
  void bind(Term var, Term value);
  Term resolve(Term term) {
    if ((term->varMask & boundMask) == 0)
      return simplify(context, term);
    return instantiate(context, term, solution);
  }

  Context &context;
  Substitution &solution;
  llvm::SmallPtrSet<Term, 16> kept;
  SmallVector<unsigned, 16> bound;
  uint64_t boundMask = 0;
};
} // namespace

std::optional<Comparison> Tightener::read(Term literal) {
  bool negated = literal->is(Op::Not);
  Term atom = negated ? literal->arg(0) : literal;
  if (atom->is(Op::Eq) && atom->arg(0)->sort->isInt())
    return Comparison{negated ? Comparison::Unequal : Comparison::Equal,
                      atom->arg(0), atom->arg(1)->value()};
  if (!atom->is(Op::Le))
    return std::nullopt;
  Term first = atom->arg(0)->is(Op::Add) ? atom->arg(0)->arg(0) : atom->arg(0);
  if (!first->is(Op::Mul) || !first->arg(0)->is(Op::Int) ||
      first->arg(0)->value() > 0)
    return Comparison{Comparison::AtMost, atom->arg(0), atom->arg(1)->value()};
  Term opposite = negate(context, atom);
  return Comparison{Comparison::AtLeast, opposite->arg(0),
                    opposite->arg(1)->value() + 1};
}

void Tightener::record(const Comparison &comparison) {
  Range &range = ranges[comparison.subject];
  const Integer &bound = comparison.bound;
  if (comparison.kind == Comparison::Unequal) {
    if (!llvm::is_contained(range.excluded, bound))
      range.excluded.push_back(bound);
    return;
  }
  if (comparison.kind != Comparison::AtLeast)
    range.high = range.high ? std::min(*range.high, bound) : bound;
  if (comparison.kind != Comparison::AtMost)
    range.low = range.low ? std::max(*range.low, bound) : bound;
}

void Tightener::write(Term subject, Range &range,
                      SmallVectorImpl<Term> &parts) {
  auto compare = [&](Op op, const Integer &bound) {
    parts.push_back(
        simplify(context, context.make(op, {subject, context.integer(bound)})));
  };
  while (range.low && llvm::is_contained(range.excluded, *range.low))
    ++*range.low;
  while (range.high && llvm::is_contained(range.excluded, *range.high))
    --*range.high;
  if (range.low && range.high && *range.low >= *range.high) {
    if (range.isPoint())
      compare(Op::Eq, *range.low);
    else
      parts.push_back(context.boolean(false));
    return;
  }
  if (range.low)
    compare(Op::Ge, *range.low);
  if (range.high)
    compare(Op::Le, *range.high);
  for (const Integer &value : range.excluded)
    if ((!range.low || *range.low < value) &&
        (!range.high || value < *range.high))
      compare(Op::Distinct, value);
}

Term Tightener::reduce(Term formula, unsigned depth) {
  if (formula->is(Op::And) || formula->is(Op::Or)) {
    if (depth == 0)
      return formula;
    SmallVector<Term, 4> parts;
    for (Term part : formula->args())
      parts.push_back(reduce(part, depth - 1));
    return simplify(context, context.rebuild(formula, parts));
  }
  std::optional<Comparison> comparison = read(formula);
  if (!comparison) {
    if (literals.contains(formula))
      return context.boolean(true);
    return literals.contains(negate(context, formula)) ? context.boolean(false)
                                                       : formula;
  }
  auto *known = ranges.find(comparison->subject);
  if (known == ranges.end())
    return formula;
  const Range &range = known->second;
  const Integer &bound = comparison->bound;
  if (comparison->kind == Comparison::Equal ||
      comparison->kind == Comparison::Unequal) {
    if (range.allows(bound) && !range.isPoint())
      return formula;
    return context.boolean(range.allows(bound) ==
                           (comparison->kind == Comparison::Equal));
  }
  bool atMost = comparison->kind == Comparison::AtMost;
  Integer last = atMost ? bound : bound - 1;
  if (range.high && *range.high <= last)
    return context.boolean(atMost);
  return range.low && *range.low > last ? context.boolean(!atMost) : formula;
}

void Tightener::run(SmallVectorImpl<Term> &parts) {
  llvm::SmallSetVector<Term, 4> disjunctions;
  for (Term part : parts) {
    if (std::optional<Comparison> comparison = read(part))
      record(*comparison);
    else if (part->is(Op::Or))
      disjunctions.insert(part);
    else
      literals.insert(part);
  }
  parts.clear();
  for (auto &[subject, range] : ranges)
    write(subject, range, parts);
  for (Term literal : literals) {
    bool clash = literal->is(Op::Not) && literals.contains(literal->arg(0));
    parts.push_back(clash ? context.boolean(false) : literal);
  }
  for (Term disjunction : disjunctions)
    parts.push_back(reduce(disjunction, 3));
}

void Unifier::bind(Term var, Term value) {
  if (solution.size() <= var->index)
    solution.resize(var->index + 1);
  solution[var->index] = value;
  for (unsigned earlier : bound)
    if ((solution[earlier]->varMask & var->varMask) != 0)
      solution[earlier] = instantiate(context, solution[earlier], solution);
  bound.push_back(var->index);
  boundMask |= var->varMask;
  if (value->isVar() && kept.contains(var))
    kept.insert(value);
}

bool Unifier::solveLinear(Term equation, Level level) {
  Polynomial rest = difference(equation->arg(0), equation->arg(1));
  ArrayRef<Polynomial::Summand> summands = rest.summands;
  bool plain = summands.size() == 1 ||
               (summands.size() == 2 && rest.constant == 0 &&
                summands[1].monomial->isVar() &&
                summands[0].coefficient == -summands[1].coefficient);
  if (!plain && level == Level::Plain)
    return false;
  for (const auto &[var, coefficient] : llvm::reverse(summands)) {
    if (!var->isVar() || abs(coefficient) != 1 ||
        (!plain && level != Level::Kept && kept.contains(var)))
      continue;
    Polynomial value(var);
    value.add(rest, -coefficient);
    Term term = value.toTerm(context);
    if (!occursIn(var, term)) {
      bind(var, term);
      return true;
    }
  }
  return false;
}

bool Unifier::solve(Term formula, Level level) {
  bool negated = formula->is(Op::Not);
  Term atom = negated ? formula->arg(0) : formula;
  if (atom->isVar()) {
    bind(atom, context.boolean(!negated));
    return true;
  }
  if (!atom->is(Op::Eq) || (negated && !atom->arg(0)->sort->isBool()))
    return false;
  if (atom->arg(0)->sort->isInt())
    return solveLinear(atom, level);
  // Variables come first in an equation, and the later of two comes second.
  Term var = atom->arg(0);
  Term value = atom->arg(1);
  if (value->isVar())
    std::swap(var, value);
  if (!var->isVar() || occursIn(var, value))
    return false;
  if (negated)
    value = negate(context, value);
  if (!value->isVar() && !value->isValue && !value->is(Op::Construct) &&
      (level == Level::Plain || kept.contains(var)))
    return false;
  bind(var, value);
  return true;
}

/// Solves what `level` allows, in one pass. Returns false on a contradiction.
bool Unifier::sweep(SmallVectorImpl<Term> &conjunction, Level level) {
  SmallVector<Term, 16> pending(conjunction.rbegin(), conjunction.rend());
  conjunction.clear();
  while (!pending.empty()) {
    Term formula = resolve(pending.pop_back_val());
    if (formula->isFalse())
      return false;
    if (formula->is(Op::And))
      pending.append(formula->args().rbegin(), formula->args().rend());
    else if (!formula->isTrue() && !solve(formula, level))
      conjunction.push_back(formula);
  }
  return true;
}

bool Unifier::run(SmallVectorImpl<Term> &conjunction) {
  auto isEquation = [](Term t) {
    return t->is(Op::Eq) || (t->is(Op::Not) && t->arg(0)->is(Op::Eq) &&
                             t->arg(0)->arg(0)->sort->isBool());
  };
  for (Level level = Level::Plain;;) {
    size_t before = bound.size();
    if (!sweep(conjunction, level))
      return false;
    if (bound.size() != before) {
      level = Level::Plain;
      continue;
    }
    if (level != Level::Kept && llvm::any_of(conjunction, isEquation)) {
      level = level == Level::Plain ? Level::Compound : Level::Kept;
      continue;
    }
    if (conjunction.size() < 2)
      return true;
    llvm::SmallPtrSet<Term, 16> old(conjunction.begin(), conjunction.end());
    Tightener(context).run(conjunction);
    if (llvm::all_of(conjunction, [&](Term t) { return old.contains(t); }))
      return true;
    level = Level::Plain;
  }
}

bool chc::solveEqualities(Context &context, SmallVectorImpl<Term> &conjunction,
                          Substitution &solution, ArrayRef<Term> kept) {
  context.spend(4 + 2 * conjunction.size());
  return Unifier(context, solution, kept).run(conjunction);
}

bool chc::solveEqualities(Context &context, Clause &clause,
                          Substitution &solution) {
  SmallVector<Term, 32> kept;
  for (const Atom &atom : clause.body)
    for (Term arg : atom.args)
      if (arg->isVar() && !arg->sort->isDatatype())
        kept.push_back(arg);
  if (!solveEqualities(context, clause.constraints, solution, kept))
    return false;
  clause.mapTerms([&](Term t) { return instantiate(context, t, solution); });
  return true;
}
