//===- Simplify.cpp - The normal form of terms ----------------------------===//

#include "chc/Logic/Simplify.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Polynomial.h"

using namespace chc;

namespace {
/// Each method takes terms in normal form and gives one.
class Simplifier {
public:
  explicit Simplifier(Context &context) : context(context) {}
  Term apply(Term term, ArrayRef<Term> args);

private:
  Term keep(Term term) { return term->normal = term; }
  Term keep(Op op, ArrayRef<Term> args) { return keep(context.make(op, args)); }
  Term negation(Term formula);
  Term junction(Op op, ArrayRef<Term> args);
  Term equation(Term a, Term b);
  Term distinct(ArrayRef<Term> args);
  Term choice(Term condition, Term a, Term b);
  Term atMost(Term a, Term b, int gap);
  Term product(ArrayRef<Term> args);
  Term division(Op op, Term a, Term b);
  Term size(Term arg);
  Term test(const Constructor *constructor, Term arg);
  Term read(Term array, Term index);

  Context &context;
};
} // namespace

Term Simplifier::negation(Term formula) {
  switch (formula->op) {
  case Op::Bool:
    return context.boolean(formula->isFalse());
  case Op::Not:
    return formula->arg(0);
  case Op::Le:
    return atMost(formula->arg(1), formula->arg(0), 1);
  case Op::And:
  case Op::Or: {
    SmallVector<Term> parts;
    for (Term part : formula->args())
      parts.push_back(negate(context, part));
    return junction(formula->is(Op::And) ? Op::Or : Op::And, parts);
  }
  default:
    return keep(Op::Not, formula);
  }
}

Term Simplifier::junction(Op op, ArrayRef<Term> args) {
  Term neutral = context.boolean(op == Op::And);
  Term absorbing = context.boolean(op != Op::And);
  SmallVector<Term, 8> parts;
  for (Term arg : args) {
    if (arg == absorbing)
      return absorbing;
    if (arg->is(op))
      llvm::append_range(parts, arg->args());
    else if (arg != neutral)
      parts.push_back(arg);
  }
  llvm::sort(parts, precedes);
  parts.erase(llvm::unique(parts), parts.end());
  if (parts.size() <= 1)
    return parts.empty() ? neutral : parts[0];
  for (Term part : parts) {
    if (!part->is(Op::Not) && !part->is(Op::Le))
      continue;
    Term opposite = negate(context, part);
    auto *at = llvm::lower_bound(parts, opposite, precedes);
    if (at != parts.end() && *at == opposite)
      return absorbing;
  }
  return keep(op, parts);
}

Term Simplifier::equation(Term a, Term b) {
  if (a == b)
    return context.boolean(true);
  if (a->isValue && b->isValue)
    if (std::optional<bool> equal = valuesEqual(a, b))
      return context.boolean(*equal);
  if (a->sort->isInt())
    return difference(a, b).equalsZero(context);
  if (a->sort->isBool()) {
    if (b->is(Op::Bool) || (b->is(Op::Not) && !a->is(Op::Bool)))
      std::swap(a, b);
    if (a->is(Op::Bool))
      return a->isTrue() ? b : negate(context, b);
    if (a->is(Op::Not))
      return negation(equation(a->arg(0), b));
  }
  if (a->is(Op::Construct) && b->is(Op::Construct)) {
    if (a->constructor != b->constructor)
      return context.boolean(false);
    SmallVector<Term> parts;
    for (auto [x, y] : llvm::zip(a->args(), b->args()))
      parts.push_back(simplify(context, context.equal(x, y)));
    return junction(Op::And, parts);
  }
  if (a->sort->isDatatype() && (isProperSubterm(a, b) || isProperSubterm(b, a)))
    return context.boolean(false);
  return precedes(b, a) ? keep(Op::Eq, {b, a}) : keep(Op::Eq, {a, b});
}

Term Simplifier::distinct(ArrayRef<Term> args) {
  SmallVector<Term> parts;
  for (auto [i, a] : llvm::enumerate(args))
    for (Term b : args.drop_front(i + 1))
      parts.push_back(negation(equation(a, b)));
  return junction(Op::And, parts);
}

Term Simplifier::choice(Term condition, Term a, Term b) {
  if (condition->is(Op::Bool) || a == b)
    return condition->isTrue() ? a : b;
  if (a->sort->isBool())
    return junction(Op::Or,
                    {junction(Op::And, {condition, a}),
                     junction(Op::And, {negate(context, condition), b})});
  if (condition->is(Op::Not))
    return keep(Op::Ite, {condition->arg(0), b, a});
  return keep(Op::Ite, {condition, a, b});
}

/// `a + gap <= b`
Term Simplifier::atMost(Term a, Term b, int gap) {
  Polynomial left = difference(a, b);
  left.constant += gap;
  return left.atMostZero(context);
}

/// Whether `a * b` stays opaque, as multiplying it out may be exponential. So
/// does a multiple of an opaque product, whose factors must stay as they are.
static bool isOpaqueProduct(Term a, Term b) {
  constexpr unsigned maxWeight = 4000;
  if (a->is(Op::Int) || b->is(Op::Int))
    return false;
  auto holdsOpaque = [](Term term) {
    return llvm::any_of(Polynomial(term).summands, [](const auto &summand) {
      Term monomial = summand.monomial;
      return monomial->is(Op::Mul) && monomial->numArgs == 2 &&
             isOpaqueProduct(monomial->arg(0), monomial->arg(1));
    });
  };
  return unsigned(a->weight) * b->weight > maxWeight || holdsOpaque(a) ||
         holdsOpaque(b);
}

