//===- Polynomial.cpp - Integer terms as sums of monomials ----------------===//

#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

static Term markNormal(Term term) { return term->normal = term; }

Polynomial::Polynomial(Term term) {
  for (Term part : term->is(Op::Add) ? term->args() : ArrayRef<Term>(term)) {
    if (part->is(Op::Int))
      constant = part->value();
    else if (part->is(Op::Mul) && part->arg(0)->is(Op::Int))
      summands.push_back({part->arg(1), part->arg(0)->value()});
    else
      summands.push_back({part, Integer(1)});
  }
}

void Polynomial::add(const Polynomial &other, const Integer &factor) {
  if (factor == 0)
    return;
  constant += other.constant * factor;
  for (const Summand &summand : other.summands) {
    auto *at = llvm::partition_point(summands, [&](const Summand &mine) {
      return precedes(mine.monomial, summand.monomial);
    });
    if (at == summands.end() || at->monomial != summand.monomial)
      summands.insert(at, {summand.monomial, summand.coefficient * factor});
    else if ((at->coefficient += summand.coefficient * factor) == 0)
      summands.erase(at);
  }
}

void Polynomial::scale(const Integer &factor) {
  if (factor == 0)
    summands.clear();
  constant *= factor;
  for (Summand &summand : summands)
    summand.coefficient *= factor;
}

Polynomial Polynomial::times(Context &context, const Polynomial &other) const {
  Polynomial result;
  result.add(other, constant);
  for (const Summand &mine : summands) {
    result.add(Polynomial(mine.monomial), mine.coefficient * other.constant);
    for (const Summand &theirs : other.summands) {
      SmallVector<Term, 4> factors = operandsOf(Op::Mul, mine.monomial);
      factors.append(operandsOf(Op::Mul, theirs.monomial));
      llvm::sort(factors, precedes);
      result.add(Polynomial(markNormal(context.make(Op::Mul, factors))),
                 mine.coefficient * theirs.coefficient);
    }
  }
  return result;
}

Integer Polynomial::content() const {
  Integer divisor(0);
  for (const Summand &summand : summands) {
    divisor = gcd(divisor, abs(summand.coefficient));
    if (divisor == 1)
      break;
  }
  return divisor;
}

Integer Polynomial::coefficientOf(Term monomial) const {
  for (const Summand &summand : summands)
    if (summand.monomial == monomial)
      return summand.coefficient;
  return Integer(0);
}

Term Polynomial::toTerm(Context &context) const {
  SmallVector<Term, 4> parts;
  for (const auto &[monomial, coefficient] : summands)
    parts.push_back(
        coefficient == 1
            ? monomial
            : markNormal(context.make(
                  Op::Mul, {context.integer(coefficient), monomial})));
  if (constant != 0 || parts.empty())
    parts.push_back(context.integer(constant));
  return parts.size() == 1 ? parts[0]
                           : markNormal(context.make(Op::Add, parts));
}

/// `op(p, bound)`, where `p` is the summands of `from` over `divisor`.
static Term compare(Context &context, Op op, const Polynomial &from,
                    const Integer &divisor, const Integer &bound) {
  Polynomial left;
  for (const auto &[monomial, coefficient] : from.summands)
    left.summands.push_back({monomial, coefficient / divisor});
  return markNormal(
      context.make(op, {left.toTerm(context), context.integer(bound)}));
}

Term Polynomial::atMostZero(Context &context) const {
  if (isConstant())
    return context.boolean(constant <= 0);
  Integer divisor = content();
  return compare(context, Op::Le, *this, divisor, floorDiv(-constant, divisor));
}

Term Polynomial::equalsZero(Context &context) const {
  if (isConstant())
    return context.boolean(constant == 0);
  Integer divisor = content();
  if (mod(constant, divisor) != 0)
    return context.boolean(false);
  if (summands[0].coefficient < 0)
    divisor = -divisor;
  return compare(context, Op::Eq, *this, divisor, -constant / divisor);
}

Polynomial chc::difference(Term a, Term b) {
  Polynomial result(a);
  result.add(Polynomial(b), Integer(-1));
  return result;
}
