//===- Parser.cpp - Parses OCaml's files and definitions ------------------===//

#include "Parser.h"
#include "chc/Frontend/OCaml/OCaml.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringSwitch.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::ocaml;

Parser::Parser(Context &context, Source &source)
    : context(context), source(source) {
  TypeDecl &list = source.makeDecl(TypeDecl::Kind::Data, "list", {});
  list.params.push_back(source.makeParameter("'a"));
  nil = &list.addConstructor(nilName);
  ConstructorDecl &cell = list.addConstructor(consName);
  cell.fields = {{"hd", list.params[0]},
                 {"tl", source.makeType(list, list.params)}};
  cons = &cell;
  for (const TypeDecl *decl : {source.intType->decl, source.boolType->decl,
                               &source.tupleDecl(0), nil->owner})
    typeNames[decl->name] = decl;
}

//===----------------------------------------------------------------------===//
// Tokens
//===----------------------------------------------------------------------===//

const Token &Parser::peek(unsigned ahead) const {
  if (error || position + ahead >= tokens.size())
    return tokens.back();
  return tokens[position + ahead];
}

const Token &Parser::next() {
  const Token &token = peek();
  ++position;
  return token;
}

bool Parser::accept(StringRef text) {
  if (!at(text))
    return false;
  next();
  return true;
}

void Parser::expect(StringRef text) {
  if (!accept(text))
    unexpected("'" + text + "'");
}

StringRef Parser::expectName(StringRef what) {
  if (!at(Token::Kind::Name) || (!inPrelude && peek().text.contains('.')))
    unexpected(what);
  return context.intern(next().text);
}

/// What `token` belongs to, if that is a part of OCaml that we do not read.
static StringRef unsupportedConstruct(const Token &token) {
  if (token.kind == Token::Kind::String)
    return "a string";
  if (token.kind == Token::Kind::Character)
    return "a character";
  return llvm::StringSwitch<StringRef>(token.text)
      .Cases({"while", "for"}, "a loop")
      .Case("try", "an exception handler")
      .Case("exception", "an exception")
      .Cases({"module", "struct", "sig", "functor", "include"}, "a module")
      .Case("open", "a local 'open'")
      .Cases({"class", "object", "new", "method"}, "an object")
      .Case("#", "a directive or a method call")
      .Case("external", "an external function")
      .Case("lazy", "a lazy value")
      .Case("mutable", "a mutable field")
      .Case("private", "a private type")
      .Case("constraint", "a type constraint")
      .Cases({":=", "<-"}, "an assignment")
      .Case("!", "a reference")
      .Case("[|", "an array")
      .Case("[%", "an extension node")
      .Case("[@", "an attribute in this place")
      .Case("`", "a polymorphic variant")
      .Case(":>", "a coercion")
      .Case("..", "a range or an extensible type")
      .Cases({"~", "?"}, "a labelled or optional argument")
      .Default("");
}

void Parser::unexpected(const llvm::Twine &wanted) {
  if (StringRef construct = unsupportedConstruct(peek()); !construct.empty())
    return refuse(here(), construct);
  error(here(), "expected " + wanted + ", found " +
                    (at(Token::Kind::End) ? "the end of the file"
                                          : "'" + peek().text.str() + "'"));
}

void Parser::refuse(Location location, const llvm::Twine &construct) {
  error(location, construct + " is outside the supported subset of OCaml");
}

llvm::SaveAndRestore<unsigned> Parser::descend() {
  if (nesting >= maxNesting)
    error(here(), "this is nested too deeply");
  return {nesting, nesting + 1};
}

//===----------------------------------------------------------------------===//
// Definitions
//===----------------------------------------------------------------------===//

