//===- ParsePatterns.cpp - Parses OCaml's patterns ------------------------===//

#include "Parser.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::ocaml;

Term Parser::parseNumber() {
  const Token &token = next();
  std::string digits = token.text.lower();
  llvm::erase(digits, '_');
  StringRef rest = digits;
  unsigned radix = rest.consume_front("0x")   ? 16
                   : rest.consume_front("0o") ? 8
                   : rest.consume_front("0b") ? 2
                                              : 10;
  llvm::APInt value;
  if (rest.contains('.') || (radix == 10 && rest.contains('e')))
    refuse(token.location, "a floating-point number");
  else if (rest.getAsInteger(radix, value))
    refuse(token.location, "the number '" + token.text + "'");
  else if (value.getActiveBits() > 62)
    error(token.location, "this number is too large for OCaml's 'int'");
  return context.integer(error ? 0 : int64_t(value.getZExtValue()));
}

const ConstructorDecl &Parser::tuple(size_t size) {
  return source.tupleDecl(size).constructors[0];
}

const ConstructorDecl &Parser::parseConstructorName() {
  const Token &name = next();
  const ConstructorDecl *constructor = constructors.lookup(name.text);
  if (at(".") || name.text.contains('.'))
    refuse(name.location, "this use of a module");
  else if (!constructor)
    error(name.location, "the constructor '" + name.text + "' is not defined");
  return constructor ? *constructor : *nil;
}

bool Parser::checkArity(const ConstructorDecl &constructor, size_t size,
                        Location location) {
  if (constructor.fields.size() != size)
    error(location, "the constructor '" + constructor.name + "' takes " +
                        llvm::Twine(constructor.fields.size()) +
                        " argument(s), not " + llvm::Twine(size));
  return !error;
}

/// The latest record that has `labels`, and no others if `isComplete`. Sets
/// `fields` to their positions.
const ConstructorDecl *Parser::findRecord(ArrayRef<Token> labels,
                                          bool isComplete,
                                          SmallVectorImpl<unsigned> &fields) {
  if (error)
    return nullptr;
  const Token &first = labels.front();
  for (const ConstructorDecl *record : llvm::reverse(records[first.text])) {
    fields.clear();
    for (const Token &label : labels)
      for (auto [i, field] : llvm::enumerate(record->fields))
        if (field.name == label.text && !llvm::is_contained(fields, i))
          fields.push_back(i);
    if (fields.size() == labels.size() &&
        (!isComplete || fields.size() == record->fields.size()))
      return record;
  }
  error(first.location,
        records[first.text].empty()
            ? "the label '" + first.text.str() + "' is not defined"
            : "no record type has just these labels");
  return nullptr;
}

Pattern *Parser::construct(const ConstructorDecl &constructor,
                           Location location, ArrayRef<Pattern *> parts) {
  Pattern *pattern =
      source.makePattern(Pattern::Kind::Construct, location, parts);
  pattern->constructor = &constructor;
  return pattern;
}

Pattern *Parser::parseRecordPattern() {
  Location location = next().location;
  SmallVector<Token> labels;
  SmallVector<Pattern *> given;
  do {
    if (!labels.empty() && accept("_"))
      continue;
    labels.push_back(peek());
    StringRef label = expectName("a label");
    given.push_back(accept("=")
                        ? parsePattern()
                        : source.makeVariable(label, labels.back().location));
  } while (accept(";") && !at("}"));
  expect("}");
  Pattern *any = source.makePattern(Pattern::Kind::Any, location);
  SmallVector<unsigned> fields;
  const ConstructorDecl *record =
      findRecord(labels, /*isComplete=*/false, fields);
  if (!record)
    return any;
  SmallVector<Pattern *> parts(record->fields.size(), any);
  for (auto [field, part] : llvm::zip_equal(fields, given))
    parts[field] = part;
  return construct(*record, location, parts);
}

bool Parser::atSimplePattern() const {
  return at(Token::Kind::Name) || at(Token::Kind::Capitalized) ||
         at(Token::Kind::Number) || at("_") || at("true") || at("false") ||
         at("(") || at("[") || at("{") ||
         (at("-") && peek(1).kind == Token::Kind::Number);
}

