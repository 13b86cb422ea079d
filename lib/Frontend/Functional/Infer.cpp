//===- Infer.cpp - Resolves names and infers types ------------------------===//

#include "chc/Frontend/Functional/Source.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;
using namespace chc::functional;

namespace {
class Inference {
public:
  explicit Inference(Source &source) : source(source) {}
  llvm::Error run();

private:
  /// The names that one pattern, or one group of them, binds.
  using Names = llvm::SmallMapVector<StringRef, Binding *, 4>;

  bool visitUnknowns(Type *type, llvm::function_ref<bool(Type *)> visit);
  bool unify(Type *a, Type *b, unsigned depth = 0);
  void expect(Type *found, Type *wanted, Location location,
              StringRef what = "expression");
  bool isTooLarge(unsigned depth);

  void check(Expr &expr, Type *type);
  void checkForm(Expr &expr, Type *type);
  void checkVariable(Expr &expr, Type *type);
  void checkApply(Expr &expr, Type *type);
  void checkData(Expr &expr, Type *type);
  void checkPrimitive(Expr &expr, Type *type);
  void checkCase(const Case &arm, Type *from, Type *to);
  void checkGroup(const Group &group, bool isGlobal);
  void check(Pattern &pattern, Type *type, Names &names,
             const Names *otherSide);
  void checkOr(Pattern &pattern, Type *type, Names &names,
               const Names *otherSide);
  void generalize(ArrayRef<Binding *> bindings);

  Type *fresh() { return source.makeUnknown(level); }
  void enter(const Names &names);
  void leaveTo(size_t size);

  Source &source;
  FirstError error;
  llvm::StringMap<SmallVector<const Binding *, 1>> visible;
  std::vector<StringRef> entered;
  /// SMT-LIB's arithmetic, whose operands must turn out to be numbers.
  std::vector<const Expr *> arithmetic;
  Location here;
  unsigned level = 0;
  unsigned nesting = 0;
  uint64_t steps = 0;
};
} // namespace

/// A few lines of ML can have a type of exponential size.
bool Inference::isTooLarge(unsigned depth) {
  if (++steps > source.maxSteps() || depth > maxNesting)
    error(here, "the types here are too large");
  return bool(error);
}

/// Stops, and returns false, when `visit` does.
bool Inference::visitUnknowns(Type *type,
                              llvm::function_ref<bool(Type *)> visit) {
  llvm::SmallDenseSet<Type *, 8> seen;
  SmallVector<Type *> pending{type};
  while (!pending.empty()) {
    Type *next = source.resolve(pending.pop_back_val());
    if (!seen.insert(next).second)
      continue;
    if (isTooLarge(seen.size()) ||
        (next->kind == Type::Kind::Unknown && !visit(next)))
      return false;
    pending.append(next->args.rbegin(), next->args.rend());
  }
  return true;
}

bool Inference::unify(Type *a, Type *b, unsigned depth) {
  a = source.resolve(a);
  b = source.resolve(b);
  if (a == b)
    return true;
  if (b->kind == Type::Kind::Unknown)
    std::swap(a, b);
  if (a->kind == Type::Kind::Unknown) {
    bool isFinite = visitUnknowns(b, [&](Type *unknown) {
      unknown->level = std::min(unknown->level, a->level);
      return unknown != a;
    });
    if (isFinite)
      a->link = b;
    return isFinite;
  }
  if (!a->decl || a->decl != b->decl || isTooLarge(depth))
    return false;
  return llvm::all_of(llvm::zip_equal(a->args, b->args), [&](auto pair) {
    return unify(std::get<0>(pair), std::get<1>(pair), depth + 1);
  });
}

void Inference::expect(Type *found, Type *wanted, Location location,
                       StringRef what) {
  here = location;
  if (error || unify(found, wanted) || error)
    return;
  TypePrinter printer(source);
  std::string foundText = printer.print(found);
  error(location, "this " + what + " has type " + foundText + ", but " +
                      printer.print(wanted) + " is expected");
}

void Inference::enter(const Names &names) {
  for (auto [name, binding] : names) {
    visible[name].push_back(binding);
    entered.push_back(name);
  }
}

