//===- Arithmetic.h - The meaning of arith's operations ---------*- C++ -*-===//
//
// `i1` is Boolean. A wider integer is a bit-vector, or an unbounded integer if
// the user has asked for that.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_LIB_CONVERSION_FUNCTOCHC_ARITHMETIC_H
#define CHC_LIB_CONVERSION_FUNCTOCHC_ARITHMETIC_H

#include "chc/Logic/Context.h"

namespace chc::functional {

struct ArithFlags {
  bool noSignedWrap = false;
  bool noUnsignedWrap = false;
  bool exact = false;
};

struct ArithMeaning {
  /// Empty if the operation is not supported on these sorts.
  SmallVector<Term, 2> results;
  /// Unless these all hold, the behaviour is undefined.
  SmallVector<Term, 2> defined;
  /// Unless these all hold, the result is poison.
  SmallVector<Term, 2> notPoison;
};

/// `name` has no dialect, and for `cmpi` it is the predicate. `sort` is that of
/// the first result.
ArithMeaning applyArith(Context &context, StringRef name, ArrayRef<Term> args,
                        Sort sort, ArithFlags flags = {});

/// `term` as a `sort`, keeping its signed value; null if there is no such cast.
Term castTo(Context &context, Term term, Sort sort);

} // namespace chc::functional

#endif // CHC_LIB_CONVERSION_FUNCTOCHC_ARITHMETIC_H
