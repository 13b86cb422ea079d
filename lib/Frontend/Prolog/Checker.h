//===- Checker.h - Resolves the names and types of clauses ------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_PROLOG_CHECKER_H
#define CHC_LIB_FRONTEND_PROLOG_CHECKER_H

#include "Types.h"
#include "chc/Logic/Clause.h"
#include "llvm/ADT/DenseSet.h"

namespace chc::prolog {

struct PredicateInfo {
  SmallVector<Type *, 4> types;
  Location location;
  bool isCalled = false;
  bool isQuoted = false;
  std::optional<Mode> mode;
  Predicate predicate = nullptr;
};
using Predicates = llvm::MapVector<Functor, PredicateInfo>;

/// What a node of a clause stands for.
struct Meaning {
  enum class Kind : uint8_t {
    Variable,
    Number,
    True,
    False,
    Atom,
    /// A constructor, tester or selector.
    Symbol,
    /// `op` of the arguments.
    Operator,
    Disequation,
    /// A negated equation with a pattern such as `[_|_]`, on the side `side`.
    Pattern,
    /// `;`, of which operands may be `->`.
    Choice,
    /// `X:type` as a term, and `+X`.
    Operand,
    Minus,
    Minimum,
    Maximum,
    Quotient,
    Remainder
  };
  Kind kind = Kind::True;
  Op op = Op::Var;
  uint8_t side = 0;
  Type *type = nullptr;
  const Symbol *symbol = nullptr;
};

/// Gives each node of the clauses a meaning and a type.
class Checker {
public:
  Checker(Types &types, Predicates &predicates, FirstError &fail)
      : types(types), predicates(predicates), fail(fail),
        intType(types.make(Type::Kind::Int)),
        boolType(types.make(Type::Kind::Bool)) {}

  /// The head of a goal, and the body of a fact, are null.
  void checkClause(const Node *head, const Node *body);
  /// Chooses among the symbols that share a name, once all clauses are checked.
  void resolveOverloads();
  const Meaning &meaningOf(const Node &node) const {
    return meanings.at(&node);
  }

private:
  /// Whether a node stands where a goal does, or where data do.
  enum class Place : uint8_t { Goal, Term };
  struct Overload {
    const Node *node;
    SmallVector<Type *> types;
  };

  void check(const Node &node, Type *expected, Place place);
  Meaning checkCompound(const Node &node, Type *expected, Place place);
  std::optional<Meaning> checkConnective(const Node &node, Type *expected,
                                         Place place);
  std::optional<Meaning> checkOperator(const Node &node);
  Meaning checkEquation(const Node &node, bool isNegated, Type *operands);
  Meaning checkAtom(const Node &node);
  Meaning checkSymbol(const Node &node, ArrayRef<Symbol *> symbols,
                      Type *expected);
  bool resolve(const Overload &overload);
  bool looksLikeGoal(const Node &node) const;

  Types &types;
  Predicates &predicates;
  FirstError &fail;
  Type *intType;
  Type *boolType;
  llvm::DenseMap<const Node *, Meaning> meanings;
  Types::Parameters variables;
  /// The variables that stand in a constructor under a negation.
  std::vector<const Node *> matched;
  /// How many conditions around the current branch match each variable.
  llvm::DenseMap<StringRef, unsigned> guards;
  /// The variables that also stand outside negations and such branches.
  llvm::DenseSet<StringRef> anchored;
  std::vector<Overload> overloads;
  bool underNegation = false;
  bool insideTerm = false;
};

} // namespace chc::prolog

#endif // CHC_LIB_FRONTEND_PROLOG_CHECKER_H
