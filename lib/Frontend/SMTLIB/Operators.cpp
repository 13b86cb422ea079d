//===- Operators.cpp - The operators of SMT-LIB's theories ----------------===//

#include "chc/Frontend/SMTLIB/Operators.h"
#include "chc/Frontend/SMTLIB/Signature.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

static bool isDigits(StringRef text) {
  return !text.empty() && llvm::all_of(text, llvm::isDigit);
}

static llvm::Expected<Term> readNumber(Context &context, StringRef digits,
                                       Location location) {
  std::optional<Integer> value =
      digits.size() > maxDigits ? std::nullopt : parseInteger(digits);
  if (!value)
    return makeError(location,
                     "this number has more digits than the limit of " +
                         llvm::Twine(maxDigits));
  return context.integer(*value);
}

llvm::Expected<Term> chc::readConstant(Context &context, const SExpr &expr) {
  auto badWidth = [&] {
    return makeError(expr.location,
                     "expected a width from 1 to " + llvm::Twine(maxBitWidth));
  };
  StringRef text = expr.text;
  switch (expr.kind) {
  case SExpr::Kind::Numeral:
    return readNumber(context, text, expr.location);
  case SExpr::Kind::Binary:
  case SExpr::Kind::Hexadecimal: {
    unsigned bitsPerDigit = expr.kind == SExpr::Kind::Binary ? 1 : 4;
    size_t width = text.size() * bitsPerDigit;
    if (width > maxBitWidth)
      return badWidth();
    return context.bitVec(fromBits(llvm::APInt(width, text, 1 << bitsPerDigit)),
                          width);
  }
  case SExpr::Kind::Decimal:
    return makeError(expr.location, "real numbers are not supported");
  case SExpr::Kind::String:
    return makeError(expr.location, "strings are not supported");
  case SExpr::Kind::Keyword:
    return makeError(expr.location, "expected a term");
  case SExpr::Kind::Symbol:
    if (text == "true" || text == "false")
      return context.boolean(text == "true");
    // Not standard, but Z3 reads it and some tools write it.
    if (!expr.quoted && text.starts_with("-") && isDigits(text.drop_front()))
      return readNumber(context, text, expr.location);
    return nullptr;
  case SExpr::Kind::List:
    break;
  }
  if (!expr.isCall("_") || expr.items.size() != 3)
    return nullptr;
  text = expr.items[1].text;
  if (!text.consume_front("bv") || !isDigits(text))
    return nullptr;
  unsigned width = readIndex(expr.items[2]).value_or(0);
  if (width == 0 || width > maxBitWidth)
    return badWidth();
  llvm::Expected<Term> number = readNumber(context, text, expr.location);
  if (!number)
    return number;
  return context.bitVec((*number)->value(), width);
}

/// The operator of `Op` that `name` means, also in Z3's and cvc5's spellings.
static std::optional<Op> plainOperator(StringRef name) {
  static const llvm::StringMap<Op> synonyms = {{"implies", Op::Implies},
                                               {"iff", Op::Eq},
                                               {"if", Op::Ite},
                                               {"bv2int", Op::BvToInt},
                                               {"ubv_to_int", Op::BvToInt},
                                               {"bvudiv_i", Op::BvUDiv},
                                               {"bvurem_i", Op::BvURem},
                                               {"bvsdiv_i", Op::BvSDiv},
                                               {"bvsrem_i", Op::BvSRem},
                                               {"bvsmod_i", Op::BvSMod}};
  if (std::optional<Op> op = operatorNamed(name))
    return op == Op::Size ? std::nullopt : op;
  auto found = synonyms.find(name);
  return found == synonyms.end() ? std::nullopt : std::optional(found->second);
}

static Term makeChecked(Context &context, Op op, ArrayRef<Term> args) {
  if (llvm::is_contained(args, nullptr) || !checkSorts(op, args))
    return nullptr;
  if (op == Op::Concat &&
      args[0]->sort->width + args[1]->sort->width > maxBitWidth)
    return nullptr;
  return context.make(op, args);
}

/// Joins `args` by an associative operator, in a tree of little depth.
static Term balance(Context &context, Op op, ArrayRef<Term> args) {
  if (args.size() == 1)
    return args[0];
  size_t half = (args.size() + 1) / 2;
  return makeChecked(context, op,
                     {balance(context, op, args.take_front(half)),
                      balance(context, op, args.drop_front(half))});
}

