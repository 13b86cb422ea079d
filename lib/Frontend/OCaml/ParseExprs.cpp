//===- ParseExprs.cpp - Parses OCaml's expressions ------------------------===//

#include "Parser.h"
#include "llvm/ADT/StringSwitch.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::ocaml;

namespace {
enum Precedence : uint8_t {
  NotInfix,
  Disjunction,
  Conjunction,
  Comparison,
  Concatenation,
  Cons,
  Sum,
  Product,
  Power
};
} // namespace

static Precedence precedenceOf(const Token &token) {
  if (token.kind != Token::Kind::Operator)
    return token.text == "::" ? Cons : NotInfix;
  return llvm::StringSwitch<Precedence>(token.text)
      .Cases({"||", "or"}, Disjunction)
      .Cases({"&&", "&"}, Conjunction)
      .Case("!=", Comparison)
      .Cases({"lsl", "lsr", "asr"}, Power)
      .Cases({"mod", "land", "lor", "lxor"}, Product)
      .StartsWith("**", Power)
      .Default(StringRef("=<>|&$").contains(token.text[0]) ? Comparison
               : StringRef("@^").contains(token.text[0])   ? Concatenation
               : StringRef("+-").contains(token.text[0])   ? Sum
               : StringRef("*/%").contains(token.text[0])  ? Product
                                                           : NotInfix);
}

Expr *Parser::use(StringRef name, Location location) {
  if (!inPrelude && name.starts_with("Internal."))
    refuse(location, "the module 'Internal'");
  Expr *expr = source.makeExpr(Expr::Kind::Variable, location);
  expr->name = context.intern(name);
  return expr;
}

Expr *Parser::apply(Location location, ArrayRef<Expr *> operands) {
  StringRef name = operands[0]->name;
  bool isAnd = name == "&&" || name == "&";
  if (operands.size() != 3 || (!isAnd && name != "||" && name != "or"))
    return source.makeExpr(Expr::Kind::Apply, location, operands);
  Expr *early = source.makeLiteral(context.boolean(!isAnd), location);
  Expr *choice = source.makeExpr(
      Expr::Kind::If, location,
      {operands[1], isAnd ? operands[2] : early, isAnd ? early : operands[2]});
  choice->annotations.push_back(source.boolType);
  return choice;
}

Expr *Parser::construct(const ConstructorDecl &constructor, Location location,
                        ArrayRef<Expr *> operands) {
  Expr *expr = source.makeExpr(Expr::Kind::Construct, location, operands);
  expr->constructor = &constructor;
  return expr;
}

Expr *Parser::select(const ConstructorDecl &record, unsigned field,
                     Expr *operand) {
  Expr *expr = source.makeExpr(Expr::Kind::Select, operand->location, operand);
  expr->constructor = &record;
  expr->field = field;
  return expr;
}

/// Parses what follows `{`.
Expr *Parser::parseRecord() {
  Location location = here();
  StringRef after = peek(1).text;
  Definition base;
  if (!at(Token::Kind::Name) ||
      (after != "=" && after != ";" && after != "}")) {
    base = {source.makeVariable({}, location), parseSimpleExpr()};
    expect("with");
  }
  SmallVector<Token> labels;
  SmallVector<Expr *> given;
  do {
    labels.push_back(peek());
    StringRef label = expectName("a label");
    given.push_back(accept("=") ? parseExpr()
                                : use(label, labels.back().location));
  } while (accept(";") && !at("}"));
  expect("}");
  SmallVector<unsigned> fields;
  const ConstructorDecl *record = findRecord(labels, !base.value, fields);
  if (!record)
    return failure();

  SmallVector<Expr *> operands(record->fields.size());
  for (auto [field, value] : llvm::zip_equal(fields, given))
    operands[field] = value;
  if (!base.value)
    return construct(*record, location, operands);
  for (auto [i, operand] : llvm::enumerate(operands))
    if (!operand)
      operand =
          select(*record, i, source.makeUse(*base.pattern->binding, location));
  Group &group = source.makeGroup();
  group.definitions.push_back(base);
  Expr *let = source.makeExpr(Expr::Kind::Let, location,
                              construct(*record, location, operands));
  let->group = &group;
  return let;
}

