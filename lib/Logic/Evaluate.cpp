//===- Evaluate.cpp - Ground evaluation -----------------------------------===//

#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/APInt.h"

using namespace chc;

namespace {
/// Compares values that hold arrays. They are DAGs, so it remembers answers.
class Comparer {
public:
  std::optional<bool> equal(Term a, Term b);
  Term readArray(Term array, Term index);

private:
  std::optional<bool> arraysEqual(Term a, Term b);
  std::optional<bool> fieldsEqual(Term a, Term b);

  llvm::DenseMap<std::pair<Term, Term>, std::optional<bool>> seen;
};
} // namespace

/// The element of the array value `array` at `index`; null if unknown.
Term Comparer::readArray(Term array, Term index) {
  for (; array->is(Op::Write); array = array->arg(0)) {
    std::optional<bool> same = equal(array->arg(1), index);
    if (!same)
      return nullptr;
    if (*same)
      return array->arg(2);
  }
  return array->arg(0);
}

std::optional<bool> Comparer::arraysEqual(Term a, Term b) {
  bool known = true;
  SmallVector<Term, 2> defaults;
  uint64_t writes = 0;
  for (Term array : {a, b}) {
    for (; array->is(Op::Write); array = array->arg(0), ++writes) {
      Term x = readArray(a, array->arg(1));
      Term y = readArray(b, array->arg(1));
      std::optional<bool> same = x && y ? equal(x, y) : std::nullopt;
      if (same == false)
        return false;
      known &= same.has_value();
    }
    defaults.push_back(array->arg(0));
  }
  // The defaults count only if some index is certainly not written.
  std::optional<bool> same = equal(defaults[0], defaults[1]);
  Sort index = a->sort->index;
  if (same == false && (index->isInt() || index->isRecursive() ||
                        writes >> std::min(index->width, 63U) == 0))
    return false;
  return known && same == true ? same : std::nullopt;
}

std::optional<bool> Comparer::fieldsEqual(Term a, Term b) {
  if (a->constructor != b->constructor)
    return false;
  std::optional<bool> result = true;
  for (auto [x, y] : llvm::zip(a->args(), b->args())) {
    std::optional<bool> same = equal(x, y);
    if (same == false)
      return false;
    if (!same)
      result = std::nullopt;
  }
  return result;
}

std::optional<bool> Comparer::equal(Term a, Term b) {
  if (a == b || !a->sort->holdsArray)
    return a == b;
  if (auto known = seen.find({a, b}); known != seen.end())
    return known->second;
  std::optional<bool> result =
      a->is(Op::Construct) ? fieldsEqual(a, b) : arraysEqual(a, b);
  return seen[{a, b}] = result;
}

std::optional<bool> chc::valuesEqual(Term a, Term b) {
  return a->sort->holdsArray ? Comparer().equal(a, b) : a == b;
}

static llvm::APInt signedModulo(const llvm::APInt &a, const llvm::APInt &b) {
  llvm::APInt rest = a.srem(b);
  return rest.isZero() || a.isNegative() == b.isNegative() ? rest : rest + b;
}

static Term applyToBits(Context &context, Term term, ArrayRef<Term> args) {
  auto bits = [](Term t) { return toBits(t->value(), t->sort->width); };
  auto value = [&](const llvm::APInt &result) {
    return context.bitVec(fromBits(result), result.getBitWidth());
  };
  llvm::APInt a = bits(args.front());
  llvm::APInt b = bits(args.back());
  llvm::APInt ones = llvm::APInt::getAllOnes(a.getBitWidth());
  switch (term->op) {
  case Op::BvNot:
    return value(~a);
  case Op::BvNeg:
    return value(-a);
  case Op::BvAnd:
    return value(a & b);
  case Op::BvOr:
    return value(a | b);
  case Op::BvXor:
    return value(a ^ b);
  case Op::BvAdd:
    return value(a + b);
  case Op::BvMul:
    return value(a * b);
  case Op::BvUDiv:
    return value(b.isZero() ? ones : a.udiv(b));
  case Op::BvURem:
    return value(b.isZero() ? a : a.urem(b));
  case Op::BvSDiv:
    if (b.isZero())
      return value(a.isNegative() ? -ones : ones);
    return value(a.sdiv(b));
  case Op::BvSRem:
    return value(b.isZero() ? a : a.srem(b));
  case Op::BvSMod:
    return value(b.isZero() ? a : signedModulo(a, b));
  case Op::BvShl:
    return value(a.shl(b));
  case Op::BvLShr:
    return value(a.lshr(b));
  case Op::BvAShr:
    return value(a.ashr(b));
  case Op::BvUlt:
    return context.boolean(a.ult(b));
  case Op::BvUle:
    return context.boolean(a.ule(b));
  case Op::BvSlt:
    return context.boolean(a.slt(b));
  case Op::BvSle:
    return context.boolean(a.sle(b));
  case Op::Concat:
    return value(a.concat(b));
  default:
    return value(a.extractBits(term->sort->width, term->index));
  }
}