void Inference::leaveTo(size_t size) {
  for (; entered.size() > size; entered.pop_back())
    visible[entered.back()].pop_back();
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

void Inference::checkOr(Pattern &pattern, Type *type, Names &names,
                        const Names *otherSide) {
  Names right = names;
  check(*pattern.parts[0], type, names, otherSide);
  check(*pattern.parts[1], type, right, &names);
  if (names.size() != right.size() ||
      llvm::any_of(right, [&](auto &name) { return !names.count(name.first); }))
    error(pattern.location,
          "both sides of this '|' must bind the same variables");
}

/// In the second part of an `Or`, `otherSide` has the names of the first.
void Inference::check(Pattern &pattern, Type *type, Names &names,
                      const Names *otherSide) {
  llvm::scope_exit restore([&] { --nesting; });
  if (++nesting > maxNesting)
    error(pattern.location, "this pattern is nested too deeply");
  if (error)
    return;
  auto has = [&](Type *found) {
    expect(found, type, pattern.location, "pattern");
  };
  llvm::for_each(pattern.annotations, has);
  switch (pattern.kind) {
  case Pattern::Kind::Any:
    return;
  case Pattern::Kind::Literal:
    return has(pattern.literal->sort->isInt() ? source.intType
                                              : source.boolType);
  case Pattern::Kind::Or:
    return checkOr(pattern, type, names, otherSide);
  case Pattern::Kind::Bind: {
    StringRef name = pattern.binding->name;
    if (Binding *same = otherSide ? otherSide->lookup(name) : nullptr)
      pattern.binding = same;
    if (pattern.binding->type)
      has(pattern.binding->type);
    pattern.binding->type = type;
    if (!names.insert({name, pattern.binding}).second)
      error(pattern.location, "'" + name + "' is bound twice");
    return check(*pattern.parts[0], type, names, otherSide);
  }
  case Pattern::Kind::Construct: {
    const TypeDecl &owner = *pattern.constructor->owner;
    SmallVector<Type *> args;
    while (args.size() < owner.params.size())
      args.push_back(fresh());
    has(source.makeType(owner, args));
    for (auto [part, field] :
         llvm::zip_equal(pattern.parts, pattern.constructor->fields))
      check(*part, source.replace(field.type, owner.params, args), names,
            otherSide);
    return;
  }
  }
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

void Inference::checkVariable(Expr &expr, Type *type) {
  if (!expr.binding) {
    auto found = visible.find(expr.name);
    if (found == visible.end() || found->second.empty()) {
      error(expr.location, "'" + expr.name +
                               "' is not defined, or is outside the supported "
                               "subset of OCaml");
      return;
    }
    expr.binding = found->second.back();
  }
  while (expr.typeArgs.size() < expr.binding->generics.size())
    expr.typeArgs.push_back(fresh());
  expect(
      source.replace(expr.binding->type, expr.binding->generics, expr.typeArgs),
      type, expr.location);
}

void Inference::checkApply(Expr &expr, Type *type) {
  Type *result = fresh();
  check(*expr.operands[0], result);
  for (Expr *arg : llvm::drop_begin(expr.operands)) {
    Type *from = fresh();
    Type *to = fresh();
    if (error)
      return;
    if (!unify(result, source.makeFunctionType(from, to))) {
      error(arg->location,
            "too many arguments for something of type " +
                TypePrinter(source).print(expr.operands[0]->type));
      return;
    }
    check(*arg, from);
    result = to;
  }
  expect(result, type, expr.location);
}

void Inference::checkData(Expr &expr, Type *type) {
  const ConstructorDecl &constructor = *expr.constructor;
  ArrayRef<Type *> params = constructor.owner->params;
  while (expr.typeArgs.size() < params.size())
    expr.typeArgs.push_back(fresh());
  Type *whole = source.makeType(*constructor.owner, expr.typeArgs);
  auto fieldType = [&](unsigned i) {
    return source.replace(constructor.fields[i].type, params, expr.typeArgs);
  };
  if (expr.kind == Expr::Kind::Construct) {
    expect(whole, type, expr.location);
    for (auto [i, operand] : llvm::enumerate(expr.operands))
      check(*operand, fieldType(i));
    return;
  }
  check(*expr.operands[0], whole);
  expect(expr.kind == Expr::Kind::Test ? source.boolType
                                       : fieldType(expr.field),
         type, expr.location);
}

void Inference::checkPrimitive(Expr &expr, Type *type) {
  ArrayRef<Expr *> operands = expr.operands;
  bool isLogical = expr.op == Op::Not || expr.op == Op::Xor;
  bool isOrder = expr.op >= Op::Le && expr.op <= Op::Gt;
  bool isArithmetic = expr.op >= Op::Add && expr.op <= Op::Abs;
  if (expr.op == Op::Ite)
    check(*operands.consume_front(), source.boolType);
  Type *operand = isLogical ? source.boolType : fresh();
  for (Expr *each : operands)
    check(*each, operand);
  expect(isArithmetic || expr.op == Op::Ite ? operand : source.boolType, type,
         expr.location);
  if (source.language != Language::OCaml && (isOrder || isArithmetic))
    arithmetic.push_back(&expr);
}

void Inference::checkCase(const Case &arm, Type *from, Type *to) {
  size_t outer = entered.size();
  Names names;
  check(*arm.pattern, from, names, nullptr);
  enter(names);
  if (arm.guard)
    check(*arm.guard, source.boolType);
  check(*arm.body, to);
  leaveTo(outer);
}

void Inference::checkForm(Expr &expr, Type *type) {
  switch (expr.kind) {
  case Expr::Kind::Literal:
    return expect(expr.literal->sort->isInt() ? source.intType
                                              : source.boolType,
                  type, expr.location);
  case Expr::Kind::Variable:
    return checkVariable(expr, type);
  case Expr::Kind::Apply:
    return checkApply(expr, type);
  case Expr::Kind::Lambda: {
    Type *from = fresh();
    Type *to = fresh();
    expect(source.makeFunctionType(from, to), type, expr.location, "function");
    return checkCase(expr.cases[0], from, to);
  }
  case Expr::Kind::Construct:
  case Expr::Kind::Select:
  case Expr::Kind::Test:
    return checkData(expr, type);
  case Expr::Kind::Primitive:
    return checkPrimitive(expr, type);
  case Expr::Kind::If:
    check(*expr.operands[0], source.boolType);
    check(*expr.operands[1], type);
    return check(*expr.operands[2], type);
  case Expr::Kind::Let: {
    size_t outer = entered.size();
    checkGroup(*expr.group, /*isGlobal=*/false);
    check(*expr.operands[0], type);
    return leaveTo(outer);
  }
  case Expr::Kind::Match: {
    Type *subject = fresh();
    check(*expr.operands[0], subject);
    for (const Case &arm : expr.cases)
      checkCase(arm, subject, type);
    return;
  }
  case Expr::Kind::Fail:
    return;
  }
}

void Inference::check(Expr &expr, Type *type) {
  expr.type = type;
  llvm::scope_exit restore([&] { --nesting; });
  if (++nesting > maxNesting)
    error(expr.location, "this expression is nested too deeply");
  if (error)
    return;
  for (Type *annotation : expr.annotations)
    expect(annotation, type, expr.location);
  checkForm(expr, type);
}

//===----------------------------------------------------------------------===//
// Definitions
//===----------------------------------------------------------------------===//

/// The bindings share their generics, since they may call each other.
void Inference::generalize(ArrayRef<Binding *> bindings) {
  llvm::SmallSetVector<Type *, 4> generics;
  for (Binding *binding : bindings)
    visitUnknowns(binding->type, [&](Type *unknown) {
      if (unknown->level > level)
        generics.insert(unknown);
      return true;
    });
  for (Binding *binding : bindings)
    binding->generics.assign(generics.begin(), generics.end());
}

/// Whether evaluating `expr` at each use is the same as evaluating it once.
static bool isValue(const Expr *expr) {
  if (expr->kind == Expr::Kind::Construct)
    return llvm::all_of(expr->operands, isValue);
  return expr->kind == Expr::Kind::Lambda ||
         expr->kind == Expr::Kind::Variable ||
         expr->kind == Expr::Kind::Literal;
}

/// Leaves the names of `group` visible.
void Inference::checkGroup(const Group &group, bool isGlobal) {
  ++level;
  Names names;
  SmallVector<Type *> types;
  for (const Definition &definition : group.definitions) {
    types.push_back(fresh());
    check(*definition.pattern, types.back(), names, nullptr);
  }
  if (group.isRecursive)
    enter(names);
  for (auto [definition, type] : llvm::zip_equal(group.definitions, types))
    check(*definition.value, type);
  --level;
  if (!group.isRecursive)
    enter(names);
  if (error)
    return;

  // SMT-LIB declares its generics.
  SmallVector<Binding *> general;
  for (auto [definition, type] : llvm::zip_equal(group.definitions, types)) {
    if (source.language == Language::OCaml &&
        definition.pattern->isVariable() &&
        (isGlobal || isValue(definition.value))) {
      general.push_back(definition.pattern->binding);
      continue;
    }
    visitUnknowns(type, [&](Type *unknown) {
      unknown->level = std::min(unknown->level, level);
      return true;
    });
  }
  if (group.isRecursive)
    return generalize(general);
  for (Binding *binding : general)
    generalize(binding);
}

llvm::Error Inference::run() {
  for (const Group *group : source.globals)
    checkGroup(*group, /*isGlobal=*/true);
  for (const Conjecture &conjecture : source.conjectures) {
    Type *type = fresh();
    check(*conjecture.function, type);
    for (type = source.resolve(type);
         type->decl && type->decl->kind == TypeDecl::Kind::Function;)
      type = source.resolve(type->args[1]);
    expect(type, source.boolType, conjecture.property.location, "property");
  }
  // TIP orders the values of type variables, meaning that they are integers.
  for (const Expr *expr : arithmetic) {
    if (error)
      break;
    Type *type = source.resolve(expr->operands[0]->type);
    if (type->decl && type->decl->kind != TypeDecl::Kind::Opaque)
      expect(type, source.intType, expr->operands[0]->location);
  }
  return error.take();
}

llvm::Error functional::inferTypes(Source &source) {
  return Inference(source).run();
}