Expr *Parser::parseList() {
  Location location = next().location;
  SmallVector<Expr *> elements;
  while (!at("]") && (elements.empty() || (accept(";") && !at("]"))))
    elements.push_back(parseExpr());
  expect("]");
  Expr *list = construct(*nil, location, ArrayRef<Expr *>());
  for (Expr *element : llvm::reverse(elements))
    list = construct(*cons, location, {element, list});
  return list;
}

Expr *Parser::parseParenthesized() {
  Location location = here();
  StringRef closing = next().text == "(" ? ")" : "end";
  if (accept(closing))
    return construct(tuple(0), location, ArrayRef<Expr *>());
  Expr *expr = at(Token::Kind::Operator) && peek(1).text == ")"
                   ? use(next().text, location)
                   : parseBody();
  if (accept(":"))
    expr->annotations.push_back(parseType());
  expect(closing);
  return expr;
}

bool Parser::atSimpleExpr() const {
  return at(Token::Kind::Name) || at(Token::Kind::Capitalized) ||
         at(Token::Kind::Number) || at("true") || at("false") || at("(") ||
         at("begin") || at("[") || at("{");
}

Expr *Parser::parseAtom() {
  auto deeper = descend();
  Location location = here();
  if (at(Token::Kind::Name))
    return use(next().text, location);
  if (at(Token::Kind::Number))
    return source.makeLiteral(parseNumber(), location);
  if (at("true") || at("false"))
    return source.makeLiteral(context.boolean(next().text == "true"), location);
  if (at(Token::Kind::Capitalized)) {
    const ConstructorDecl &constructor = parseConstructorName();
    checkArity(constructor, 0, location);
    return construct(constructor, location, ArrayRef<Expr *>());
  }
  if (at("(") || at("begin"))
    return parseParenthesized();
  if (at("["))
    return parseList();
  if (accept("{"))
    return parseRecord();
  unexpected("an expression");
  return failure();
}

Expr *Parser::parseSimpleExpr() {
  Expr *expr = parseAtom();
  while (accept(".")) {
    if (at("(") || at("["))
      refuse(here(), "indexing an array or a string");
    Token label = peek();
    expectName("a label");
    SmallVector<unsigned> fields;
    if (const ConstructorDecl *record =
            findRecord(label, /*isComplete=*/false, fields))
      expr = select(*record, fields[0], expr);
  }
  return expr;
}

/// Parses a way of raising an exception, if one comes next. No handler can
/// catch it, so which exception it is does not matter.
Expr *Parser::parseFailure() {
  auto comes = [&](std::initializer_list<StringRef> texts) {
    for (auto [i, text] : llvm::enumerate(texts)) {
      const Token &token = peek(i);
      if (text == "STRING" ? token.kind != Token::Kind::String
          : text == "NAME" ? token.kind != Token::Kind::Capitalized
                           : token.text != text)
        return false;
    }
    position += texts.size();
    return true;
  };
  Expr *fail = nullptr;
  if (at("assert") || at("raise") || at("failwith") || at("invalid_arg"))
    fail = failure();
  if (!fail || comes({"assert", "false"}) || comes({"failwith", "STRING"}) ||
      comes({"invalid_arg", "STRING"}) || comes({"raise", "NAME"}) ||
      comes({"raise", "(", "NAME", "STRING", ")"}))
    return fail;
  refuse(here(), "this use of '" + peek().text + "'");
  return fail;
}

