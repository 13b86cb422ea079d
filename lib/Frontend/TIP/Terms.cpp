//===- Terms.cpp - Parses the terms of a script about functions -----------===//

#include "Reader.h"
#include "chc/Frontend/Patterns.h"
#include "chc/Logic/SmtLibSyntax.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::tip;

Expr *Reader::fail(Location location, const llvm::Twine &message) {
  error(location, message);
  return dummy();
}

StringRef Reader::nameOf(const SExpr &symbol) {
  if (!symbol.isSymbol())
    fail(symbol.location, "expected a name");
  return context.intern(symbol.text);
}

bool Reader::hasSize(const SExpr &list, size_t size, StringRef form) {
  if (list.items.size() != size)
    fail(list.location, "expected " + form);
  return !error;
}

ArrayRef<SExpr> Reader::itemsOf(const SExpr &list) {
  if (!list.isList())
    fail(list.location, "expected a list");
  return list.items;
}

Expr *Reader::constant(bool value, Location location) {
  return source.makeLiteral(context.boolean(value), location);
}

Expr *Reader::guarded(Expr *condition, Expr *then, bool otherwise) {
  then->annotations.push_back(source.boolType);
  return source.makeExpr(
      Expr::Kind::If, condition->location,
      {condition, then, constant(otherwise, condition->location)});
}

Type *Reader::readSort(const SExpr &sort) {
  const SExpr &head = sort.items.empty() ? sort : sort.items[0];
  StringRef name = sort.isCall("_") && sort.items.size() > 1
                       ? sort.items[1].text
                       : nameOf(head);
  if (Type *param = sort.isSymbol() ? typeParams.lookup(name) : nullptr)
    return param;
  const TypeDecl *decl = sorts.lookup(name);
  bool isFunction = !decl && name == "=>" && sort.items.size() > 2;
  if (!decl && !isFunction)
    fail(sort.location, "the sort '" + name +
                            "' is not declared, or is not supported with "
                            "recursive functions");
  if (error)
    return source.intType;
  SmallVector<Type *> args;
  for (const SExpr &arg : sort.items.slice(sort.isList() ? 1 : 0))
    args.push_back(readSort(arg));
  if (isFunction) {
    Type *type = args.pop_back_val();
    for (Type *from : llvm::reverse(args))
      type = source.makeFunctionType(from, type);
    return type;
  }
  if (args.size() == decl->params.size())
    return source.makeType(*decl, args);
  fail(sort.location, "the sort '" + name + "' takes " +
                          llvm::Twine(decl->params.size()) + " argument(s)");
  return source.intType;
}

SmallVector<Pattern *> Reader::readSortedVars(const SExpr &list) {
  SmallVector<Pattern *> variables;
  for (const SExpr &item : itemsOf(list)) {
    if (!hasSize(item, 2, "(name sort)"))
      break;
    variables.push_back(
        source.makeVariable(nameOf(item.items[0]), item.location));
    variables.back()->annotations.push_back(readSort(item.items[1]));
  }
  return variables;
}

Expr *Reader::readUnder(ArrayRef<Pattern *> variables, const SExpr &term,
                        Polarity polarity) {
  for (Pattern *variable : variables)
    locals[variable->binding->name].push_back(variable->binding);
  Expr *expr = readTerm(term, polarity);
  for (Pattern *variable : variables)
    locals[variable->binding->name].pop_back();
  return expr;
}

Expr *Reader::readLet(const SExpr &term, Polarity polarity) {
  if (!hasSize(term, 3, "(let (bindings) term)"))
    return dummy();
  Group &group = source.makeGroup();
  SmallVector<Pattern *> variables;
  for (const SExpr &item : itemsOf(term.items[1])) {
    if (!hasSize(item, 2, "(name term)"))
      break;
    variables.push_back(
        source.makeVariable(nameOf(item.items[0]), item.location));
    group.definitions.push_back(
        {variables.back(), readTerm(item.items[1], Polarity::Both)});
  }
  Expr *let = source.makeExpr(Expr::Kind::Let, term.location,
                              readUnder(variables, term.items[2], polarity));
  let->group = &group;
  return let;
}

