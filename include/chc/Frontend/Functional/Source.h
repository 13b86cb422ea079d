//===- Source.h - Polymorphic, higher-order functions -----------*- C++ -*-===//
//
// The small ML into which OCaml and SMT-LIB's functions are parsed. It is
// typed by `inferTypes` and made first-order by `specialize`.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_FRONTEND_FUNCTIONAL_SOURCE_H
#define CHC_FRONTEND_FUNCTIONAL_SOURCE_H

#include "chc/Frontend/Input.h"
#include "chc/Program/Program.h"

#include <string>

namespace chc::functional {

/// Expressions, patterns and types nested deeper than this are refused.
inline constexpr unsigned maxNesting = 25000;

struct TypeDecl;
struct Expr;

struct Type {
  enum class Kind : uint8_t {
    /// To be inferred.
    Unknown,
    /// Declared by the user, and equal to itself only.
    Parameter,
    Named
  };

  Kind kind = Kind::Unknown;
  /// Of an unknown: the nesting of the outermost definition that mentions it.
  unsigned level = 0;
  /// If set, this type stands for that one.
  Type *link = nullptr;
  /// Of a parameter.
  StringRef name;
  const TypeDecl *decl = nullptr;
  SmallVector<Type *, 2> args;
};

struct FieldDecl {
  StringRef name;
  Type *type;
};

struct ConstructorDecl {
  StringRef name;
  const TypeDecl *owner = nullptr;
  unsigned index = 0;
  SmallVector<FieldDecl, 2> fields;
};

struct TypeDecl {
  enum class Kind : uint8_t {
    Int,
    Bool,
    /// From its first argument to its second.
    Function,
    Tuple,
    Data,
    /// Stands for `alias`.
    Alias,
    /// Any type at all. Its values are represented by integers.
    Opaque
  };

  Kind kind = Kind::Data;
  StringRef name;
  Location location;
  SmallVector<Type *, 1> params;
  std::deque<ConstructorDecl> constructors;
  Type *alias = nullptr;

  ConstructorDecl &addConstructor(StringRef constructorName);
};

struct Group;

/// What a name refers to.
struct Binding {
  StringRef name;
  Type *type = nullptr;
  /// The variables of `type` that each use replaces.
  SmallVector<Type *, 1> generics;
  /// Set if the name is defined at the top level.
  const Group *global = nullptr;
  /// The position of its definition in `global`.
  unsigned position = 0;
  /// Of a local definition: whether its value is computed at each use instead.
  bool isDelayed = false;
};

struct Pattern {
  enum class Kind : uint8_t {
    Any,
    /// Names what its one part matches.
    Bind,
    Literal,
    Construct,
    /// Either of two parts, which bind the same names.
    Or
  };

  Kind kind = Kind::Any;
  Location location;
  Binding *binding = nullptr;
  Term literal = nullptr;
  const ConstructorDecl *constructor = nullptr;
  SmallVector<Pattern *, 2> parts;
  SmallVector<Type *, 1> annotations;

  bool isVariable() const {
    return kind == Kind::Bind && parts[0]->kind == Kind::Any;
  }
};

struct Definition {
  Pattern *pattern = nullptr;
  Expr *value = nullptr;
  /// Whether `specialize` expands calls instead of making a function.
  bool isInline = false;
};

/// Definitions that are made at once. Those of a recursive or top-level group
/// define variables.
struct Group {
  bool isRecursive = false;
  std::vector<Definition> definitions;
};

struct Case {
  Pattern *pattern = nullptr;
  /// May be null.
  Expr *guard = nullptr;
  Expr *body = nullptr;
};

/// Whether some case applies to every value, judging by the outermost
/// constructors alone.
bool isPlainlyExhaustive(ArrayRef<Case> cases);

/// Evaluation is by value. A match in which no case applies does not return.
struct Expr {
  enum class Kind : uint8_t {
    Literal,
    Variable,
    /// `operands[0]` applied to the others.
    Apply,
    /// Has one case, without a guard.
    Lambda,
    Construct,
    /// The field `field` of `constructor`.
    Select,
    Test,
    /// `op` as in SMT-LIB.
    Primitive,
    If,
    /// `group` in `operands[0]`.
    Let,
    /// `operands[0]` against `cases`.
    Match,
    /// Does not return.
    Fail
  };

