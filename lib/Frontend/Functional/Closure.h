//===- Closure.h - Values whose function parts are known --------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_FUNCTIONAL_CLOSURE_H
#define CHC_LIB_FRONTEND_FUNCTIONAL_CLOSURE_H

#include "Lambdas.h"

#include <memory>

namespace chc::functional {

struct Closure;

/// Data, which is a term, or code. Neither after an error.
struct Value {
  Term term = nullptr;
  std::shared_ptr<const Closure> closure = nullptr;
};

/// A function with what it has been given so far, or a polymorphic value that
/// is waiting for its types.
struct Closure {
  const Expr *code = nullptr;
  /// Null for an anonymous function.
  const Definition *definition = nullptr;
  /// The local recursive group of `definition`, which `captured` leaves out.
  const Group *siblings = nullptr;
  TypeValues types;
  std::vector<std::pair<const Binding *, Value>> captured;
  std::vector<Value> args;
};

/// A closure without its data. Those of one shape can share a function, which
/// takes the data as arguments.
struct Shape {
  /// Gives up, and says so, on closures that are nested very deeply.
  bool add(const Closure &closure, Lambdas &lambdas, Location use);

  std::vector<const void *> key;
  SmallVector<Term> data;
};

/// `closure` with other data, which is asked for in the order of `Shape`.
Closure replaceData(const Closure &closure,
                    llvm::function_ref<Term(Term, StringRef name)> replace);

/// The patterns of the directly nested functions that `code` starts with.
/// Returns what is left inside them.
const Expr &getParameters(const Expr &code,
                          SmallVectorImpl<const Pattern *> &params);

/// Calls `visit` for each use of a name in `expr`.
void forEachUse(const Expr &expr,
                llvm::function_ref<void(const Binding *)> visit);

/// The name of the function, with those of its function arguments.
std::string describe(const Closure &closure);

} // namespace chc::functional

#endif // CHC_LIB_FRONTEND_FUNCTIONAL_CLOSURE_H
