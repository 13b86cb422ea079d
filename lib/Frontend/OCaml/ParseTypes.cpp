//===- ParseTypes.cpp - Parses OCaml's types ------------------------------===//

#include "Parser.h"
#include "llvm/ADT/DenseSet.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::ocaml;

Type *Parser::applyTypeName(ArrayRef<Type *> args) {
  const Token &name = next();
  const TypeDecl *decl = typeNames.lookup(name.text);
  if (!decl)
    error(name.location, "the type '" + name.text +
                             "' is not defined, or is outside the "
                             "supported subset of OCaml");
  else if (decl->params.size() != args.size())
    error(name.location, "the type '" + name.text + "' takes " +
                             llvm::Twine(decl->params.size()) +
                             " argument(s), not " + llvm::Twine(args.size()));
  return error ? source.intType : source.makeType(*decl, args);
}

Type *Parser::parseAppliedType() {
  // The variables of annotations belong to the whole top-level definition.
  constexpr unsigned topLevel = 1;
  auto deeper = descend();
  SmallVector<Type *> args;
  if (at(Token::Kind::TypeVariable)) {
    const Token &name = next();
    Type *&variable = typeVariables[name.text];
    if (!variable && inTypeDecl)
      error(name.location,
            "the type variable " + name.text + " is not a parameter");
    variable = variable ? variable : source.makeUnknown(topLevel);
    args.push_back(variable);
  } else if (!inTypeDecl && accept("_")) {
    args.push_back(source.makeUnknown(topLevel));
  } else if (accept("(")) {
    do
      args.push_back(parseType());
    while (accept(","));
    expect(")");
  } else if (at("[")) {
    refuse(here(), "a polymorphic variant");
  } else if (at("type")) {
    refuse(here(), "a locally abstract type");
  }
  if (args.size() != 1 && !at(Token::Kind::Name))
    unexpected("a type");
  for (; at(Token::Kind::Name); ++nesting) {
    auto counted = descend();
    args = {applyTypeName(args)};
  }
  return error ? source.intType : args[0];
}

SmallVector<Type *> Parser::parseTypeFactors() {
  SmallVector<Type *> factors;
  do
    factors.push_back(parseAppliedType());
  while (accept("*"));
  return factors;
}

Type *Parser::parseType() {
  auto deeper = descend();
  SmallVector<Type *> factors = parseTypeFactors();
  Type *type = factors.size() == 1
                   ? factors[0]
                   : source.makeType(source.tupleDecl(factors.size()), factors);
  return accept("->") ? source.makeFunctionType(type, parseType()) : type;
}

void Parser::parseVariants(TypeDecl &decl) {
  llvm::StringSet<> seen;
  accept("|");
  do {
    if (!at(Token::Kind::Capitalized) || peek().text.contains('.'))
      return unexpected("a constructor");
    if (!seen.insert(peek().text).second) {
      error(here(), "'" + peek().text + "' is declared twice");
      return;
    }
    ConstructorDecl &constructor =
        decl.addConstructor(context.intern(next().text));
    constructors[constructor.name] = &constructor;
    if (at(":"))
      refuse(here(), "a generalised algebraic datatype");
    if (!accept("of"))
      continue;
    if (at("{"))
      refuse(here(), "an inline record");
    for (Type *type : parseTypeFactors())
      constructor.fields.push_back(
          {context.intern(constructor.name + "." +
                          llvm::Twine(constructor.fields.size())),
           type});
  } while (accept("|"));
}

void Parser::parseRecordDecl(TypeDecl &decl) {
  ConstructorDecl &record = decl.addConstructor(recordName);
  do {
    Location location = here();
    StringRef label = expectName("a label");
    if (llvm::is_contained(records[label], &record))
      error(location, "'" + label + "' is declared twice");
    records[label].push_back(&record);
    expect(":");
    record.fields.push_back({label, parseType()});
  } while (accept(";") && !at("}"));
  expect("}");
}

SmallVector<StringRef> Parser::parseTypeParams() {
  SmallVector<StringRef> params;
  bool enclosed = accept("(");
  if (!enclosed && !at(Token::Kind::TypeVariable))
    return params;
  do {
    if (!at(Token::Kind::TypeVariable) ||
        llvm::is_contained(params, peek().text))
      unexpected("a new type variable");
    params.push_back(context.intern(next().text));
  } while (enclosed && accept(","));
  if (enclosed)
    expect(")");
  return params;
}

/// Looks ahead, since the types of one declaration may mention each other.
SmallVector<TypeDecl *> Parser::declareTypes() {
  llvm::SaveAndRestore rewind(position);
  SmallVector<TypeDecl *> decls;
  do {
    SmallVector<StringRef> params = parseTypeParams();
    Location location = here();
    TypeDecl &decl = source.makeDecl(
        TypeDecl::Kind::Data, expectName("the name of a type"), location);
    for (StringRef param : params)
      decl.params.push_back(source.makeParameter(param));
    if (llvm::is_contained(decls, typeNames.lookup(decl.name)))
      error(location, "'" + decl.name + "' is declared twice");
    decls.push_back(&decl);
    typeNames[decl.name] = &decl;
    while (!at(Token::Kind::End) && !at("and") && !at("let") && !at("type"))
      next();
  } while (accept("and"));
  return decls;
}

void Parser::parseTypeDecl(TypeDecl &decl) {
  parseTypeParams();
  next();
  typeVariables.clear();
  for (Type *param : decl.params)
    typeVariables[param->name] = param;
  if (!accept("=")) {
    refuse(decl.location, "an abstract or extensible type");
  } else if (at("|") || at(Token::Kind::Capitalized)) {
    parseVariants(decl);
  } else if (accept("{")) {
    parseRecordDecl(decl);
  } else {
    decl.kind = TypeDecl::Kind::Alias;
    decl.alias = parseType();
  }
  parseAttributes("[@@");
}

/// Whether expanding the aliases in `decl` leads back to it.
static bool isCyclic(const TypeDecl &decl) {
  llvm::DenseSet<const TypeDecl *> seen;
  SmallVector<const Type *> pending{decl.alias};
  while (!pending.empty()) {
    const Type *type = pending.pop_back_val();
    llvm::append_range(pending, type->args);
    if (type->decl && type->decl->alias && seen.insert(type->decl).second)
      pending.push_back(type->decl->alias);
  }
  return seen.contains(&decl);
}

/// Parses what follows `type`.
void Parser::parseTypeDecls() {
  llvm::SaveAndRestore inside(inTypeDecl, true);
  if (at("nonrec"))
    refuse(here(), "'nonrec'");
  SmallVector<TypeDecl *> decls = declareTypes();
  for (TypeDecl *decl : decls) {
    if (decl != decls.front())
      expect("and");
    parseTypeDecl(*decl);
  }
  for (TypeDecl *decl : decls)
    if (decl->alias && isCyclic(*decl))
      error(decl->location, "the abbreviation '" + decl->name + "' is cyclic");
}