Pattern *Reader::readPattern(const SExpr &pattern,
                             SmallVectorImpl<Pattern *> &bound) {
  auto variable = [&](const SExpr &name) {
    if (name.isSymbol("_") && !name.quoted)
      return source.makePattern(Pattern::Kind::Any, name.location);
    return bound.emplace_back(source.makeVariable(nameOf(name), name.location));
  };
  ArrayRef<SExpr> items =
      pattern.items.empty() ? ArrayRef(pattern) : pattern.items;
  auto found = symbols.find(nameOf(items[0]));
  if (found == symbols.end() || found->second.kind != Expr::Kind::Construct) {
    if (pattern.isList())
      fail(pattern.location, "'" + items[0].text + "' is not a constructor");
    return variable(items[0]);
  }
  Pattern *result =
      source.makePattern(Pattern::Kind::Construct, pattern.location);
  result->constructor = found->second.constructor;
  for (const SExpr &item : items.drop_front()) {
    // A selector has a constructor too, but not one without fields.
    const ConstructorDecl *named = symbols.lookup(item.text).constructor;
    if ((named && named->fields.empty()) || item.isSymbol("true") ||
        item.isSymbol("false"))
      fail(item.location, describeNestedPattern(item.text));
    result->parts.push_back(variable(item));
  }
  if (result->parts.size() != result->constructor->fields.size())
    fail(pattern.location, "expected one variable for each field");
  return result;
}

Expr *Reader::readMatch(const SExpr &term, Polarity polarity) {
  if (!hasSize(term, 3, "(match term (cases))"))
    return dummy();
  Expr *match = source.makeExpr(Expr::Kind::Match, term.location,
                                readTerm(term.items[1], Polarity::Both));
  for (const SExpr &item : itemsOf(term.items[2])) {
    if (!hasSize(item, 2, "(pattern term)"))
      break;
    SmallVector<Pattern *> bound;
    Pattern *pattern = readPattern(item.items[0], bound);
    if (!pattern->constructor && &item != &term.items[2].items.back())
      fail(pattern->location, describeEarlyCatchAll(item.items[0].text));
    match->cases.push_back(
        {pattern, nullptr, readUnder(bound, item.items[1], polarity)});
  }
  if (!isPlainlyExhaustive(match->cases))
    fail(term.location, "this match does not cover every constructor");
  return match;
}

/// A quantifier that is universal for the conjecture gives it inputs. One that
/// is existential is replaced by the constant that makes the conjecture
/// stronger, so that a proof counts and a refutation does not.
Expr *Reader::readQuantifier(const SExpr &term, Polarity polarity) {
  if (polarity == Polarity::Both)
    return fail(term.location,
                "a quantifier is supported only in an assertion or a goal, "
                "under 'not', 'and', 'or' and '=>'");
  if (!hasSize(term, 3, "a list of variables and a formula"))
    return dummy();
  SmallVector<Pattern *> variables = readSortedVars(term.items[1]);
  bool isUniversal = polarity == (term.isCall("forall") ? Polarity::Positive
                                                        : Polarity::Negative);
  Expr *body = readUnder(variables, term.items[2],
                         isUniversal ? polarity : Polarity::Dropped);
  body->annotations.push_back(source.boolType);
  if (isUniversal) {
    llvm::append_range(formula.inputs, variables);
    return body;
  }
  formula.isApproximate = true;
  Expr *standIn = constant(polarity == Polarity::Negative, term.location);
  Group &unused = source.makeGroup();
  variables.push_back(source.makePattern(Pattern::Kind::Any, term.location));
  unused.definitions.push_back(
      {source.makePattern(Pattern::Kind::Any, term.location),
       source.makeLambda(variables, body, term.location)});
  Expr *let = source.makeExpr(Expr::Kind::Let, term.location, standIn);
  let->group = &unused;
  return let;
}