Pattern *Parser::parseSimplePattern() {
  Location location = here();
  if (at(Token::Kind::Name) || atOperatorName())
    return source.makeVariable(parseValueName(), location);
  if (at(Token::Kind::Capitalized)) {
    const ConstructorDecl &constructor = parseConstructorName();
    checkArity(constructor, 0, location);
    return construct(constructor, location, ArrayRef<Pattern *>());
  }
  if (at("{"))
    return parseRecordPattern();
  if (accept("[")) {
    SmallVector<Pattern *> elements;
    while (!at("]") && (elements.empty() || (accept(";") && !at("]"))))
      elements.push_back(parsePattern());
    expect("]");
    Pattern *list = construct(*nil, location, ArrayRef<Pattern *>());
    for (Pattern *element : llvm::reverse(elements))
      list = construct(*cons, location, {element, list});
    return list;
  }
  if (accept("(")) {
    if (accept(")"))
      return construct(tuple(0), location, ArrayRef<Pattern *>());
    if (at("type"))
      refuse(here(), "a locally abstract type");
    Pattern *pattern = parsePattern();
    if (accept(":"))
      pattern->annotations.push_back(parseType());
    expect(")");
    return pattern;
  }
  if (!atSimplePattern())
    unexpected("a pattern");
  if (error || accept("_"))
    return source.makePattern(Pattern::Kind::Any, location);
  Pattern *pattern = source.makePattern(Pattern::Kind::Literal, location);
  if (at("true") || at("false"))
    pattern->literal = context.boolean(next().text == "true");
  else if (accept("-"))
    pattern->literal = context.integer(-parseNumber()->value());
  else
    pattern->literal = parseNumber();
  return pattern;
}

SmallVector<Pattern *> Parser::parseParameters() {
  constexpr size_t maxParameters = 1000;
  SmallVector<Pattern *> params;
  while (atSimplePattern()) {
    if (params.size() == maxParameters)
      error(here(), "this function has too many parameters");
    params.push_back(parseSimplePattern());
  }
  return params;
}

Pattern *Parser::parseConstructorPattern() {
  if (!at(Token::Kind::Capitalized))
    return parseSimplePattern();
  auto deeper = descend();
  Location location = here();
  const ConstructorDecl &constructor = parseConstructorName();
  SmallVector<Pattern *> parts;
  if (atSimplePattern()) {
    Pattern *arg = parseConstructorPattern();
    size_t size = constructor.fields.size();
    if (arg->kind == Pattern::Kind::Any)
      parts.assign(size, arg);
    else if (size > 1 && arg->constructor && arg->annotations.empty() &&
             arg->constructor->name == tupleName)
      parts.assign(arg->parts);
    else
      parts.push_back(arg);
  }
  checkArity(constructor, parts.size(), location);
  return construct(constructor, location, parts);
}

Pattern *Parser::parseConsPattern() {
  auto deeper = descend();
  Pattern *head = parseConstructorPattern();
  if (!accept("::"))
    return head;
  return construct(*cons, head->location, {head, parseConsPattern()});
}

Pattern *Parser::parseTuplePattern() {
  SmallVector<Pattern *> parts;
  do
    parts.push_back(parseConsPattern());
  while (accept(","));
  return parts.size() == 1
             ? parts[0]
             : construct(tuple(parts.size()), parts[0]->location, parts);
}

/// `as` takes all that stands before it, but more may follow its name.
Pattern *Parser::parsePattern() {
  Pattern *pattern = parseTuplePattern();
  while (true) {
    Location location = here();
    if (accept("|")) {
      pattern = source.makePattern(Pattern::Kind::Or, location,
                                   {pattern, parseTuplePattern()});
      continue;
    }
    if (!accept("as"))
      return pattern;
    pattern = source.makeVariable(parseValueName(), location, pattern);
    if (accept("::"))
      pattern = construct(*cons, location, {pattern, parseConsPattern()});
    SmallVector<Pattern *> parts{pattern};
    while (accept(","))
      parts.push_back(parseConsPattern());
    if (parts.size() > 1)
      pattern = construct(tuple(parts.size()), location, parts);
  }
}