static Term applyPlain(Context &context, Op op, ArrayRef<Term> args) {
  if (args.empty() && (op == Op::And || op == Op::Or))
    return context.boolean(op == Op::And);
  if (args.size() == 1) {
    Term arg = args[0];
    if (op == Op::Sub && arg->is(Op::Int))
      return context.integer(-arg->value());
    if (op == Op::Sub)
      return makeChecked(context, Op::Mul, {context.integer(-1), arg});
    if (op == Op::And || op == Op::Or || op == Op::Add || op == Op::Mul)
      return checkSorts(op, {arg, arg}) ? arg : nullptr;
  }
  if (args.size() <= 2)
    return makeChecked(context, op, args);

  SmallVector<Term> links;
  switch (op) {
  case Op::Eq:
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
    for (auto [a, b] : llvm::zip(args, args.drop_front()))
      links.push_back(makeChecked(context, op, {a, b}));
    return makeChecked(context, Op::And, links);
  case Op::Implies:
    return makeChecked(
        context, op,
        {makeChecked(context, Op::And, args.drop_back()), args.back()});
  case Op::Sub:
    return makeChecked(
        context, op,
        {args[0], makeChecked(context, Op::Add, args.drop_front())});
  case Op::Div: {
    Term quotient = args[0];
    for (Term divisor : args.drop_front())
      quotient = makeChecked(context, op, {quotient, divisor});
    return quotient;
  }
  case Op::Xor:
  case Op::BvAnd:
  case Op::BvOr:
  case Op::BvXor:
  case Op::BvAdd:
  case Op::BvMul:
  case Op::Concat:
    return balance(context, op, args);
  default:
    return makeChecked(context, op, args);
  }
}

namespace {
/// Builds the bit-vector operators that `Op` lacks, from well-sorted arguments.
struct Bits {
  Context &context;

  Term make(Op op, Term a) const { return context.make(op, a); }
  Term make(Op op, Term a, Term b) const { return context.make(op, {a, b}); }
  Term choose(Term condition, Term a, Term b) const {
    return context.make(Op::Ite, {condition, a, b});
  }
  Term constant(int64_t value, unsigned width) const {
    return context.bitVec(Integer(value), width);
  }
  Term isEqual(Term a, int64_t value) const {
    return context.equal(a, constant(value, a->sort->width));
  }
  Term toBit(Term condition) const {
    return choose(condition, constant(1, 1), constant(0, 1));
  }
  Term isNegative(Term a) const {
    return make(Op::BvSlt, a, constant(0, a->sort->width));
  }
  Term subtract(Term a, Term b) const {
    return make(Op::BvAdd, a, make(Op::BvNeg, b));
  }
  Term extend(Term a, unsigned count, bool isSigned) const {
    if (count == 0)
      return a;
    Term zeros = constant(0, count);
    return make(Op::Concat,
                isSigned ? choose(isNegative(a), constant(-1, count), zeros)
                         : zeros,
                a);
  }
  Term repeat(Term a, unsigned count) const {
    if (count == 1)
      return a;
    Term half = repeat(a, count / 2);
    Term twice = make(Op::Concat, half, half);
    return count % 2 == 0 ? twice : make(Op::Concat, twice, a);
  }
  Term rotateLeft(Term a, unsigned count) const {
    unsigned width = a->sort->width;
    count %= width;
    if (count == 0)
      return a;
    return make(Op::Concat, context.extract(0, width - count, a),
                context.extract(width - count, count, a));
  }
  /// Whether `operation` gives another result at twice the width.
  Term overflows(Term a, Term b, bool isSigned,
                 llvm::function_ref<Term(Term, Term)> operation) const {
    auto widen = [&](Term t) { return extend(t, t->sort->width, isSigned); };
    return make(Op::Distinct, widen(operation(a, b)),
                operation(widen(a), widen(b)));
  }
  Term overflows(Term a, Term b, bool isSigned, Op op) const {
    return overflows(a, b, isSigned,
                     [&](Term x, Term y) { return make(op, x, y); });
  }
  Term isMinimum(Term a) const {
    return make(Op::And, isNegative(a), isNegative(make(Op::BvNeg, a)));
  }
};

/// The arguments are bit-vectors of one width; a unary operator gets its twice.
struct Derived {
  unsigned arity;
  Term (*build)(Bits, Term, Term);
};
} // namespace

