//===- Types.h - Declared and inferred types of a program -------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_PROLOG_TYPES_H
#define CHC_LIB_FRONTEND_PROLOG_TYPES_H

#include "Parser.h"
#include "chc/Frontend/SMTLIB/Signature.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace chc::prolog {

struct Type;

/// A `:- type` declaration, or a set of constructors that have none.
struct Datatype {
  /// Its name in the signature.
  StringRef name;
  Location location;
  /// Of a declaration: the type with its parameters, and the alternatives.
  const Node *head = nullptr;
  SmallVector<const Node *> constructors;
};

/// A constructor, its tester or one of its selectors.
struct Symbol {
  enum class Kind : uint8_t { Constructor, Tester, Selector };
  Kind kind = Kind::Constructor;
  /// Null if the constructor is not declared, until its type is known.
  const Datatype *datatype = nullptr;
  unsigned constructor = 0;
  unsigned field = 0;
  /// The declaration of the constructor, or its first use.
  const Node *node = nullptr;
  /// Of a constructor that is not declared: its fields, then its result.
  SmallVector<Type *, 0> types;
  /// Whether its name was declared between quotes.
  bool quoted = false;
};

/// A node of a union-find structure.
struct Type {
  enum class Kind : uint8_t {
    Open,
    /// `int` or `bool`, like 0 and 1.
    Bit,
    Int,
    Bool,
    Declared,
    /// Has constructors that are not declared.
    Inferred
  };
  Kind kind = Kind::Open;
  Type *parent = nullptr;
  Datatype *datatype = nullptr;
  SmallVector<Type *, 1> args;
  Sort sort = nullptr;
};

/// Types are first declared, then unified, and at last turned into sorts. All
/// faults go to `fail`.
class Types {
public:
  using Parameters = llvm::SmallDenseMap<StringRef, Type *>;

  Types(Context &context, FirstError &fail)
      : context(context), fail(fail), signature(context) {}

  /// Takes the operands of all `:- type` directives, and adds lists and pairs.
  void declare(ArrayRef<const Node *> declarations);
  Type *make(Type::Kind kind);
  /// Reads a type. Its variables are looked up in, or added to, `parameters`.
  Type *read(const Node &node, Parameters &parameters);
  /// Reports at `location` if a term of type `actual` cannot be `expected`.
  void unify(Type *actual, Type *expected, Location location);

  ArrayRef<Symbol *> symbolsOf(const Node &node) const;
  /// The one symbol for all uses of an undeclared constructor.
  Symbol *inferConstructor(const Node &node);
  /// Those of the arguments of one use of `symbol`, then that of its result.
  SmallVector<Type *> typesOf(const Symbol &symbol);
  /// The declaration of `type`, if that is known by now.
  static const Datatype *datatypeOf(Type *type);

  /// Ends inference. What is still open becomes `int`.
  void finish();
  Sort sortOf(Type *type, Location location);
  /// The declared datatypes without parameters, and the inferred ones.
  std::vector<Sort> plainDatatypes() const {
    return signature.plainDatatypes();
  }

private:
  void declareHead(const Node &declaration);
  void declareConstructors(Datatype &datatype);
  StringRef uniqueName(StringRef wanted);
  bool merge(Type *a, Type *b);
  SExpr list(ArrayRef<SExpr> items, Location location);
  SExpr write(Type *type, Location location, unsigned &budget);
  SExpr writeConstructor(const Node &node, ArrayRef<Type *> fields);
  SExpr writeDeclared(const Datatype &datatype);

  Context &context;
  FirstError &fail;
  Signature signature;
  llvm::BumpPtrAllocator allocator;
  std::deque<Type> types;
  std::deque<Datatype> datatypes;
  std::deque<Symbol> symbols;
  llvm::DenseMap<Functor, Datatype *> datatypeNamed;
  llvm::DenseMap<Functor, SmallVector<Symbol *, 1>> declaredSymbols;
  llvm::MapVector<Functor, Symbol *> inferredSymbols;
  llvm::StringSet<> names = {"Int", "Bool", "Array", "List", "_"};
  /// The names of the parameters of the declaration that is being written.
  llvm::DenseMap<Type *, StringRef> parameterNames;
};

} // namespace chc::prolog

#endif // CHC_LIB_FRONTEND_PROLOG_TYPES_H