namespace {
class Evaluation {
public:
  Evaluation(Context &context, ArrayRef<Term> valuation)
      : context(context), valuation(valuation) {}
  Term run(Term term);

private:
  Term compute(Term term);
  Term junction(Term term);
  Term apply(Term term, ArrayRef<Term> args);
  Term applyToIntegers(Op op, ArrayRef<Term> args);
  Term distinct(ArrayRef<Term> args);

  Context &context;
  ArrayRef<Term> valuation;
  llvm::DenseMap<Term, Term> seen;
};
} // namespace

Term Evaluation::run(Term term) {
  if (term->isValue)
    return term;
  if (term->isVar())
    return term->index < valuation.size() ? valuation[term->index] : nullptr;
  if (term->weight <= 32)
    return compute(term);
  if (auto known = seen.find(term); known != seen.end())
    return known->second;
  Term result = compute(term);
  return seen[term] = result;
}

/// A part that decides the formula makes up for parts without a value.
Term Evaluation::junction(Term term) {
  Term deciding = context.boolean(!term->is(Op::And));
  Term result = context.boolean(term->is(Op::And));
  for (auto [i, arg] : llvm::enumerate(term->args())) {
    Term value = run(arg);
    if (value && term->is(Op::Implies) && i == 0)
      value = context.boolean(value->isFalse());
    if (value == deciding)
      return deciding;
    if (!value)
      result = nullptr;
  }
  return result;
}

Term Evaluation::compute(Term term) {
  context.spend(1);
  if (term->is(Op::And) || term->is(Op::Or) || term->is(Op::Implies))
    return junction(term);
  if (term->is(Op::Ite)) {
    Term condition = run(term->arg(0));
    return condition ? run(term->arg(condition->isTrue() ? 1 : 2)) : nullptr;
  }
  SmallVector<Term, 4> args;
  for (Term arg : term->args())
    if (!args.emplace_back(run(arg)))
      return nullptr;
  return apply(term, args);
}

Term Evaluation::distinct(ArrayRef<Term> args) {
  Term result = context.boolean(true);
  for (auto [i, a] : llvm::enumerate(args))
    for (Term b : args.drop_front(i + 1)) {
      std::optional<bool> same = valuesEqual(a, b);
      if (same == true)
        return context.boolean(false);
      if (!same)
        result = nullptr;
    }
  return result;
}

Term Evaluation::applyToIntegers(Op op, ArrayRef<Term> args) {
  const Integer &a = args.front()->value();
  const Integer &b = args.back()->value();
  switch (op) {
  case Op::Add:
  case Op::Mul: {
    Integer result = a;
    for (Term arg : args.drop_front())
      result = op == Op::Add ? result + arg->value() : result * arg->value();
    return context.integer(result);
  }
  case Op::Sub:
    return context.integer(a - b);
  case Op::Div:
    return b == 0 ? nullptr : context.integer((a - mod(a, abs(b))) / b);
  case Op::Mod:
    return b == 0 ? nullptr : context.integer(mod(a, abs(b)));
  case Op::Abs:
    return context.integer(abs(a));
  case Op::Le:
    return context.boolean(a <= b);
  case Op::Lt:
    return context.boolean(a < b);
  case Op::Ge:
    return context.boolean(a >= b);
  default:
    return context.boolean(a > b);
  }
}

Term Evaluation::apply(Term term, ArrayRef<Term> args) {
  switch (term->op) {
  case Op::Not:
    return context.boolean(args[0]->isFalse());
  case Op::Eq: {
    std::optional<bool> same = valuesEqual(args[0], args[1]);
    return same ? context.boolean(*same) : nullptr;
  }
  case Op::Xor:
  case Op::Distinct:
    return distinct(args);
  case Op::Construct:
  case Op::ConstArray:
  case Op::Write:
    return context.rebuild(term, args);
  case Op::Select:
    return args[0]->constructor == term->constructor ? args[0]->arg(term->index)
                                                     : nullptr;
  case Op::Test:
    return context.boolean(args[0]->constructor == term->constructor);
  case Op::Size:
    return simplify(context, context.rebuild(term, args));
  case Op::Read:
    return Comparer().readArray(args[0], args[1]);
  case Op::BvToInt:
    return context.integer(args[0]->value());
  case Op::IntToBv:
    return context.bitVec(args[0]->value(), term->sort->width);
  default:
    return args[0]->sort->isInt() ? applyToIntegers(term->op, args)
                                  : applyToBits(context, term, args);
  }
}

Term chc::evaluate(Context &context, Term term, ArrayRef<Term> valuation) {
  return Evaluation(context, valuation).run(term);
}