Expr *Parser::parseApplication() {
  Location location = here();
  if (Expr *fail = parseFailure())
    return fail;
  SmallVector<Expr *> operands;
  if (!at(Token::Kind::Capitalized)) {
    do
      operands.push_back(parseSimpleExpr());
    while (atSimpleExpr());
    return operands.size() == 1 ? operands[0] : apply(location, operands);
  }
  const ConstructorDecl &constructor = parseConstructorName();
  if (atSimpleExpr()) {
    Expr *arg = parseSimpleExpr();
    if (constructor.fields.size() > 1 && arg->kind == Expr::Kind::Construct &&
        arg->constructor->name == tupleName && arg->annotations.empty())
      operands.assign(arg->operands);
    else
      operands.push_back(arg);
  }
  checkArity(constructor, operands.size(), location);
  return construct(constructor, location, operands);
}

std::vector<Case> Parser::parseCases() {
  std::vector<Case> cases;
  accept("|");
  do {
    Case &arm = cases.emplace_back();
    arm.pattern = parsePattern();
    arm.guard = accept("when") ? parseBody() : nullptr;
    expect("->");
    arm.body = parseBody();
  } while (accept("|"));
  return cases;
}

Expr *Parser::parseFunction() {
  Location location = here();
  if (accept("function")) {
    Pattern *param = source.makeVariable({}, location);
    Expr *match = source.makeExpr(Expr::Kind::Match, location,
                                  source.makeUse(*param->binding, location));
    match->cases = parseCases();
    return source.makeLambda(param, match, location);
  }
  next();
  SmallVector<Pattern *> params = parseParameters();
  if (params.empty())
    unexpected("a pattern");
  Type *annotation = accept(":") ? parseAppliedType() : nullptr;
  expect("->");
  Expr *body = parseBody();
  if (annotation)
    body->annotations.push_back(annotation);
  return source.makeLambda(params, body, location);
}

Expr *Parser::parseIf() {
  Location location = next().location;
  Expr *condition = parseBody();
  expect("then");
  Expr *thenExpr = parseExpr();
  Expr *elseExpr = accept("else")
                       ? parseExpr()
                       : construct(tuple(0), location, ArrayRef<Expr *>());
  return source.makeExpr(Expr::Kind::If, location,
                         {condition, thenExpr, elseExpr});
}

/// The forms that start with a keyword reach as far right as they can.
Expr *Parser::parseOperand() {
  Location location = here();
  if (at("fun") || at("function"))
    return parseFunction();
  if (at("if"))
    return parseIf();
  if (accept("let")) {
    const Group &group = parseGroup(/*isGlobal=*/false);
    expect("in");
    Expr *let = source.makeExpr(Expr::Kind::Let, location, parseBody());
    let->group = &group;
    return let;
  }
  if (accept("match")) {
    Expr *match = source.makeExpr(Expr::Kind::Match, location, parseBody());
    expect("with");
    match->cases = parseCases();
    return match;
  }
  if (!accept("-"))
    return parseApplication();
  auto deeper = descend();
  Expr *operand = parseOperand();
  if (operand->literal && operand->literal->is(Op::Int))
    return source.makeLiteral(context.integer(-operand->literal->value()),
                              location);
  return apply(location, {use("~-", location), operand});
}

/// Parses operators that bind at least as tightly as `precedence`.
Expr *Parser::parseInfix(unsigned precedence) {
  auto deeper = descend();
  Expr *left = parseOperand();
  while (precedenceOf(peek()) >= precedence) {
    Precedence own = precedenceOf(peek());
    const Token &op = next();
    bool isLeft = own == Comparison || own == Sum || own == Product;
    Expr *right = parseInfix(isLeft ? own + 1 : own);
    left = own == Cons ? construct(*cons, left->location, {left, right})
                       : apply(left->location,
                               {use(op.text, op.location), left, right});
  }
  return left;
}

Expr *Parser::parseExpr() {
  SmallVector<Expr *> parts;
  do
    parts.push_back(parseInfix(Disjunction));
  while (accept(","));
  return parts.size() == 1
             ? parts[0]
             : construct(tuple(parts.size()), parts[0]->location, parts);
}

/// An expression in a place where OCaml would let `;` continue it.
Expr *Parser::parseBody() {
  Expr *expr = parseExpr();
  if (at(";") && peek(1).text != "]" && peek(1).text != "}")
    refuse(here(), "a sequence of expressions");
  return expr;
}