Expr *Reader::readAnnotated(const SExpr &term, Polarity polarity) {
  if (term.items.size() < 2)
    return fail(term.location, "expected (! term attributes)");
  Expr *expr = readTerm(term.items[1], polarity);
  for (size_t i = 2; i + 1 < term.items.size(); ++i)
    if (term.items[i].text == ":named" && !term.items[i + 1].text.empty())
      formula.name = nameOf(term.items[i + 1]);
  return expr;
}

Expr *Reader::applySymbol(const Symbol &symbol, const SExpr &name,
                          ArrayRef<SExpr> args, ArrayRef<SExpr> typeArgs,
                          Location location) {
  size_t arity = symbol.binding ? symbol.arity
                 : symbol.kind == Expr::Kind::Construct
                     ? symbol.constructor->fields.size()
                     : 1;
  if (args.size() != arity)
    return fail(location, "'" + name.text + "' takes " + llvm::Twine(arity) +
                              " argument(s), not " + llvm::Twine(args.size()));
  size_t numGenerics = symbol.binding
                           ? symbol.binding->generics.size()
                           : symbol.constructor->owner->params.size();
  if (!typeArgs.empty() && typeArgs.size() != numGenerics)
    return fail(location, "'" + name.text + "' takes " +
                              llvm::Twine(numGenerics) + " sort argument(s)");
  Expr *expr = source.makeExpr(symbol.kind, location);
  expr->binding = symbol.binding;
  expr->constructor = symbol.constructor;
  expr->field = symbol.field;
  for (const SExpr &sort : typeArgs)
    expr->typeArgs.push_back(readSort(sort));
  if (symbol.binding && !symbol.binding->type && !isInFormula)
    return fail(location, "a definition that mentions the declared constant '" +
                              name.text + "' is not supported");
  if (symbol.binding && !args.empty())
    expr = source.makeExpr(Expr::Kind::Apply, location, expr);
  for (const SExpr &arg : args)
    expr->operands.push_back(readTerm(arg, Polarity::Both));
  return expr;
}

/// These evaluate their operands from the left, and only as far as needed.
Expr *Reader::readConnective(StringRef name, ArrayRef<SExpr> args,
                             Location location, Polarity polarity) {
  Polarity opposite = polarity == Polarity::Positive   ? Polarity::Negative
                      : polarity == Polarity::Negative ? Polarity::Positive
                                                       : polarity;
  bool isNot = name == "not";
  if (isNot || name == "ite" ? args.size() != (isNot ? 1 : 3)
                             : name == "=>" && args.size() < 2)
    return fail(location, "wrong number of arguments for '" + name + "'");
  if (isNot)
    return source.makePrimitive(Op::Not, location, readTerm(args[0], opposite));
  if (name == "ite")
    return source.makeExpr(Expr::Kind::If, location,
                           {readTerm(args[0], Polarity::Both),
                            readTerm(args[1], polarity),
                            readTerm(args[2], polarity)});
  SmallVector<Expr *> operands;
  for (const SExpr &arg : args)
    operands.push_back(readTerm(
        arg, name == "=>" && &arg != &args.back() ? opposite : polarity));
  if (operands.empty())
    return constant(name == "and", location);
  Expr *result = operands.pop_back_val();
  result->annotations.push_back(source.boolType);
  for (Expr *operand : llvm::reverse(operands))
    result = name != "or"
                 ? guarded(operand, result, /*otherwise=*/name == "=>")
                 : source.makeExpr(Expr::Kind::If, location,
                                   {operand, constant(true, location), result});
  return result;
}