/// Says whether one of the attributes is `property`. An unknown one is refused,
/// or a misspelt property would go unchecked.
bool Parser::parseAttributes(StringRef opening) {
  bool isProperty = false;
  while (accept(opening)) {
    Location location = here();
    StringRef name = expectName("the name of an attribute");
    if (name == "property" && opening != "[@@@" && !inTypeDecl)
      isProperty = true;
    else if (!llvm::is_contained<std::initializer_list<StringRef>>(
                 {"ocaml", "warning", "warnerror", "inline", "specialise",
                  "deprecated", "deriving", "unboxed", "immediate"},
                 name))
      refuse(location, "the attribute '" + name + "'");
    for (unsigned depth = 0;
         !at(Token::Kind::End) && (depth > 0 || !at("]"));) {
      StringRef text = next().text;
      depth += text.starts_with("[") ? 1 : text == "]" ? -1 : 0;
    }
    expect("]");
  }
  return isProperty;
}

bool Parser::atOperatorName() const {
  return at("(") && peek(1).kind == Token::Kind::Operator &&
         peek(2).text == ")";
}

StringRef Parser::parseValueName() {
  // The parser gives these their meaning, before any name is resolved.
  static constexpr llvm::StringLiteral fixed[] = {
      "&&", "&", "||", "or", "~-", "raise", "failwith", "invalid_arg"};
  const Token &name = peek(atOperatorName() ? 1 : 0);
  if (!inPrelude && llvm::is_contained(fixed, name.text))
    refuse(name.location, "a new definition of '" + name.text + "'");
  if (!atOperatorName())
    return expectName("a name");
  position += 3;
  return context.intern(name.text);
}

Definition Parser::parseDefinition(bool isGlobal) {
  Location location = here();
  StringRef after = peek(1).text;
  bool isNamed =
      atOperatorName() || (at(Token::Kind::Name) && after != "," &&
                           after != "::" && after != "as" && after != "|");
  Definition definition;
  definition.pattern = isNamed ? source.makeVariable(parseValueName(), location)
                               : parsePattern();
  if (isGlobal && !definition.pattern->isVariable())
    refuse(location, "a top-level definition that is not of a name");
  SmallVector<Pattern *> params;
  if (isNamed)
    params = parseParameters();
  Type *annotation = accept(":") ? parseType() : nullptr;
  if (at("."))
    refuse(here(), "an explicitly polymorphic type");
  expect("=");
  Expr *body = parseBody();
  if (annotation)
    body->annotations.push_back(annotation);
  definition.value = source.makeLambda(params, body, location);
  return definition;
}

/// Parses what follows `let`.
Group &Parser::parseGroup(bool isGlobal) {
  Group &group = source.makeGroup();
  if (at(Token::Kind::Operator))
    refuse(here(), "a binding operator");
  do {
    bool isProperty = parseAttributes("[@");
    if (group.definitions.empty())
      group.isRecursive = accept("rec");
    Definition &definition =
        group.definitions.emplace_back(parseDefinition(isGlobal));
    isProperty |= parseAttributes("[@@");
    Location location = definition.pattern->location;
    if (group.isRecursive && (!definition.pattern->isVariable() ||
                              definition.value->kind != Expr::Kind::Lambda))
      refuse(location, "a recursive value that is not a function");
    if (isProperty && !isGlobal)
      error(location, "a property must be defined at the top level");
    definition.isInline = (isProperty || inPrelude) && !group.isRecursive;
    if (isProperty && !error) {
      const Binding &binding = *definition.pattern->binding;
      source.conjectures.push_back(
          {{binding.name, location, {}}, source.makeUse(binding, location)});
    }
  } while (accept("and"));
  return group;
}

/// `external NAME : TYPE = "OP"`, where OP is an operator of SMT-LIB.
void Parser::parseExternal() {
  Pattern *name = source.makeVariable(parseValueName(), {});
  expect(":");
  Type *type = parseType();
  expect("=");
  Op op = operatorNamed(next().text.trim('"')).value();
  SmallVector<Pattern *> params;
  SmallVector<Expr *> operands;
  for (Type *rest = type; rest->args.size() == 2; rest = rest->args[1]) {
    params.push_back(source.makeVariable({}, {}));
    operands.push_back(source.makeUse(*params.back()->binding, {}));
  }
  name->annotations.push_back(type);
  Group &group = source.makeGroup();
  group.definitions.push_back(
      {name,
       source.makeLambda(params, source.makePrimitive(op, {}, operands), {}),
       /*isInline=*/true});
  source.addGlobals(group);
}