static const llvm::StringMap<Derived> &derivedOperators() {
  using B = Bits;
  using T = Term;
  // clang-format off
  static const llvm::StringMap<Derived> table = {
    {"bvsub", {2, [](B m, T a, T b) { return m.subtract(a, b); }}},
    {"bvugt", {2, [](B m, T a, T b) { return m.make(Op::BvUlt, b, a); }}},
    {"bvuge", {2, [](B m, T a, T b) { return m.make(Op::BvUle, b, a); }}},
    {"bvsgt", {2, [](B m, T a, T b) { return m.make(Op::BvSlt, b, a); }}},
    {"bvsge", {2, [](B m, T a, T b) { return m.make(Op::BvSle, b, a); }}},
    {"bvnand", {2, [](B m, T a, T b) {
      return m.make(Op::BvNot, m.make(Op::BvAnd, a, b)); }}},
    {"bvnor", {2, [](B m, T a, T b) {
      return m.make(Op::BvNot, m.make(Op::BvOr, a, b)); }}},
    {"bvxnor", {2, [](B m, T a, T b) {
      return m.make(Op::BvNot, m.make(Op::BvXor, a, b)); }}},
    {"bvcomp", {2, [](B m, T a, T b) { return m.toBit(m.make(Op::Eq, a, b)); }}},
    {"bvredand", {1, [](B m, T a, T) { return m.toBit(m.isEqual(a, -1)); }}},
    {"bvredor", {1, [](B m, T a, T) {
      return m.toBit(m.make(Op::Not, m.isEqual(a, 0))); }}},
    {"bvnego", {1, [](B m, T a, T) { return m.isMinimum(a); }}},
    {"bvuaddo", {2, [](B m, T a, T b) {
      return m.overflows(a, b, false, Op::BvAdd); }}},
    {"bvsaddo", {2, [](B m, T a, T b) {
      return m.overflows(a, b, true, Op::BvAdd); }}},
    {"bvumulo", {2, [](B m, T a, T b) {
      return m.overflows(a, b, false, Op::BvMul); }}},
    {"bvsmulo", {2, [](B m, T a, T b) {
      return m.overflows(a, b, true, Op::BvMul); }}},
    {"bvusubo", {2, [](B m, T a, T b) { return m.make(Op::BvUlt, a, b); }}},
    {"bvssubo", {2, [](B m, T a, T b) {
      return m.overflows(a, b, true, [&](T x, T y) { return m.subtract(x, y); });
    }}},
    {"bvsdivo", {2, [](B m, T a, T b) {
      return m.make(Op::And, m.isMinimum(a), m.isEqual(b, -1)); }}},
    {"sbv_to_int", {1, [](B m, T a, T) {
      T below = m.make(Op::Sub, m.context.integer(0),
                       m.make(Op::BvToInt, m.make(Op::BvNeg, a)));
      return m.choose(m.isNegative(a), below, m.make(Op::BvToInt, a)); }}}};
  // clang-format on
  return table;
}

static Term applyIndexed(Context &context, StringRef name,
                         ArrayRef<unsigned> indices, Term arg) {
  unsigned n = indices[0];
  if (name == "divisible") {
    if (n == 0 || !arg->sort->isInt())
      return nullptr;
    return context.equal(context.make(Op::Mod, {arg, context.integer(n)}),
                         context.integer(0));
  }
  if (name == "int2bv" || name == "int_to_bv")
    return arg->sort->isInt() && n != 0 && n <= maxBitWidth
               ? context.intToBv(n, arg)
               : nullptr;
  if (arg->sort->kind != SortKind::BitVec)
    return nullptr;
  Bits bits{context};
  uint64_t width = arg->sort->width;
  if (name == "extract")
    return n < width && indices[1] <= n
               ? context.extract(indices[1], n - indices[1] + 1, arg)
               : nullptr;
  if (name == "repeat")
    return n != 0 && n * width <= maxBitWidth ? bits.repeat(arg, n) : nullptr;
  if (name.starts_with("rotate"))
    return bits.rotateLeft(arg, name == "rotate_left" ? n : width - n % width);
  return n + width <= maxBitWidth ? bits.extend(arg, n, name == "sign_extend")
                                  : nullptr;
}

bool chc::isOperator(StringRef name, size_t numIndices) {
  if (numIndices == 0)
    return plainOperator(name) || derivedOperators().contains(name) ||
           name == "rem";
  if (numIndices == 1)
    return llvm::is_contained({"divisible", "int2bv", "int_to_bv", "repeat",
                               "rotate_left", "rotate_right", "zero_extend",
                               "sign_extend"},
                              name);
  return numIndices == 2 && name == "extract";
}

Term chc::applyOperator(Context &context, StringRef name,
                        ArrayRef<unsigned> indices, ArrayRef<Term> args) {
  if (!indices.empty())
    return isOperator(name, indices.size()) && args.size() == 1
               ? applyIndexed(context, name, indices, args[0])
               : nullptr;
  if (std::optional<Op> op = plainOperator(name))
    return applyPlain(context, *op, args);
  if (name == "rem" && checkSorts(Op::Mod, args)) {
    // Z3's remainder has the sign of the divisor.
    Term remainder = context.make(Op::Mod, args);
    return context.make(Op::Ite,
                        {context.make(Op::Ge, {args[1], context.integer(0)}),
                         remainder, applyPlain(context, Op::Sub, remainder)});
  }
  Derived derived = derivedOperators().lookup(name);
  if (!derived.build || args.size() != derived.arity ||
      !checkSorts(Op::BvAdd, {args.front(), args.back()}))
    return nullptr;
  return derived.build(Bits{context}, args.front(), args.back());
}
