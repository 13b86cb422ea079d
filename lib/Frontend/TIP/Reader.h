//===- Reader.h - Parses SMT-LIB's functions --------------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_TIP_READER_H
#define CHC_LIB_FRONTEND_TIP_READER_H

#include "chc/Frontend/Functional/Source.h"
#include "chc/Logic/SExpr.h"

namespace chc::functional::tip {

/// Resolves every name. After an error it makes dummy nodes.
class Reader {
public:
  Reader(Context &context, Source &source);

  /// Adds the script's definitions and conjectures to the source.
  llvm::Error read(StringRef text, StringRef fileName);

private:
  /// How the truth of a formula bears on that of the conjecture.
  enum class Polarity : uint8_t {
    Positive,
    Negative,
    Both,
    /// Not at all: the formula is only checked for errors.
    Dropped
  };

  /// What a name that is not a local variable means.
  struct Symbol {
    Expr::Kind kind;
    const Binding *binding = nullptr;
    const ConstructorDecl *constructor = nullptr;
    unsigned field = 0;
    /// Of a defined function or a declared constant.
    unsigned arity = 0;
  };

  /// A formula whose quantifiers have been moved to the front or dropped.
  struct Formula {
    StringRef name = "goal";
    Location location;
    SmallVector<Pattern *> inputs;
    Expr *matrix = nullptr;
    bool isApproximate = false;
  };

  /// A function whose body has not been read yet.
  struct Signature {
    Pattern *name = nullptr;
    llvm::StringMap<Type *> typeParams;
    SmallVector<Pattern *> params;
    Type *result = nullptr;
  };

  // Commands, in Commands.cpp.
  void readCommand(const SExpr &command);
  void readDatatypes(const SExpr &command);
  void readDatatype(TypeDecl &decl, const SExpr &body);
  void readConstructors(TypeDecl &decl, ArrayRef<SExpr> constructors);
  void readSortCommand(const SExpr &command);
  void readConstant(const SExpr &command);
  void readFunctions(const SExpr &command);
  Signature readSignature(const SExpr &head, ArrayRef<SExpr> items);
  Formula readFormula(const SExpr &command, Polarity polarity);
  void addConjecture(Formula goal);
  TypeDecl &declareSort(TypeDecl::Kind kind, const SExpr &name);
  void declareSymbol(StringRef name, Location location, Symbol symbol);
  SmallVector<Type *> readTypeParams(const SExpr &list);

  // Terms, in Terms.cpp.
  Type *readSort(const SExpr &sort);
  SmallVector<Pattern *> readSortedVars(const SExpr &list);
  Expr *readTerm(const SExpr &term, Polarity polarity);
  Expr *readUnder(ArrayRef<Pattern *> variables, const SExpr &term,
                  Polarity polarity);
  Expr *readApplication(const SExpr &head, ArrayRef<SExpr> args,
                        Location location, Polarity polarity);
  Expr *applySymbol(const Symbol &symbol, const SExpr &name,
                    ArrayRef<SExpr> args, ArrayRef<SExpr> typeArgs,
                    Location location);
  Expr *readConnective(StringRef name, ArrayRef<SExpr> args, Location location,
                       Polarity polarity);
  Expr *readOperator(const SExpr &name, ArrayRef<SExpr> args,
                     Location location);
  Expr *readLet(const SExpr &term, Polarity polarity);
  Expr *readMatch(const SExpr &term, Polarity polarity);
  Pattern *readPattern(const SExpr &pattern, SmallVectorImpl<Pattern *> &bound);
  Expr *readQuantifier(const SExpr &term, Polarity polarity);
  Expr *readAnnotated(const SExpr &term, Polarity polarity);
  Expr *constant(bool value, Location location);
  /// `condition ? then : otherwise`, for a Boolean `then`.
  Expr *guarded(Expr *condition, Expr *then, bool otherwise);

  /// Each reports an error if the expression has another form.
  StringRef nameOf(const SExpr &symbol);
  bool hasSize(const SExpr &list, size_t size, StringRef form);
  ArrayRef<SExpr> itemsOf(const SExpr &list);
  Expr *fail(Location location, const llvm::Twine &message);
  Expr *dummy() { return source.makeExpr(Expr::Kind::Fail, {}); }

  Context &context;
  Source &source;
  FirstError error;
  llvm::StringMap<const TypeDecl *> sorts;
  llvm::StringMap<Type *> typeParams;
  llvm::StringMap<Symbol> symbols;
  llvm::StringMap<SmallVector<const Binding *, 1>> locals;
  SmallVector<Pattern *> constants;
  std::vector<Formula> assertions;
  std::vector<Formula> goals;
  /// The one that is being read.
  Formula formula;
  bool isInFormula = false;
  std::optional<Location> checkSat;
  bool hasHigherOrderRecursion = false;
};

} // namespace chc::functional::tip

#endif // CHC_LIB_FRONTEND_TIP_READER_H
