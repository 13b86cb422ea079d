//===- Source.cpp - Polymorphic, higher-order functions -------------------===//

#include "chc/Frontend/Functional/Source.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace chc;
using namespace chc::functional;

ConstructorDecl &TypeDecl::addConstructor(StringRef constructorName) {
  ConstructorDecl &constructor = constructors.emplace_back();
  constructor.name = constructorName;
  constructor.owner = this;
  constructor.index = constructors.size() - 1;
  return constructor;
}

static bool matchesAnything(const Pattern *pattern) {
  return pattern->kind == Pattern::Kind::Any || pattern->isVariable();
}

bool functional::isPlainlyExhaustive(ArrayRef<Case> cases) {
  llvm::SmallPtrSet<const ConstructorDecl *, 8> covered;
  for (const Case &arm : cases) {
    const ConstructorDecl *constructor = arm.pattern->constructor;
    if (arm.guard || !llvm::all_of(arm.pattern->parts, matchesAnything))
      continue;
    if (!constructor && matchesAnything(arm.pattern))
      return true;
    if (constructor && covered.insert(constructor).second &&
        covered.size() == constructor->owner->constructors.size())
      return true;
  }
  return false;
}

Source::Source(Language language) : language(language) {
  bool isOCaml = language == Language::OCaml;
  intType =
      makeType(makeDecl(TypeDecl::Kind::Int, isOCaml ? "int" : "Int", {}));
  boolType =
      makeType(makeDecl(TypeDecl::Kind::Bool, isOCaml ? "bool" : "Bool", {}));
  functionDecl = &makeDecl(TypeDecl::Kind::Function, "=>", {});
}

TypeDecl &Source::makeDecl(TypeDecl::Kind kind, StringRef name,
                           Location location) {
  TypeDecl &decl = decls.emplace_back();
  decl.kind = kind;
  decl.name = name;
  decl.location = location;
  return decl;
}

Type *Source::makeUnknown(unsigned level) {
  Type &type = types.emplace_back();
  type.level = level;
  return &type;
}

Type *Source::makeParameter(StringRef name) {
  Type &type = types.emplace_back();
  type.kind = Type::Kind::Parameter;
  type.name = name;
  return &type;
}

Type *Source::makeType(const TypeDecl &decl, ArrayRef<Type *> args) {
  Type &type = types.emplace_back();
  type.kind = Type::Kind::Named;
  type.decl = &decl;
  type.args.assign(args.begin(), args.end());
  return &type;
}

Type *Source::makeFunctionType(Type *from, Type *to) {
  return makeType(*functionDecl, {from, to});
}

const TypeDecl &Source::tupleDecl(unsigned size) {
  if (const TypeDecl *known = tupleDecls.lookup(size))
    return *known;
  TypeDecl &decl = makeDecl(TypeDecl::Kind::Tuple, "unit", {});
  ConstructorDecl &constructor = decl.addConstructor(tupleName);
  for (unsigned i = 0; i < size; ++i) {
    decl.params.push_back(makeParameter({}));
    constructor.fields.push_back({{}, decl.params.back()});
  }
  tupleDecls[size] = &decl;
  return decl;
}

Expr *Source::makeExpr(Expr::Kind kind, Location location,
                       ArrayRef<Expr *> operands) {
  Expr &expr = exprs.emplace_back();
  expr.kind = kind;
  expr.location = location;
  expr.operands.assign(operands.begin(), operands.end());
  return &expr;
}

Expr *Source::makeLiteral(Term value, Location location) {
  Expr *expr = makeExpr(Expr::Kind::Literal, location);
  expr->literal = value;
  return expr;
}

Expr *Source::makeUse(const Binding &binding, Location location) {
  Expr *expr = makeExpr(Expr::Kind::Variable, location);
  expr->binding = &binding;
  return expr;
}

Expr *Source::makePrimitive(Op op, Location location,
                            ArrayRef<Expr *> operands) {
  Expr *expr = makeExpr(Expr::Kind::Primitive, location, operands);
  expr->op = op;
  return expr;
}

