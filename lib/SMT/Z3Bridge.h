//===- Z3Bridge.h - Terms to and from Z3 ------------------------*- C++ -*-===//

#ifndef CHC_LIB_SMT_Z3BRIDGE_H
#define CHC_LIB_SMT_Z3BRIDGE_H

#include "chc/Logic/Context.h"

#include <z3.h>

namespace chc::smt {

/// Owns a Z3 context, whose expressions live as long as it does. Z3 sees no
/// name of the user's. `Size` is an uninterpreted function there.
class Z3Bridge {
public:
  explicit Z3Bridge(Context &context);
  Z3Bridge(const Z3Bridge &) = delete;
  Z3Bridge &operator=(const Z3Bridge &) = delete;
  ~Z3Bridge() { Z3_del_context(z3); }

  Z3_context get() const { return z3; }
  Z3_symbol symbol(const char *name) const {
    return Z3_mk_string_symbol(z3, name);
  }
  Z3_symbol freshSymbol();

  Z3_sort toZ3(Sort sort);
  /// Variables become constants.
  Z3_ast toZ3(Term term);
  /// Null if `ast` has a quantifier, or something else that terms cannot say.
  Term fromZ3(Z3_ast ast);

private:
  struct ConstructorDecls {
    Z3_func_decl make = nullptr;
    Z3_func_decl test = nullptr;
    SmallVector<Z3_func_decl, 2> fields;
  };
  struct Meaning {
    const Constructor *constructor;
    unsigned field;
  };

  void declareDatatypes(Sort first);
  Z3_ast build(Term term, ArrayRef<Z3_ast> args);
  Sort fromZ3(Z3_sort sort);
  Term read(Z3_ast ast);
  Term readApplication(Z3_func_decl decl, Sort sort,
                       SmallVectorImpl<Term> &args);
  Term readBitVector(Z3_func_decl decl, Sort sort, ArrayRef<Term> args);

  Context &context;
  Z3_context z3;
  unsigned numSymbols = 0;
  llvm::DenseMap<Sort, Z3_sort> sorts;
  llvm::DenseMap<Z3_sort, Sort> datatypes;
  llvm::DenseMap<const Constructor *, ConstructorDecls> constructors;
  llvm::DenseMap<Z3_func_decl, Meaning> meanings;
  llvm::DenseMap<Term, Z3_ast> written;
  llvm::DenseMap<Z3_ast, Term> terms;
};

} // namespace chc::smt

#endif // CHC_LIB_SMT_Z3BRIDGE_H
