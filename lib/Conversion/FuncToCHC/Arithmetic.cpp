//===- Arithmetic.cpp - The meaning of arith's operations -----------------===//

#include "Arithmetic.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringSwitch.h"

using namespace chc;
using namespace chc::functional;

namespace {
class Interpreter {
public:
  Interpreter(Context &context, ArithFlags flags)
      : context(context), flags(flags) {}

  /// Each gives null for an operation that it does not know.
  Term onAnySort(StringRef name, ArrayRef<Term> args);
  Term onIntegers(StringRef name, Term a, Term b);
  Term onBits(StringRef name, Term a, Term b);
  Term resize(StringRef name, Term a, Sort sort);

  ArithMeaning meaning;

private:
  Term ringOp(StringRef name, Term a, Term b);
  Term divideBits(StringRef name, Term a, Term b);
  Term shift(StringRef name, Term a, Term b);
  Term extend(Term a, unsigned width, bool isSigned);
  Term constant(int64_t value, Term like) {
    return like->sort->isInt()
               ? context.integer(value)
               : context.bitVec(Integer(value), like->sort->width);
  }
  Term isZero(Term a) { return context.equal(a, constant(0, a)); }
  Term isNegative(Term a) {
    return context.make(a->sort->isInt() ? Op::Lt : Op::BvSlt,
                        {a, constant(0, a)});
  }
  Term choose(Term condition, Term a, Term b) {
    return context.make(Op::Ite, {condition, a, b});
  }

  Context &context;
  ArithFlags flags;
};
} // namespace

Term Interpreter::onAnySort(StringRef name, ArrayRef<Term> args) {
  if (name == "select")
    return context.make(Op::Ite, args);
  if (name == "bitcast")
    return args[0];
  if (name == "eq" || name == "ne")
    return context.make(name == "eq" ? Op::Eq : Op::Distinct, args);
  if (!args[0]->sort->isBool())
    return nullptr;
  if (name == "andi" || name == "ori")
    return context.make(name == "andi" ? Op::And : Op::Or, args);
  return name == "xori" ? context.make(Op::Xor, args) : nullptr;
}

Term Interpreter::onIntegers(StringRef name, Term a, Term b) {
  auto op = llvm::StringSwitch<std::optional<Op>>(name)
                .Case("addi", Op::Add)
                .Case("subi", Op::Sub)
                .Case("muli", Op::Mul)
                .Case("slt", Op::Lt)
                .Case("sle", Op::Le)
                .Case("sgt", Op::Gt)
                .Case("sge", Op::Ge)
                .Default(std::nullopt);
  if (op)
    return context.make(*op, {a, b});
  if (name == "minsi" || name == "maxsi")
    return choose(context.make(name == "minsi" ? Op::Le : Op::Ge, {a, b}), a,
                  b);

  // SMT-LIB's division rounds down if the divisor is positive, and towards zero
  // if the dividend is not negative.
  meaning.defined.push_back(context.negation(isZero(b)));
  auto minus = [&](Term t) {
    return context.make(Op::Sub, {context.integer(0), t});
  };
  auto floor = [&](Term dividend) {
    return choose(isNegative(b),
                  context.make(Op::Div, {minus(dividend), minus(b)}),
                  context.make(Op::Div, {dividend, b}));
  };
  if (name == "floordivsi" || name == "ceildivsi")
    return name == "floordivsi" ? floor(a) : minus(floor(minus(a)));
  if (name != "divsi" && name != "remsi")
    return nullptr;
  if (flags.exact)
    meaning.notPoison.push_back(isZero(context.make(Op::Mod, {a, b})));
  Op division = name == "divsi" ? Op::Div : Op::Mod;
  return choose(isNegative(a), minus(context.make(division, {minus(a), b})),
                context.make(division, {a, b}));
}