Expr *Reader::readOperator(const SExpr &name, ArrayRef<SExpr> args,
                           Location location) {
  std::optional<Op> op = operatorNamed(name.text);
  if (!op || *op > Op::Gt)
    return fail(name.location, "'" + name.text +
                                   "' is not declared, or is not supported "
                                   "with recursive functions");
  SmallVector<Expr *> operands;
  for (const SExpr &arg : args)
    operands.push_back(readTerm(arg, Polarity::Both));
  if (op == Op::Sub && operands.size() == 1)
    operands.insert(operands.begin(),
                    source.makeLiteral(context.integer(0), location));
  if (op == Op::Abs ? operands.size() != 1 : operands.size() < 2)
    return fail(location, "wrong number of arguments for '" + name.text + "'");
  if (op == Op::Abs || op == Op::Add || op == Op::Mul || op == Op::Distinct)
    return source.makePrimitive(*op, location, operands);

  bool isChain = op == Op::Eq || *op >= Op::Le;
  Expr *result =
      source.makePrimitive(*op, location, {operands[0], operands[1]});
  for (size_t i = 2; i < operands.size(); ++i) {
    Expr *next = source.makePrimitive(
        *op, location, {isChain ? operands[i - 1] : result, operands[i]});
    result = isChain ? guarded(result, next, /*otherwise=*/false) : next;
  }
  return result;
}

Expr *Reader::readApplication(const SExpr &head, ArrayRef<SExpr> args,
                              Location location, Polarity polarity) {
  if (head.isCall("as") && hasSize(head, 3, "(as name sort)")) {
    Expr *expr = readApplication(head.items[1], args, location, Polarity::Both);
    expr->annotations.push_back(readSort(head.items[2]));
    return expr;
  }
  bool isIndexed = head.isCall("_") && head.items.size() > 2;
  bool isTester = isIndexed && head.items[1].isSymbol("is");
  const SExpr &name = isIndexed ? head.items[isTester ? 2 : 1] : head;
  StringRef text = nameOf(name);
  if (auto &shadows = locals[text]; head.isSymbol() && !shadows.empty())
    return args.empty() ? source.makeUse(*shadows.back(), location)
                        : fail(location, "'" + text + "' is a variable");

  auto found = symbols.find(text);
  if (found == symbols.end() && text.starts_with("is-")) {
    found = symbols.find(text.drop_front(3));
    isTester = true;
  }
  if (isTester) {
    if (found == symbols.end() || found->second.kind != Expr::Kind::Construct)
      return fail(name.location, "'" + text + "' names no constructor");
    return applySymbol({Expr::Kind::Test, nullptr, found->second.constructor},
                       name, args, {}, location);
  }
  if (found != symbols.end())
    return applySymbol(found->second, name, args,
                       head.items.slice(isIndexed ? 2 : 0), location);
  if (args.empty() && (text == "true" || text == "false"))
    return constant(text == "true", location);
  if (text == "not" || text == "and" || text == "or" || text == "=>" ||
      text == "ite")
    return readConnective(text, args, location, polarity);
  if (text != "@" || args.size() < 2)
    return readOperator(name, args, location);
  Expr *call = source.makeExpr(Expr::Kind::Apply, location);
  for (const SExpr &arg : args)
    call->operands.push_back(readTerm(arg, Polarity::Both));
  return call;
}

Expr *Reader::readTerm(const SExpr &term, Polarity polarity) {
  if (error)
    return dummy();
  if (term.kind == SExpr::Kind::Numeral)
    return source.makeLiteral(context.integer(parseInteger(term.text).value()),
                              term.location);
  if (term.isSymbol() || term.isCall("as") || term.isCall("_"))
    return readApplication(term, {}, term.location, polarity);
  if (term.items.empty())
    return fail(term.location, "with recursive functions, only integers, "
                               "Booleans and datatypes are supported");
  if (term.isCall("let"))
    return readLet(term, polarity);
  if (term.isCall("match"))
    return readMatch(term, polarity);
  if (term.isCall("forall") || term.isCall("exists"))
    return readQuantifier(term, polarity);
  if (term.isCall("!"))
    return readAnnotated(term, polarity);
  if (term.isCall("lambda") && hasSize(term, 3, "(lambda (variables) term)")) {
    SmallVector<Pattern *> params = readSortedVars(term.items[1]);
    return source.makeLambda(params,
                             readUnder(params, term.items[2], Polarity::Both),
                             term.location);
  }
  return readApplication(term.items[0], term.items.drop_front(), term.location,
                         polarity);
}
