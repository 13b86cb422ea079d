//===- Parser.h - Parses the subset of OCaml --------------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_OCAML_PARSER_H
#define CHC_LIB_FRONTEND_OCAML_PARSER_H

#include "Lexer.h"
#include "chc/Frontend/Functional/Source.h"
#include "llvm/Support/SaveAndRestore.h"

namespace chc::functional::ocaml {

/// The definitions that every file starts with.
extern const llvm::StringLiteral prelude;

/// Resolves types, constructors and labels, and leaves variables as names.
/// After an error it sees only the end of the input, and makes dummy nodes.
class Parser {
public:
  Parser(Context &context, Source &source);

  /// The prelude may use `external`, and its code has no locations.
  llvm::Error parseFile(StringRef text, StringRef fileName, bool isPrelude);

private:
  // Tokens, in Parser.cpp.
  const Token &peek(unsigned ahead = 0) const;
  const Token &next();
  Location here() const { return peek().location; }
  bool at(Token::Kind kind) const { return peek().kind == kind; }
  bool at(StringRef text) const { return peek().text == text; }
  bool accept(StringRef text);
  void expect(StringRef text);
  StringRef expectName(StringRef what);
  void unexpected(const llvm::Twine &wanted);
  void refuse(Location location, const llvm::Twine &construct);
  /// Counts one level of nesting while the result lives.
  llvm::SaveAndRestore<unsigned> descend();

  // Definitions, in Parser.cpp.
  void parseItem();
  void parseOpen();
  void parseExternal();
  bool parseAttributes(StringRef opening);
  Group &parseGroup(bool isGlobal);
  Definition parseDefinition(bool isGlobal);
  bool atOperatorName() const;
  StringRef parseValueName();

  // Types, in ParseTypes.cpp.
  void parseTypeDecls();
  SmallVector<TypeDecl *> declareTypes();
  SmallVector<StringRef> parseTypeParams();
  void parseTypeDecl(TypeDecl &decl);
  void parseVariants(TypeDecl &decl);
  void parseRecordDecl(TypeDecl &decl);
  Type *parseType();
  SmallVector<Type *> parseTypeFactors();
  Type *parseAppliedType();
  Type *applyTypeName(ArrayRef<Type *> args);

  // Patterns, and what expressions share with them, in ParsePatterns.cpp.
  Pattern *parsePattern();
  Pattern *parseTuplePattern();
  Pattern *parseConsPattern();
  Pattern *parseConstructorPattern();
  Pattern *parseSimplePattern();
  Pattern *parseRecordPattern();
  SmallVector<Pattern *> parseParameters();
  bool atSimplePattern() const;
  Pattern *construct(const ConstructorDecl &constructor, Location location,
                     ArrayRef<Pattern *> parts);
  const ConstructorDecl &parseConstructorName();
  const ConstructorDecl &tuple(size_t size);
  bool checkArity(const ConstructorDecl &constructor, size_t size,
                  Location location);
  const ConstructorDecl *findRecord(ArrayRef<Token> labels, bool isComplete,
                                    SmallVectorImpl<unsigned> &fields);
  Term parseNumber();

  // Expressions, in ParseExprs.cpp.
  Expr *parseBody();
  Expr *parseExpr();
  Expr *parseInfix(unsigned precedence);
  Expr *parseOperand();
  Expr *parseFunction();
  Expr *parseIf();
  std::vector<Case> parseCases();
  Expr *parseFailure();
  Expr *parseApplication();
  Expr *parseSimpleExpr();
  Expr *parseAtom();
  Expr *parseParenthesized();
  Expr *parseList();
  Expr *parseRecord();
  bool atSimpleExpr() const;
  Expr *use(StringRef name, Location location);
  Expr *apply(Location location, ArrayRef<Expr *> operands);
  Expr *construct(const ConstructorDecl &constructor, Location location,
                  ArrayRef<Expr *> operands);
  Expr *select(const ConstructorDecl &record, unsigned field, Expr *operand);
  Expr *failure() { return source.makeExpr(Expr::Kind::Fail, here()); }

  Context &context;
  Source &source;
  FirstError error;
  std::vector<Token> tokens;
  size_t position = 0;
  unsigned nesting = 0;
  bool inPrelude = false;
  /// While a type is declared, its parameters are the only type variables.
  bool inTypeDecl = false;
  llvm::StringMap<Type *> typeVariables;
  llvm::StringMap<const TypeDecl *> typeNames;
  llvm::StringMap<const ConstructorDecl *> constructors;
  /// The records that have a label, the latest last.
  llvm::StringMap<SmallVector<const ConstructorDecl *, 1>> records;
  const ConstructorDecl *nil;
  const ConstructorDecl *cons;
};

} // namespace chc::functional::ocaml

#endif // CHC_LIB_FRONTEND_OCAML_PARSER_H
