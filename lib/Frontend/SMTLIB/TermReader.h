//===- TermReader.h - Reads and checks SMT-LIB terms ------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_SMTLIB_TERMREADER_H
#define CHC_LIB_FRONTEND_SMTLIB_TERMREADER_H

#include "chc/Frontend/Formula.h"
#include "chc/Frontend/SMTLIB/Signature.h"

namespace chc {

/// A predicate, a `define-fun`, or a `declare-var`, which is neither.
struct Function {
  SmallVector<Sort, 4> sorts;
  Sort result = nullptr;
  Predicate predicate = nullptr;
  /// Of a definition. Its body is read again for each new list of arguments.
  ArrayRef<SExpr> parameters;
  const SExpr *body = nullptr;
  /// How many functions and sorts were declared earlier. A body sees only
  /// those.
  size_t functionsBefore = SIZE_MAX;
  size_t sortsBefore = SIZE_MAX;
};
using Functions = llvm::StringMap<SmallVector<Function, 1>>;

/// Reads the terms of one command into `formula`.
class TermReader {
public:
  TermReader(Context &context, Signature &signature, const Functions &functions,
             Formula &formula)
      : context(context), signature(signature), functions(functions),
        formula(formula) {}

  /// Only a rule or a query may use the variables of `declare-var`.
  llvm::Expected<Term> readFormula(const SExpr &expr, bool isRuleOrQuery);
  /// Reads `((name sort)...)`.
  llvm::Expected<SmallVector<Sort, 4>> readSortedNames(const SExpr &list);
  /// Checks the body of `definition`, without expanding those that it calls.
  llvm::Error check(const Function &definition);

private:
  /// A term with a bound on its depth, which names hide from the parser.
  struct Value {
    Term term = nullptr;
    unsigned height = 0;
  };
  struct Call {
    const SExpr &expr;
    StringRef name;
    ArrayRef<SExpr> operands;
    /// The sort that `as` demands, and the one that the context expects.
    Sort demanded = nullptr;
    Sort expected = nullptr;
    /// Null for a constructor that waits for the others to tell its sort.
    SmallVector<Term, 4> args;
  };

  Term read(const SExpr &expr, Sort expected = nullptr);
  Term readAs(const SExpr &expr, Sort sort);
  Sort readSort(const SExpr &expr);
  Term use(Value value, Location location);
  Value measure(llvm::function_ref<Term()> reader);
  bool checkBinders(const SExpr &list, StringRef form);
  Term readUnder(ArrayRef<std::pair<StringRef, Value>> bindings,
                 const SExpr &body, Sort expected);
  Term readList(const SExpr &expr, Sort expected);
  Term readLet(const SExpr &expr, Sort expected);
  Term readQuantifier(const SExpr &expr);
  Term readMatch(const SExpr &expr, Sort expected);
  Term readCase(const SExpr &expr, Value subject, Sort expected,
                const Constructor *&constructor);
  Term readIndexed(const SExpr &expr);
  Term readTest(StringRef name, const SExpr &expr);
  Term readCall(const SExpr &expr, const SExpr &head, Sort expected);
  bool needsSort(const SExpr &expr) const;
  Sort expectedSort(const Call &call, unsigned position) const;
  Term applyDeclared(Call &call);
  Term applyFunction(const Function &function, Call &call);
  Term applyBuiltIn(Call &call);
  bool completeArgs(Call &call, ArrayRef<Sort> sorts);
  bool fits(const Call &call, ArrayRef<Sort> sorts, Sort result) const;
  Term expand(const Function &definition, ArrayRef<Term> args,
              unsigned argHeight);
  Term refuse(const Call &call);

  Context &context;
  Signature &signature;
  const Functions &functions;
  Formula &formula;
  FirstError fail;
  llvm::DenseMap<StringRef, SmallVector<Value, 1>> locals;
  std::map<std::pair<const Function *, SmallVector<Term, 4>>, Value> calls;
  /// The definition whose body is being read.
  const Function *current = nullptr;
  bool onlyChecking = false;
  bool allowsDeclaredVars = false;
  /// The nesting of `read`, and the greatest height of a term read of late.
  unsigned depth = 0;
  unsigned height = 0;
};

} // namespace chc

#endif // CHC_LIB_FRONTEND_SMTLIB_TERMREADER_H