  Kind kind = Kind::Fail;
  Op op = Op::Var;
  unsigned field = 0;
  /// Unknown in code that the user did not write.
  Location location;
  Term literal = nullptr;
  /// Of a variable. `inferTypes` looks it up unless `binding` is set.
  StringRef name;
  const Binding *binding = nullptr;
  const ConstructorDecl *constructor = nullptr;
  const Group *group = nullptr;
  SmallVector<Expr *, 2> operands;
  std::vector<Case> cases;
  SmallVector<Type *, 1> annotations;
  /// What replaces the generics of a variable or the parameters of a
  /// constructor's type. Inferred unless given; stays empty in a recursive use
  /// of a definition whose type is being inferred.
  SmallVector<Type *, 1> typeArgs;
  /// Inferred.
  Type *type = nullptr;
};

/// A claim that a function gives `true` on all arguments.
struct Conjecture {
  Property property;
  Expr *function = nullptr;
};

/// Owns a parsed file.
class Source {
public:
  explicit Source(Language language);
  Source(const Source &) = delete;
  Source &operator=(const Source &) = delete;

  TypeDecl &makeDecl(TypeDecl::Kind kind, StringRef name, Location location);
  Type *makeUnknown(unsigned level);
  Type *makeParameter(StringRef name);
  Type *makeType(const TypeDecl &decl, ArrayRef<Type *> args = {});
  Type *makeFunctionType(Type *from, Type *to);
  const TypeDecl &tupleDecl(unsigned size);
  Expr *makeExpr(Expr::Kind kind, Location location,
                 ArrayRef<Expr *> operands = {});
  Expr *makeLiteral(Term value, Location location);
  Expr *makeUse(const Binding &binding, Location location);
  Expr *makePrimitive(Op op, Location location, ArrayRef<Expr *> operands);
  /// A function of each of `params` in turn; `body` if there are none.
  Expr *makeLambda(ArrayRef<Pattern *> params, Expr *body, Location location);
  Pattern *makePattern(Pattern::Kind kind, Location location,
                       ArrayRef<Pattern *> parts = {});
  /// Names what `named` matches, which is anything by default.
  Pattern *makeVariable(StringRef name, Location location,
                        Pattern *named = nullptr);
  Group &makeGroup() { return groups.emplace_back(); }
  void addGlobals(const Group &group);
  /// The work that a pass may do before it takes the source to be exploding.
  uint64_t maxSteps() const {
    return 500000 + 200 * (exprs.size() + patterns.size());
  }

  /// Follows links and expands aliases, at the top of `type`.
  Type *resolve(Type *type);
  /// `type` with each of `variables` replaced.
  Type *replace(Type *type, ArrayRef<Type *> variables,
                ArrayRef<Type *> replacements);

  const Language language;
  Type *intType;
  Type *boolType;
  std::vector<const Group *> globals;
  /// How many of `globals`, at the start, are the language's own.
  size_t numPredefined = 0;
  std::vector<Conjecture> conjectures;

private:
  Type *replace(Type *type, llvm::DenseMap<Type *, Type *> &known);

  std::deque<TypeDecl> decls;
  std::deque<Type> types;
  std::deque<Expr> exprs;
  std::deque<Pattern> patterns;
  std::deque<Binding> bindings;
  std::deque<Group> groups;
  const TypeDecl *functionDecl;
  llvm::DenseMap<unsigned, const TypeDecl *> tupleDecls;
};

/// Writes types in the syntax of the source, and cuts huge ones short. An
/// unknown keeps its name from one call to the next.
class TypePrinter {
public:
  explicit TypePrinter(Source &source) : source(source) {}
  std::string print(Type *type);

private:
  void print(Type *type, unsigned precedence, std::string &text);

  Source &source;
  SmallVector<Type *> unknowns;
};

/// Resolves the names and infers the types, as Hindley and Milner do.
llvm::Error inferTypes(Source &source);

/// Makes a copy of each function for each choice of types and of function
/// arguments that a conjecture reaches. Types left open become integers.
/// With `keepAll`, the user's other first-order functions are made too.
llvm::Expected<Program> specialize(Context &context, Source &source,
                                   bool keepAll);

} // namespace chc::functional

#endif // CHC_FRONTEND_FUNCTIONAL_SOURCE_H
