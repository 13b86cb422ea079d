//===- Term.h - Sorts and hash-consed terms ---------------------*- C++ -*-===//

#ifndef CHC_LOGIC_TERM_H
#define CHC_LOGIC_TERM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DynamicAPInt.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <optional>

namespace chc {

using llvm::ArrayRef;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;

using Integer = llvm::DynamicAPInt;

/// The value of `value` if it fits in 63 bits.
inline std::optional<int64_t> toSmall(const Integer &value) {
  constexpr int64_t limit = int64_t(1) << 62;
  if (value > limit || value < -limit)
    return std::nullopt;
  return static_cast<int64_t>(value);
}

/// Reads decimal digits, with an optional leading minus sign.
std::optional<Integer> parseInteger(StringRef text);

/// The low `width` bits of `value` in two's complement.
llvm::APInt toBits(const Integer &value, unsigned width);
/// `bits` read as an unsigned number.
Integer fromBits(const llvm::APInt &bits);

struct SortNode;
struct TermNode;
/// Sorts and terms are unique in their context: compare them as pointers.
using Sort = const SortNode *;
using Term = const TermNode *;

struct Field {
  StringRef name;
  Sort sort;
};

/// Names are the user's and need not be unique: the instances of a parametric
/// datatype share them.
struct Constructor {
  StringRef name;
  Sort sort;
  /// The position among the constructors of `sort`.
  unsigned index;
  SmallVector<Field, 2> fields;
};

enum class SortKind : uint8_t { Bool, Int, BitVec, Array, Datatype };

struct SortNode {
  SortKind kind = SortKind::Bool;
  /// Of a bit-vector.
  unsigned width = 0;
  /// Of an array.
  Sort index = nullptr;
  Sort element = nullptr;
  /// Of a datatype.
  StringRef name;
  SmallVector<const Constructor *, 2> constructors;
  /// Datatypes that contain each other share a component other than 0.
  unsigned component = 0;
  /// Whether a value may hold an array, and so have several spellings.
  bool holdsArray = false;
  /// A smallest value of the sort.
  Term someValue = nullptr;

  bool isBool() const { return kind == SortKind::Bool; }
  bool isInt() const { return kind == SortKind::Int; }
  bool isDatatype() const { return kind == SortKind::Datatype; }
  bool isRecursive() const { return component != 0; }
  /// Integers, Booleans, bit-vectors and arrays of them.
  bool isBasic() const {
    if (kind == SortKind::Array)
      return index->isBasic() && element->isBasic();
    return !isDatatype();
  }
};

/// Operators mean what they mean in SMT-LIB. `And`, `Or`, `Add`, `Mul` and
/// `Distinct` take two or more arguments; the others take their usual number.
enum class Op : uint8_t {
  Var,
  Bool,
  Int,
  BitVec,
  Not,
  And,
  Or,
  Implies,
  Xor,
  Eq,
  Distinct,
  Ite,
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  Abs,
  Le,
  Lt,
  Ge,
  Gt,
  Construct,
  Select,
  Test,
  /// 0 for a constructor without fields; otherwise 1 plus the sizes of the
  /// fields in the same recursive component. The length of a list, the nodes
  /// of a tree. Proofs use it; no front end makes it.
  Size,
  Read,
  Write,
  ConstArray,
  BvNot,
  BvNeg,
  BvAnd,
  BvOr,
  BvXor,
  BvAdd,
  BvMul,
  BvUDiv,
  BvURem,
  BvSDiv,
  BvSRem,
  BvSMod,
  BvShl,
  BvLShr,
  BvAShr,
  BvUlt,
  BvUle,
  BvSlt,
  BvSle,
  Concat,
  Extract,
  /// Reads a bit-vector as an unsigned number.
  BvToInt,
  IntToBv,
};

/// Terms are DAGs, and their tree form may be exponentially larger: a
/// traversal of a term with a large `weight` must remember what it has seen.
struct TermNode {
  Op op;
  /// Whether the term is a constant, or built of constants by `Construct`,
  /// `ConstArray` and `Write`.
  bool isValue;
  /// The number of nodes of the tree form, saturating.
  uint16_t weight;
  /// The number of a variable, the field of `Select`, the low bit of
  /// `Extract`, or 0 and 1 for the Boolean constants.
  unsigned index;
  unsigned numArgs;
  /// Depends on the structure alone, so it is the same in every run.
  uint32_t hash;
  /// Bit `i % 64` is set for each variable `i` of the term.
  uint64_t varMask;
  Sort sort;
  union {
    /// Of `Construct`, `Select` and `Test`.
    const Constructor *constructor;
    /// Of `Int`, and of `BitVec` as an unsigned number.
    const Integer *number;
  };
  /// The cache of `simplify`.
  mutable Term normal;

  ArrayRef<Term> args() const {
    return {reinterpret_cast<const Term *>(this + 1), numArgs};
  }
  Term arg(unsigned i) const { return args()[i]; }
  const Integer &value() const { return *number; }

  bool is(Op other) const { return op == other; }
  bool isVar() const { return op == Op::Var; }
  bool isGround() const { return varMask == 0; }
  bool isTrue() const { return op == Op::Bool && index == 1; }
  bool isFalse() const { return op == Op::Bool && index == 0; }
};

/// A total order on terms that depends on their structure alone.
bool precedes(Term a, Term b);

/// Calls `visit` on the subterms of `term`, parents first; a shared subterm
/// may be visited only once. Arguments are skipped if `visit` returns false.
void walk(Term term, llvm::function_ref<bool(Term)> visit);

/// Whether `part` is `term` or occurs in it.
bool occursIn(Term part, Term term);

/// Whether `part` lies strictly below `term`, under constructors only.
bool isProperSubterm(Term part, Term term);

/// Whether some subterm has the operator `op`.
bool containsOp(Term term, Op op);

/// Appends the variables of `term` that `vars` does not hold yet.
void collectVars(Term term, SmallVectorImpl<Term> &vars);

} // namespace chc

#endif // CHC_LOGIC_TERM_H
