//===- Closure.cpp - Values whose function parts are known ----------------===//

#include "Closure.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace chc::functional;

bool Shape::add(const Closure &closure, Lambdas &lambdas, Location use) {
  constexpr size_t maxSize = 500;
  if (key.size() > maxSize)
    return false;
  if (closure.definition) {
    key.push_back(closure.code);
    for (auto [variable, type] : closure.types)
      key.insert(key.end(), {variable, type});
  } else {
    key.push_back(lambdas.formOf(*closure.code, closure.types, use));
  }
  auto addValue = [&](const Value &value) {
    if (!value.term)
      return value.closure && add(*value.closure, lambdas, use);
    key.push_back(value.term->sort);
    data.push_back(value.term);
    return true;
  };
  key.push_back(nullptr);
  if (!llvm::all_of(llvm::make_second_range(closure.captured), addValue) ||
      !llvm::all_of(closure.args, addValue))
    return false;
  key.push_back(nullptr);
  return true;
}

Closure
functional::replaceData(const Closure &closure,
                        llvm::function_ref<Term(Term, StringRef)> replace) {
  Closure result = closure;
  auto update = [&](Value &value, StringRef name) {
    if (value.term)
      value.term = replace(value.term, name);
    else
      value.closure =
          std::make_shared<Closure>(replaceData(*value.closure, replace));
  };
  for (auto &[binding, value] : result.captured)
    update(value, binding->name);
  for (Value &arg : result.args)
    update(arg, {});
  return result;
}

const Expr &
functional::getParameters(const Expr &code,
                          SmallVectorImpl<const Pattern *> &params) {
  const Expr *body = &code;
  for (; body->kind == Expr::Kind::Lambda; body = body->cases[0].body)
    params.push_back(body->cases[0].pattern);
  return *body;
}

void functional::forEachUse(const Expr &expr,
                            llvm::function_ref<void(const Binding *)> visit) {
  if (expr.binding)
    visit(expr.binding);
  if (expr.group)
    for (const Definition &definition : expr.group->definitions)
      forEachUse(*definition.value, visit);
  for (const Expr *operand : expr.operands)
    forEachUse(*operand, visit);
  for (const Case &arm : expr.cases) {
    if (arm.guard)
      forEachUse(*arm.guard, visit);
    forEachUse(*arm.body, visit);
  }
}

std::string functional::describe(const Closure &closure) {
  if (!closure.definition)
    return "fun@" + std::to_string(closure.code->location.line);
  SmallVector<std::string> args;
  for (const Value &arg : closure.args)
    if (arg.closure)
      args.push_back(describe(*arg.closure));
  std::string name = closure.definition->pattern->binding->name.str();
  return args.empty() ? name : name + "[" + llvm::join(args, ",") + "]";
}
