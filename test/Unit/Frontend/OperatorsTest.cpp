//===- OperatorsTest.cpp - Tests of derived bit-vector operators ----------===//

#include "chc/Frontend/SMTLIB/Operators.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/APInt.h"
#include "gtest/gtest.h"

using namespace chc;
using llvm::APInt;

TEST(Operators, AgreeWithAPIntOnAllThreeBitValues) {
  Context context;
  auto bits = [&](const APInt &v) {
    return context.bitVec(fromBits(v), v.getBitWidth());
  };
  for (unsigned both = 0; both < 64; ++both) {
    APInt a(3, both / 8);
    APInt b(3, both % 8);
    auto binary = [&](StringRef name, Term expected) {
      EXPECT_EQ(simplify(context,
                         applyOperator(context, name, {}, {bits(a), bits(b)})),
                expected)
          << name.str() << ' ' << both;
    };
    auto unary = [&](StringRef name, ArrayRef<unsigned> indices,
                     Term expected) {
      EXPECT_EQ(
          simplify(context, applyOperator(context, name, indices, bits(a))),
          expected)
          << name.str() << ' ' << both;
    };
    auto overflows = [&](APInt (APInt::*operation)(const APInt &, bool &)
                             const) {
      bool overflow = false;
      std::ignore = (a.*operation)(b, overflow);
      return context.boolean(overflow);
    };
    binary("bvsub", bits(a - b));
    binary("bvnand", bits(~(a & b)));
    binary("bvnor", bits(~(a | b)));
    binary("bvxnor", bits(~(a ^ b)));
    binary("bvcomp", bits(APInt(1, a == b)));
    binary("bvugt", context.boolean(a.ugt(b)));
    binary("bvuge", context.boolean(a.uge(b)));
    binary("bvsgt", context.boolean(a.sgt(b)));
    binary("bvsge", context.boolean(a.sge(b)));
    binary("bvuaddo", overflows(&APInt::uadd_ov));
    binary("bvsaddo", overflows(&APInt::sadd_ov));
    binary("bvusubo", overflows(&APInt::usub_ov));
    binary("bvssubo", overflows(&APInt::ssub_ov));
    binary("bvumulo", overflows(&APInt::umul_ov));
    binary("bvsmulo", overflows(&APInt::smul_ov));
    binary("bvsdivo", context.boolean(a.isMinSignedValue() && b.isAllOnes()));
    unary("bvnego", {}, context.boolean(a.isMinSignedValue()));
    unary("bvredand", {}, bits(APInt(1, a.isAllOnes())));
    unary("bvredor", {}, bits(APInt(1, !a.isZero())));
    unary("sbv_to_int", {}, context.integer(a.getSExtValue()));
    unsigned n = both % 8;
    unary("zero_extend", n, bits(a.zext(3 + n)));
    unary("sign_extend", n, bits(a.sext(3 + n)));
    unary("rotate_left", n, bits(a.rotl(n)));
    unary("rotate_right", n, bits(a.rotr(n)));
    unary("repeat", n + 1, bits(APInt::getSplat(3 * (n + 1), a)));
  }
}