Term Simplifier::product(ArrayRef<Term> args) {
  // A monomial is normal whatever its weight, since smaller products make it.
  auto isFactor = [](Term arg) {
    return !arg->is(Op::Int) && !arg->is(Op::Add) && !arg->is(Op::Mul);
  };
  if (llvm::all_of(args, isFactor) && llvm::is_sorted(args, precedes))
    return keep(Op::Mul, args);
  Term result = args[0];
  for (Term factor : args.drop_front())
    result = isOpaqueProduct(result, factor)
                 ? keep(Op::Mul, {result, factor})
                 : Polynomial(result)
                       .times(context, Polynomial(factor))
                       .toTerm(context);
  return result;
}

Term Simplifier::division(Op op, Term a, Term b) {
  if (!b->is(Op::Int) || b->value() == 0)
    return keep(op, {a, b});
  // With a = modulus * whole + rest, only the rest needs dividing.
  Integer modulus = abs(b->value());
  Polynomial dividend(a);
  Polynomial whole;
  Polynomial rest;
  whole.constant = floorDiv(dividend.constant, modulus);
  rest.constant = mod(dividend.constant, modulus);
  for (const auto &[monomial, coefficient] : dividend.summands) {
    if (mod(coefficient, modulus) == 0)
      whole.summands.push_back({monomial, coefficient / modulus});
    else
      rest.summands.push_back({monomial, coefficient});
  }
  Term remainder = rest.toTerm(context);
  if (op == Op::Mod)
    return rest.isConstant()
               ? remainder
               : keep(Op::Mod, {remainder, context.integer(modulus)});
  if (!rest.isConstant())
    whole.add(Polynomial(keep(Op::Div, {remainder, context.integer(modulus)})),
              Integer(1));
  if (b->value() < 0)
    whole.scale(Integer(-1));
  return whole.toTerm(context);
}

Term Simplifier::size(Term arg) {
  if (!arg->is(Op::Construct))
    return keep(Op::Size, arg);
  Polynomial sum;
  sum.constant = arg->numArgs == 0 ? 0 : 1;
  for (Term field : arg->args())
    if (arg->sort->isRecursive() &&
        field->sort->component == arg->sort->component)
      sum.add(Polynomial(simplify(context, context.make(Op::Size, field))),
              Integer(1));
  return sum.toTerm(context);
}

Term Simplifier::test(const Constructor *constructor, Term arg) {
  if (arg->is(Op::Construct))
    return context.boolean(arg->constructor == constructor);
  if (arg->sort->constructors.size() == 1)
    return context.boolean(true);
  if (constructor->fields.empty())
    return equation(arg, context.construct(constructor, {}));
  return keep(context.test(constructor, arg));
}

Term Simplifier::read(Term array, Term index) {
  for (; array->is(Op::Write); array = array->arg(0)) {
    Term same = equation(array->arg(1), index);
    if (same->isTrue())
      return array->arg(2);
    if (!same->isFalse())
      break;
  }
  if (array->is(Op::ConstArray))
    return array->arg(0);
  return keep(Op::Read, {array, index});
}

Term Simplifier::apply(Term term, ArrayRef<Term> args) {
  switch (term->op) {
  case Op::Not:
    return negation(args[0]);
  case Op::And:
  case Op::Or:
    return junction(term->op, args);
  case Op::Implies:
    return junction(Op::Or, {negate(context, args[0]), args[1]});
  case Op::Xor:
  case Op::Distinct:
    return distinct(args);
  case Op::Eq:
    return equation(args[0], args[1]);
  case Op::Ite:
    return choice(args[0], args[1], args[2]);
  case Op::Add: {
    Polynomial sum(args[0]);
    for (Term arg : args.drop_front())
      sum.add(Polynomial(arg), Integer(1));
    return sum.toTerm(context);
  }
  case Op::Sub:
    return difference(args[0], args[1]).toTerm(context);
  case Op::Mul:
    return product(args);
  case Op::Div:
  case Op::Mod:
    return division(term->op, args[0], args[1]);
  case Op::Abs: {
    Term zero = context.integer(0);
    return choice(atMost(zero, args[0], 0), args[0],
                  difference(zero, args[0]).toTerm(context));
  }
  case Op::Le:
  case Op::Lt:
    return atMost(args[0], args[1], term->is(Op::Lt) ? 1 : 0);
  case Op::Ge:
  case Op::Gt:
    return atMost(args[1], args[0], term->is(Op::Gt) ? 1 : 0);
  case Op::Select:
    if (args[0]->is(Op::Construct) && args[0]->constructor == term->constructor)
      return args[0]->arg(term->index);
    break;
  case Op::Test:
    return test(term->constructor, args[0]);
  case Op::Size:
    return size(args[0]);
  case Op::Read:
    return read(args[0], args[1]);
  default:
    break;
  }
  Term rebuilt = context.rebuild(term, args);
  if (term->op >= Op::BvNot &&
      llvm::all_of(args, [](Term arg) { return arg->isValue; }))
    return evaluate(context, rebuilt, {});
  return keep(rebuilt);
}

Term chc::simplify(Context &context, Term term) {
  if (term->normal)
    return term->normal;
  SmallVector<Term, 4> args;
  for (Term arg : term->args())
    args.push_back(simplify(context, arg));
  context.spend(2);
  return term->normal = Simplifier(context).apply(term, args);
}