/// Gives the module's functions their short names too.
void Parser::parseOpen() {
  const Token &module = next();
  if (module.text != "List")
    return refuse(module.location, "opening a module other than 'List'");
  // The prelude lacks these, so they would fail to hide the user's own.
  static constexpr llvm::StringLiteral missing[] = {"assq",
                                                    "assq_opt",
                                                    "compare",
                                                    "compare_length_with",
                                                    "compare_lengths",
                                                    "drop",
                                                    "drop_while",
                                                    "equal",
                                                    "exists2",
                                                    "fast_sort",
                                                    "filteri",
                                                    "find_all",
                                                    "find_index",
                                                    "find_map",
                                                    "find_mapi",
                                                    "fold_left2",
                                                    "fold_left_map",
                                                    "fold_right2",
                                                    "for_all2",
                                                    "is_empty",
                                                    "iter",
                                                    "iter2",
                                                    "iteri",
                                                    "mem_assq",
                                                    "memq",
                                                    "merge",
                                                    "of_seq",
                                                    "partition_map",
                                                    "remove_assq",
                                                    "rev_map2",
                                                    "singleton",
                                                    "sort",
                                                    "sort_uniq",
                                                    "stable_sort",
                                                    "take",
                                                    "take_while",
                                                    "to_seq"};
  for (const Group *group :
       llvm::drop_begin(source.globals, source.numPredefined))
    for (const Definition &definition : group->definitions)
      if (StringRef name = definition.pattern->binding->name;
          llvm::is_contained(missing, name))
        return refuse(module.location, "'List." + name +
                                           "', which would hide the earlier '" +
                                           name + "',");
  for (size_t i = 0; i < source.numPredefined; ++i) {
    const Binding &binding =
        *source.globals[i]->definitions[0].pattern->binding;
    StringRef name = binding.name;
    if (!name.consume_front("List."))
      continue;
    Group &group = source.makeGroup();
    group.definitions.push_back({source.makeVariable(name, module.location),
                                 source.makeUse(binding, module.location),
                                 /*isInline=*/true});
    source.addGlobals(group);
  }
}

void Parser::parseItem() {
  typeVariables.clear();
  Location location = here();
  if (accept(";;"))
    return;
  if (at("[@@@")) {
    parseAttributes("[@@@");
  } else if (accept("type")) {
    parseTypeDecls();
  } else if (accept("open")) {
    parseOpen();
  } else if (inPrelude && accept("external")) {
    parseExternal();
  } else if (accept("let")) {
    Group &group = parseGroup(/*isGlobal=*/true);
    if (at("in"))
      refuse(location, "a top-level expression");
    if (!error)
      source.addGlobals(group);
  } else if (position == 0 || tokens[position - 1].text == ";;") {
    parseBody();
    refuse(location, "a top-level expression");
  } else {
    unexpected("'let' or 'type'");
  }
}

llvm::Error Parser::parseFile(StringRef text, StringRef fileName,
                              bool isPrelude) {
  if (llvm::Error fault =
          tokenize(text, {context.intern(fileName), 1, 1}).moveInto(tokens))
    return fault;
  position = 0;
  inPrelude = isPrelude;
  if (isPrelude)
    for (Token &token : tokens)
      token.location = {};
  while (!at(Token::Kind::End))
    parseItem();
  return error.take();
}

llvm::Expected<Program> functional::readOCaml(Context &context, StringRef text,
                                              StringRef fileName) {
  Source source(Language::OCaml);
  Parser parser(context, source);
  llvm::cantFail(parser.parseFile(prelude, {}, /*isPrelude=*/true));
  source.numPredefined = source.globals.size();
  if (llvm::Error fault = parser.parseFile(text, fileName, /*isPrelude=*/false))
    return fault;
  if (llvm::Error fault = inferTypes(source))
    return fault;
  return specialize(context, source, /*keepAll=*/source.conjectures.empty());
}