Term Interpreter::extend(Term a, unsigned width, bool isSigned) {
  unsigned added = width - a->sort->width;
  if (added == 0)
    return a;
  Term high = context.bitVec(Integer(0), added);
  if (isSigned)
    high = choose(isNegative(a), constant(-1, high), high);
  return context.make(Op::Concat, {high, a});
}

Term Interpreter::ringOp(StringRef name, Term a, Term b) {
  auto compute = [&](Term x, Term y) {
    return context.make(name == "muli" ? Op::BvMul : Op::BvAdd,
                        {x, name == "subi" ? context.make(Op::BvNeg, y) : y});
  };
  Term result = compute(a, b);
  unsigned wide = name == "muli" ? 2 * a->sort->width : a->sort->width + 1;
  for (bool isSigned : {true, false})
    if (isSigned ? flags.noSignedWrap : flags.noUnsignedWrap)
      meaning.notPoison.push_back(context.equal(
          extend(result, wide, isSigned),
          compute(extend(a, wide, isSigned), extend(b, wide, isSigned))));
  return result;
}

Term Interpreter::divideBits(StringRef name, Term a, Term b) {
  bool isSigned = name.ends_with("si");
  meaning.defined.push_back(context.negation(isZero(b)));
  Term remainder = context.make(isSigned ? Op::BvSRem : Op::BvURem, {a, b});
  if (name.starts_with("rem"))
    return remainder;
  unsigned width = a->sort->width;
  Term least =
      context.bitVec(fromBits(llvm::APInt::getSignedMinValue(width)), width);
  if (isSigned)
    meaning.defined.push_back(context.negation(context.conjunction(
        {context.equal(a, least), context.equal(b, constant(-1, b))})));
  if (flags.exact)
    meaning.notPoison.push_back(isZero(remainder));
  Term quotient = context.make(isSigned ? Op::BvSDiv : Op::BvUDiv, {a, b});
  if (name.starts_with("div"))
    return quotient;
  Term isPositive = isSigned ? context.equal(isNegative(a), isNegative(b))
                             : context.boolean(true);
  bool up = name.starts_with("ceil");
  Term stays = context.disjunction(
      {isZero(remainder), up ? context.negation(isPositive) : isPositive});
  return choose(stays, quotient,
                context.make(Op::BvAdd, {quotient, constant(up ? 1 : -1, a)}));
}

Term Interpreter::shift(StringRef name, Term a, Term b) {
  meaning.notPoison.push_back(
      context.make(Op::BvUlt, {b, constant(a->sort->width, b)}));
  Op op = name == "shli"    ? Op::BvShl
          : name == "shrui" ? Op::BvLShr
                            : Op::BvAShr;
  Term result = context.make(op, {a, b});
  for (auto [isSet, back] : {std::pair(flags.noSignedWrap, Op::BvAShr),
                             std::pair(flags.noUnsignedWrap, Op::BvLShr),
                             std::pair(flags.exact, Op::BvShl)})
    if (isSet)
      meaning.notPoison.push_back(
          context.equal(context.make(back, {result, b}), a));
  return result;
}