Expr *Source::makeLambda(ArrayRef<Pattern *> params, Expr *body,
                         Location location) {
  for (Pattern *param : llvm::reverse(params)) {
    Expr *lambda = makeExpr(Expr::Kind::Lambda, location);
    lambda->cases.push_back({param, nullptr, body});
    body = lambda;
  }
  return body;
}

Pattern *Source::makePattern(Pattern::Kind kind, Location location,
                             ArrayRef<Pattern *> parts) {
  Pattern &pattern = patterns.emplace_back();
  pattern.kind = kind;
  pattern.location = location;
  pattern.parts.assign(parts.begin(), parts.end());
  return &pattern;
}

Pattern *Source::makeVariable(StringRef name, Location location,
                              Pattern *named) {
  Pattern *pattern =
      makePattern(Pattern::Kind::Bind, location,
                  named ? named : makePattern(Pattern::Kind::Any, location));
  pattern->binding = &bindings.emplace_back();
  pattern->binding->name = name;
  return pattern;
}

void Source::addGlobals(const Group &group) {
  for (auto [i, definition] : llvm::enumerate(group.definitions)) {
    definition.pattern->binding->global = &group;
    definition.pattern->binding->position = i;
  }
  globals.push_back(&group);
}

Type *Source::resolve(Type *type) {
  Type *end = type;
  while (end->link || (end->decl && end->decl->alias)) {
    if (!end->link)
      end->link = replace(end->decl->alias, end->decl->params, end->args);
    end = end->link;
  }
  while (type != end)
    type = std::exchange(type->link, end);
  return end;
}

Type *Source::replace(Type *type, llvm::DenseMap<Type *, Type *> &known) {
  while (type->link)
    type = type->link;
  if (Type *result = known.lookup(type))
    return result;
  if (type->args.empty())
    return type;
  SmallVector<Type *, 2> args;
  for (Type *arg : type->args)
    args.push_back(replace(arg, known));
  return known[type] = args == type->args ? type : makeType(*type->decl, args);
}

Type *Source::replace(Type *type, ArrayRef<Type *> variables,
                      ArrayRef<Type *> replacements) {
  if (variables.empty())
    return type;
  llvm::DenseMap<Type *, Type *> known;
  for (auto [variable, replacement] : llvm::zip_equal(variables, replacements))
    known[variable] = replacement;
  return replace(type, known);
}

static constexpr size_t maxTypeLength = 200;

std::string TypePrinter::print(Type *type) {
  std::string text;
  print(type, 0, text);
  return text.size() > maxTypeLength ? text.substr(0, maxTypeLength) + "..."
                                     : text;
}

/// In OCaml, `precedence` is 1 left of an arrow, and 2 where a tuple needs
/// parentheses too.
void TypePrinter::print(Type *type, unsigned precedence, std::string &text) {
  if (text.size() > maxTypeLength)
    return;
  type = source.resolve(type);
  if (type->kind == Type::Kind::Unknown) {
    size_t number = llvm::find(unknowns, type) - unknowns.begin();
    if (number == unknowns.size())
      unknowns.push_back(type);
    text += source.language == Language::OCaml ? '\'' : '?';
    text += char('a' + number % 26);
    text += number < 26 ? "" : std::to_string(number / 26);
    return;
  }
  StringRef name = type->decl ? type->decl->name : type->name;
  auto join = [&](bool enclose, StringRef first, StringRef separator,
                  unsigned inner, unsigned last) {
    text += enclose ? "(" : "";
    for (auto [i, arg] : llvm::enumerate(type->args)) {
      text += i == 0 ? first : separator;
      print(arg, i + 1 == type->args.size() ? last : inner, text);
    }
    text += enclose ? ")" : "";
  };
  if (type->args.empty()) {
    text += name;
  } else if (source.language != Language::OCaml) {
    join(true, name.str() + " ", " ", 0, 0);
  } else if (type->decl->kind == TypeDecl::Kind::Function) {
    join(precedence >= 1, "", " -> ", 1, 0);
  } else if (type->decl->kind == TypeDecl::Kind::Tuple) {
    join(precedence >= 2, "", " * ", 2, 2);
  } else {
    unsigned inner = type->args.size() > 1 ? 0 : 2;
    join(type->args.size() > 1, "", ", ", inner, inner);
    text += " " + name.str();
  }
}
