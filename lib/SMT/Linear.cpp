//===- Linear.cpp - Formulas as linear integer arithmetic -----------------===//

#include "Linear.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using namespace chc::smt;

static bool isComparison(Term formula) {
  return (formula->is(Op::Le) || formula->is(Op::Eq)) &&
         formula->arg(1)->is(Op::Int);
}

static std::optional<int64_t> valueWithin(Term number, int64_t limit) {
  if (number->value() > limit || number->value() < -limit)
    return std::nullopt;
  return static_cast<int64_t>(number->value());
}

void LinearSolver::describeProduct(Term product) {
  Term a = product->arg(0);
  Term b = product->numArgs == 2
               ? product->arg(1)
               : context.make(Op::Mul, product->args().drop_front());
  Term zero = context.integer(0);
  auto atMost = [&](Term x, Term y) { return context.make(Op::Le, {x, y}); };
  for (auto [x, y] : {std::pair(a, b), std::pair(b, a)}) {
    facts.push_back(context.make(
        Op::Implies, {context.equal(x, zero), context.equal(product, zero)}));
    facts.push_back(
        context.disjunction({atMost(x, zero), context.make(Op::Lt, {y, zero}),
                             atMost(y, product)}));
  }
  if (a == b)
    facts.push_back(atMost(zero, product));
}

/// Adds what linear arithmetic can say of a monomial that is not a variable.
void LinearSolver::describe(Term monomial) {
  Term zero = context.integer(0);
  if (monomial->is(Op::Ite)) {
    facts.push_back(context.make(
        Op::Ite, {monomial->arg(0), context.equal(monomial, monomial->arg(1)),
                  context.equal(monomial, monomial->arg(2))}));
    return;
  }
  if ((monomial->is(Op::Div) || monomial->is(Op::Mod)) &&
      monomial->arg(1)->is(Op::Int) && monomial->arg(1)->value() > 0) {
    Term divisor = monomial->arg(1);
    Term rest = context.make(Op::Mod, monomial->args());
    Term whole = context.make(
        Op::Mul, {divisor, context.make(Op::Div, monomial->args())});
    facts.push_back(
        context.equal(monomial->arg(0), context.make(Op::Add, {whole, rest})));
    facts.push_back(context.make(Op::Le, {zero, rest}));
    facts.push_back(context.make(Op::Lt, {rest, divisor}));
    return;
  }
  exact = false;
  if (monomial->is(Op::Size) || monomial->is(Op::BvToInt))
    facts.push_back(context.make(Op::Le, {zero, monomial}));
  else if (monomial->is(Op::Mul))
    describeProduct(monomial);
}

unsigned LinearSolver::variableOf(Term monomial) {
  auto [entry, isNew] = encoded.try_emplace(monomial);
  if (isNew) {
    entry->second = circuit.arithmetic().addVariable();
    if (!monomial->isVar())
      describe(monomial);
  }
  return entry->second;
}

/// Gives the bounds whose conjunction is `comparison`, unless it has a number
/// that is too large.
bool LinearSolver::encodeComparison(Term comparison,
                                    SmallVectorImpl<Literal> &bounds) {
  std::optional<int64_t> bound =
      valueWithin(comparison->arg(1), Simplex::maxBound);
  if (!bound)
    return false;
  Term left = comparison->arg(0);
  SmallVector<Simplex::Summand, 8> sum;
  for (Term part : left->is(Op::Add) ? left->args() : ArrayRef<Term>(left)) {
    std::optional<int64_t> coefficient = 1;
    if (part->is(Op::Mul) && part->arg(0)->is(Op::Int)) {
      coefficient = valueWithin(part->arg(0), Simplex::maxCoefficient);
      part = part->arg(1);
    }
    if (!coefficient)
      return false;
    sum.push_back({variableOf(part), *coefficient});
  }
  // A sum and its opposite share a variable.
  bool flipped = sum[0].coefficient < 0;
  if (flipped)
    for (Simplex::Summand &summand : sum)
      summand.coefficient = -summand.coefficient;
  unsigned variable = sum.size() == 1 && sum[0].coefficient == 1
                          ? sum[0].variable
                          : circuit.arithmetic().addSum(sum);
  auto atMost = [&](int64_t limit) {
    return flipped ? Circuit::negated(circuit.addBound(variable, -limit - 1))
                   : circuit.addBound(variable, limit);
  };
  bounds.push_back(atMost(*bound));
  if (comparison->is(Op::Eq))
    bounds.push_back(Circuit::negated(atMost(*bound - 1)));
  return true;
}

Circuit::Literal LinearSolver::encodeNew(Term formula) {
  SmallVector<Literal, 8> parts;
  if (formula->is(Op::And) || formula->is(Op::Or)) {
    bool dual = formula->is(Op::Or);
    for (Term part : formula->args())
      parts.push_back(dual ? Circuit::negated(encode(part)) : encode(part));
    Literal all = circuit.addConjunction(parts);
    return dual ? Circuit::negated(all) : all;
  }
  if (formula->is(Op::Eq) && formula->arg(0)->sort->isBool()) {
    Literal a = encode(formula->arg(0));
    Literal b = encode(formula->arg(1));
    for (auto [x, y] : {std::pair(a, b), std::pair(b, a)})
      parts.push_back(
          Circuit::negated(circuit.addConjunction({x, Circuit::negated(y)})));
    return circuit.addConjunction(parts);
  }
  if (isComparison(formula) && encodeComparison(formula, parts))
    return circuit.addConjunction(parts);
  exact &= formula->isVar();
  return circuit.addInput();
}

Circuit::Literal LinearSolver::encode(Term formula) {
  if (formula->is(Op::Bool))
    return formula->isTrue() ? Circuit::truth
                             : Circuit::negated(Circuit::truth);
  if (formula->is(Op::Not))
    return Circuit::negated(encode(formula->arg(0)));
  if (auto known = encoded.find(formula); known != encoded.end())
    return known->second;
  Literal literal = encodeNew(formula);
  return encoded[formula] = literal;
}

void LinearSolver::require(Term formula) {
  SmallVector<Literal, 2> parts;
  if (!isComparison(formula) || !encodeComparison(formula, parts))
    parts.push_back(encode(formula));
  for (Literal part : parts)
    circuit.require(part);
}

Answer LinearSolver::check(ArrayRef<Term> conjunction, uint64_t limit) {
  circuit.clear();
  encoded.clear();
  exact = true;
  for (Term formula : conjunction)
    require(formula);
  while (!facts.empty())
    require(simplify(context, facts.pop_back_val()));
  Answer answer = circuit.solve(limit);
  context.spend(circuit.work());
  return answer;
}

Term LinearSolver::valueOf(Term term) {
  auto known = encoded.find(term);
  if (known == encoded.end())
    return nullptr;
  if (term->sort->isBool())
    return context.boolean(circuit.holds(known->second));
  Simplex::Wide value = circuit.arithmetic().valueOf(known->second);
  if (value == int64_t(value))
    return context.integer(int64_t(value));
  return context.integer(Integer(int64_t(value / Simplex::maxBound)) *
                             Simplex::maxBound +
                         int64_t(value % Simplex::maxBound));
}