Term Interpreter::onBits(StringRef name, Term a, Term b) {
  auto op = llvm::StringSwitch<std::optional<Op>>(name)
                .Case("andi", Op::BvAnd)
                .Case("ori", Op::BvOr)
                .Case("xori", Op::BvXor)
                .Cases({"slt", "sgt", "minsi", "maxsi"}, Op::BvSlt)
                .Cases({"ult", "ugt", "minui", "maxui"}, Op::BvUlt)
                .Cases({"sle", "sge"}, Op::BvSle)
                .Cases({"ule", "uge"}, Op::BvUle)
                .Default(std::nullopt);
  if (op) {
    if (name[1] == 'g' || name.starts_with("max"))
      return name[0] == 'm' ? choose(context.make(*op, {b, a}), a, b)
                            : context.make(*op, {b, a});
    Term result = context.make(*op, {a, b});
    return name.starts_with("min") ? choose(result, a, b) : result;
  }
  if (name == "addi" || name == "subi" || name == "muli")
    return ringOp(name, a, b);
  if (name.contains("div") || name.starts_with("rem"))
    return divideBits(name, a, b);
  if (name.starts_with("sh"))
    return shift(name, a, b);

  // These have a second result.
  if (name == "addui_extended") {
    Term sum = context.make(Op::BvAdd, {a, b});
    meaning.results.push_back(context.make(Op::BvUlt, {sum, a}));
    return sum;
  }
  if (name != "mulsi_extended" && name != "mului_extended")
    return nullptr;
  unsigned width = a->sort->width;
  bool isSigned = name == "mulsi_extended";
  Term product = context.make(Op::BvMul, {extend(a, 2 * width, isSigned),
                                          extend(b, 2 * width, isSigned)});
  meaning.results.push_back(context.extract(width, width, product));
  return context.extract(0, width, product);
}

Term Interpreter::resize(StringRef name, Term a, Sort sort) {
  bool isSigned = name != "extui" && name != "index_castui";
  if (isSigned && name != "extsi" && name != "index_cast" && name != "trunci")
    return nullptr;
  if (a->sort->isInt())
    return isSigned && sort->isInt() ? a : nullptr;
  if (sort->isInt())
    return choose(isZero(a), context.integer(0),
                  context.integer(isSigned ? -1 : 1));
  unsigned width = sort->isBool() ? 1 : sort->width;
  if (width >= a->sort->width)
    return extend(a, width, isSigned);
  Term result = context.extract(0, width, a);
  for (bool keepsSign : {true, false})
    if (keepsSign ? flags.noSignedWrap : flags.noUnsignedWrap)
      meaning.notPoison.push_back(
          context.equal(extend(result, a->sort->width, keepsSign), a));
  return result;
}

ArithMeaning functional::applyArith(Context &context, StringRef name,
                                    ArrayRef<Term> args, Sort sort,
                                    ArithFlags flags) {
  Interpreter interpreter(context, flags);
  Term result = interpreter.onAnySort(name, args);
  auto operand = [&](unsigned i) {
    return args[i]->sort->isBool()
               ? castTo(context, args[i], context.bitVecSort(1))
               : args[i];
  };
  if (!result && args.size() == 1)
    result = interpreter.resize(name, operand(0), sort);
  else if (!result && args[0]->sort->isInt())
    result = interpreter.onIntegers(name, args[0], args[1]);
  else if (!result)
    result = interpreter.onBits(name, operand(0), operand(1));
  if (!result)
    return {};
  ArithMeaning meaning = std::move(interpreter.meaning);
  meaning.results.insert(meaning.results.begin(), result);
  for (Term &each : meaning.results)
    if (sort->isBool())
      each = castTo(context, each, sort);
  return meaning;
}

Term functional::castTo(Context &context, Term term, Sort sort) {
  if (term->sort == sort)
    return term;
  Term zero = context.bitVec(Integer(0), 1);
  Term one = context.bitVec(Integer(1), 1);
  if (term->sort->isBool() && sort == one->sort)
    return context.make(Op::Ite, {term, one, zero});
  if (term->sort == one->sort && sort->isBool())
    return context.equal(term, one);
  if (term->sort->isInt() && sort->kind == SortKind::BitVec)
    return context.intToBv(sort->width, term);
  if (term->sort->kind != SortKind::BitVec || !sort->isInt())
    return nullptr;
  unsigned width = term->sort->width;
  Term modulus =
      context.integer(fromBits(llvm::APInt::getOneBitSet(width + 1, width)));
  Term number = context.make(Op::BvToInt, term);
  return context.make(
      Op::Ite,
      {context.make(Op::BvSlt, {term, context.bitVec(Integer(0), width)}),
       context.make(Op::Sub, {number, modulus}), number});
}
