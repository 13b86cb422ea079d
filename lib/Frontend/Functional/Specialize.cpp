//===- Specialize.cpp - Removes polymorphism and function values ----------===//
//
// A partial evaluator. Types and functions are computed now; data becomes terms
// and statements of the program.
//
//===----------------------------------------------------------------------===//

#include "Closure.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;
using namespace chc::functional;

namespace {
/// Each binding is unique, so a scope need never forget one.
struct Scope {
  TypeValues types;
  llvm::DenseMap<const Binding *, Value> values;
};

/// After an error, every method returns at once, with an empty value.
class Specializer {
public:
  Specializer(Context &context, Source &source)
      : context(context), source(source), instances(context, source, error),
        lambdas(instances) {}
  llvm::Expected<Program> run(bool keepAll);

private:
  void addConjecture(const Conjecture &conjecture);
  void addFunction(const Definition &definition);
  Value applyToInputs(Value value, Type *type);
  void defineInstance(Function &instance, const Closure &closure);

  Value evaluate(const Expr &expr, Scope &scope);
  Value evaluateForm(const Expr &expr, Scope &scope);
  Value evaluateVariable(const Expr &expr, Scope &scope);
  Value evaluateData(const Expr &expr, Scope &scope);
  Value evaluatePrimitive(const Expr &expr, Scope &scope);
  Value evaluateCases(const Expr &expr, ArrayRef<Case> cases,
                      const Value &subject, Scope &scope);
  void evaluateGroup(const Group &group, Scope &scope);
  Term evaluateTerm(const Expr &expr, Scope &scope);
  Term termOf(const Value &value);

  Closure capture(const Expr &code, const Group *siblings, const Scope &scope);
  void bindSiblings(const Closure &member, Scope &scope);
  Value apply(Value callee, ArrayRef<Value> args);
  Value call(const Closure &closure);
  Value expand(const Closure &closure);
  Term match(const Pattern &pattern, const Value &value, Scope &scope);
  Term select(const Constructor *constructor, unsigned field, Term term);

  Value choose(Term condition, llvm::function_ref<Value()> thenValue,
               llvm::function_ref<Value()> elseValue);
  Value fail(const Expr &expr, const Scope &scope);
  void assume(Term condition);
  Sort sortOf(Type *type, const TypeValues &types) {
    return instances.sortOf(instances.ground(type, types, here), here);
  }

  Context &context;
  Source &source;
  FirstError error;
  Instances instances;
  Lambdas lambdas;
  Program program;
  std::map<std::vector<const void *>, Function *> functions;
  /// The functions that are called but have no body yet.
  std::deque<std::pair<Function *, Closure>> undefined;
  Function *function = nullptr;
  Block *block = nullptr;
  /// The innermost place in the user's own code.
  Location here;
  unsigned nesting = 0;
  uint64_t steps = 0;
};
} // namespace

static Value makeValue(Closure closure) {
  return {nullptr, std::make_shared<Closure>(std::move(closure))};
}

Term Specializer::termOf(const Value &value) {
  if (value.closure)
    error(here, "higher-order construct: a function is stored in data, "
                "compared, or chosen at run time");
  return error ? nullptr : value.term;
}

Term Specializer::evaluateTerm(const Expr &expr, Scope &scope) {
  return termOf(evaluate(expr, scope));
}

//===----------------------------------------------------------------------===//
// Control
//===----------------------------------------------------------------------===//

void Specializer::assume(Term condition) {
  if (!error && !simplify(context, condition)->isTrue())
    block->statements.push_back(Statement::makeAssume(condition, here));
}

Value Specializer::fail(const Expr &expr, const Scope &scope) {
  assume(context.boolean(false));
  return {sortOf(expr.type, scope.types)->someValue};
}

static bool neverReturns(const Block &block) {
  return block.statements.size() == 1 &&
         block.statements[0].kind == Statement::Kind::Assume &&
         block.statements[0].condition->isFalse();
}

Value Specializer::choose(Term condition, llvm::function_ref<Value()> thenValue,
                          llvm::function_ref<Value()> elseValue) {
  if (error)
    return {};
  if (Term known = simplify(context, condition); known->is(Op::Bool))
    return known->isTrue() ? thenValue() : elseValue();
  auto build = [&](llvm::function_ref<Value()> value) {
    Block branch;
    llvm::SaveAndRestore inside(block, &branch);
    branch.results.push_back(termOf(value()));
    return branch;
  };
  Block yes = build(thenValue);
  Block no = build(elseValue);
  if (error)
    return {};

  if (neverReturns(yes) || neverReturns(no)) {
    Block &taken = neverReturns(no) ? yes : no;
    assume(&taken == &yes ? condition : context.negation(condition));
    llvm::move(taken.statements, std::back_inserter(block->statements));
    return {taken.results[0]};
  }
  // Short-circuit operators need no branch if their operands must return.
  if (yes.statements.empty() && no.statements.empty()) {
    if (no.results[0]->isFalse())
      return {context.conjunction({condition, yes.results[0]})};
    if (yes.results[0]->isTrue())
      return {context.disjunction({condition, no.results[0]})};
    if (no.results[0]->isTrue())
      return {context.make(Op::Implies, {condition, yes.results[0]})};
  }
  return {function->append(
      context, *block,
      Statement::makeIf(condition, std::move(yes), std::move(no), here))[0]};
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

Term Specializer::select(const Constructor *constructor, unsigned field,
                         Term term) {
  if (term->is(Op::Construct) && term->constructor == constructor)
    return term->arg(field);
  return context.select(constructor, field, term);
}

/// Binds the variables of `pattern`, and gives the condition for a match.
Term Specializer::match(const Pattern &pattern, const Value &value,
                        Scope &scope) {
  if (error)
    return nullptr;
  switch (pattern.kind) {
  case Pattern::Kind::Any:
    return context.boolean(true);
  case Pattern::Kind::Bind:
    scope.values[pattern.binding] = value;
    if (value.term && !value.term->isGround() && !pattern.binding->name.empty())
      function->names.insert({value.term, pattern.binding->name});
    return match(*pattern.parts[0], value, scope);
  case Pattern::Kind::Literal:
    return context.equal(value.term, pattern.literal);
  case Pattern::Kind::Or: {
    Scope left;
    Scope right;
    Term first = match(*pattern.parts[0], value, left);
    Term second = match(*pattern.parts[1], value, right);
    for (auto &[binding, bound] : left.values) {
      Term other = right.values[binding].term;
      scope.values[binding] =
          bound.term == other
              ? bound
              : Value{context.make(Op::Ite, {first, bound.term, other})};
    }
    return context.disjunction({first, second});
  }
  case Pattern::Kind::Construct:
    break;
  }
  Sort sort = value.term->sort;
  const Constructor *constructor =
      sort->constructors[pattern.constructor->index];
  SmallVector<Term> conditions;
  if (sort->constructors.size() > 1)
    conditions.push_back(context.test(constructor, value.term));
  for (auto [i, part] : llvm::enumerate(pattern.parts)) {
    Term condition = match(*part, {select(constructor, i, value.term)}, scope);
    if (!condition->isTrue())
      conditions.push_back(condition);
  }
  return context.conjunction(conditions);
}

Value Specializer::evaluateCases(const Expr &expr, ArrayRef<Case> cases,
                                 const Value &subject, Scope &scope) {
  if (cases.empty())
    return fail(expr, scope);
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  const Case &first = cases.front();
  Term condition = match(*first.pattern, subject, scope);
  if (first.guard)
    condition = choose(
                    condition, [&] { return evaluate(*first.guard, scope); },
                    [&] { return Value{context.boolean(false)}; })
                    .term;
  if (cases.size() == 1) {
    if (first.guard || !isPlainlyExhaustive(expr.cases))
      assume(condition);
    return evaluate(*first.body, scope);
  }
  return choose(
      condition, [&] { return evaluate(*first.body, scope); },
      [&] { return evaluateCases(expr, cases.drop_front(), subject, scope); });
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

Closure Specializer::capture(const Expr &code, const Group *siblings,
                             const Scope &scope) {
  Closure closure;
  closure.code = &code;
  closure.siblings = siblings;
  closure.types = scope.types;
  llvm::SmallPtrSet<const Binding *, 8> seen;
  auto visit = [&](const Binding *binding) {
    ++steps;
    auto found = scope.values.find(binding);
    if (found != scope.values.end() && seen.insert(binding).second)
      closure.captured.emplace_back(binding, found->second);
  };
  if (!siblings)
    forEachUse(code, visit);
  else
    for (const Definition &definition : siblings->definitions)
      forEachUse(*definition.value, visit);
  return closure;
}

void Specializer::bindSiblings(const Closure &member, Scope &scope) {
  for (const Definition &definition : member.siblings->definitions)
    scope.values[definition.pattern->binding] = makeValue({definition.value,
                                                           &definition,
                                                           member.siblings,
                                                           member.types,
                                                           member.captured,
                                                           {}});
}

/// Evaluates the body of a closure that has all its arguments, in place.
Value Specializer::expand(const Closure &closure) {
  Scope scope{closure.types,
              {closure.captured.begin(), closure.captured.end()}};
  if (closure.siblings)
    bindSiblings(closure, scope);
  SmallVector<const Pattern *> params;
  const Expr &body = getParameters(*closure.code, params);
  for (auto [param, arg] : llvm::zip_equal(params, closure.args))
    assume(match(*param, arg, scope));
  return evaluate(body, scope);
}

/// Calls a closure that has all its arguments.
Value Specializer::call(const Closure &closure) {
  if (!closure.definition || closure.definition->isInline)
    return expand(closure);
  SmallVector<const Pattern *> params;
  const Expr &body = getParameters(*closure.code, params);
  const Binding &binding = *closure.definition->pattern->binding;
  Type *result = instances.ground(body.type, closure.types, here);
  if (isFunction(result)) {
    if (!closure.siblings && !(binding.global && binding.global->isRecursive))
      return expand(closure);
    error(here, "higher-order construct: the recursive function '" +
                    binding.name + "' returns a function");
  }
  Shape shape;
  if (!error && !shape.add(closure, lambdas, here))
    error(here, "higher-order construct: the function arguments of '" +
                    binding.name +
                    "' grow with each call, so it cannot be "
                    "specialised");
  if (error)
    return {};
  Function *&instance = functions[shape.key];
  if (!instance) {
    steps += 100 + shape.key.size();
    instance = &program.functions.emplace_back();
    instance->name = context.intern(describe(closure));
    Location defined = closure.definition->pattern->location;
    instance->location = defined.line != 0 ? defined : here;
    instance->resultSorts.push_back(instances.sortOf(result, here));
    undefined.emplace_back(instance, closure);
  }
  return {function->append(
      context, *block, Statement::makeCall(*instance, shape.data, here))[0]};
}

void Specializer::defineInstance(Function &instance, const Closure &closure) {
  function = &instance;
  block = &instance.body;
  here = instance.location;
  Closure general = replaceData(closure, [&](Term datum, StringRef name) {
    Term param = instance.addVar(context, datum->sort);
    instance.params.push_back(param);
    if (!name.empty())
      instance.names[param] = name;
    return param;
  });
  instance.body.results.push_back(termOf(expand(general)));
}

Value Specializer::apply(Value callee, ArrayRef<Value> args) {
  while (!args.empty() && !error) {
    Closure closure = *callee.closure;
    SmallVector<const Pattern *> params;
    getParameters(*closure.code, params);
    while (!args.empty() && closure.args.size() < params.size())
      closure.args.push_back(args.consume_front());
    if (closure.args.size() == params.size()) {
      callee = call(closure);
      continue;
    }
    // A partial application matches the arguments that it has.
    Scope unused;
    for (auto [param, arg] : llvm::zip(params, closure.args))
      assume(match(*param, arg, unused));
    callee = makeValue(std::move(closure));
  }
  return error ? Value() : callee;
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

static bool isConstant(const Expr *expr) {
  return expr->kind == Expr::Kind::Literal ||
         (expr->kind == Expr::Kind::Construct &&
          llvm::all_of(expr->operands, isConstant));
}

Value Specializer::evaluateVariable(const Expr &expr, Scope &scope) {
  const Binding &binding = *expr.binding;
  Closure closure;
  if (binding.global) {
    closure.definition = &binding.global->definitions[binding.position];
    closure.code = closure.definition->value;
  } else {
    Value value = scope.values.lookup(&binding);
    if (expr.typeArgs.empty() && !binding.isDelayed)
      return value;
    closure = *value.closure;
  }
  for (auto [i, generic] : llvm::enumerate(binding.generics))
    closure.types[generic] = instances.ground(
        expr.typeArgs.empty() ? generic : expr.typeArgs[i], scope.types, here);
  if (closure.code->kind == Expr::Kind::Lambda)
    return makeValue(std::move(closure));
  return binding.global && !isConstant(closure.code) ? call(closure)
                                                     : expand(closure);
}

Value Specializer::evaluateData(const Expr &expr, Scope &scope) {
  SmallVector<Term> args;
  for (const Expr *operand : expr.operands)
    args.push_back(evaluateTerm(*operand, scope));
  if (error)
    return {};
  bool builds = expr.kind == Expr::Kind::Construct;
  Sort sort = builds ? sortOf(expr.type, scope.types) : args[0]->sort;
  if (error)
    return {};
  const Constructor *constructor = sort->constructors[expr.constructor->index];
  if (builds)
    return {context.construct(constructor, args)};
  return {expr.kind == Expr::Kind::Test
              ? context.test(constructor, args[0])
              : select(constructor, expr.field, args[0])};
}

Value Specializer::evaluatePrimitive(const Expr &expr, Scope &scope) {
  SmallVector<Term> args;
  for (const Expr *operand : expr.operands)
    args.push_back(evaluateTerm(*operand, scope));
  if (error)
    return {};
  bool isOrder = expr.op >= Op::Le && expr.op <= Op::Gt;
  if (isOrder && source.language == Language::OCaml && args[0]->sort->isBool())
    for (Term &arg : args)
      arg =
          context.make(Op::Ite, {arg, context.integer(1), context.integer(0)});
  if (checkSorts(expr.op, args))
    return {context.make(expr.op, args)};
  error(here, (isOrder ? "ordering" : "arithmetic") +
                  (" on values of type " + args[0]->sort->name) +
                  " is not supported");
  return {};
}

void Specializer::evaluateGroup(const Group &group, Scope &scope) {
  if (group.isRecursive)
    return bindSiblings(capture(*group.definitions[0].value, &group, scope),
                        scope);
  for (const Definition &definition : group.definitions) {
    const Pattern &pattern = *definition.pattern;
    if (pattern.isVariable() &&
        (definition.value->kind == Expr::Kind::Lambda ||
         !pattern.binding->generics.empty() || pattern.binding->isDelayed)) {
      Closure closure = capture(*definition.value, nullptr, scope);
      closure.definition = &definition;
      scope.values[pattern.binding] = makeValue(std::move(closure));
      continue;
    }
    Value value = evaluate(*definition.value, scope);
    assume(match(pattern, value, scope));
  }
}

Value Specializer::evaluateForm(const Expr &expr, Scope &scope) {
  switch (expr.kind) {
  case Expr::Kind::Literal:
    return {expr.literal};
  case Expr::Kind::Variable:
    return evaluateVariable(expr, scope);
  case Expr::Kind::Apply: {
    SmallVector<Value, 4> values;
    for (const Expr *operand : expr.operands)
      values.push_back(evaluate(*operand, scope));
    return apply(values[0], ArrayRef(values).drop_front());
  }
  case Expr::Kind::Lambda:
    return makeValue(capture(expr, nullptr, scope));
  case Expr::Kind::Construct:
  case Expr::Kind::Select:
  case Expr::Kind::Test:
    return evaluateData(expr, scope);
  case Expr::Kind::Primitive:
    return evaluatePrimitive(expr, scope);
  case Expr::Kind::If:
    return choose(
        evaluateTerm(*expr.operands[0], scope),
        [&] { return evaluate(*expr.operands[1], scope); },
        [&] { return evaluate(*expr.operands[2], scope); });
  case Expr::Kind::Let:
    evaluateGroup(*expr.group, scope);
    return evaluate(*expr.operands[0], scope);
  case Expr::Kind::Match:
    return evaluateCases(expr, expr.cases, evaluate(*expr.operands[0], scope),
                         scope);
  case Expr::Kind::Fail:
    return fail(expr, scope);
  }
  llvm_unreachable("every kind is handled");
}

Value Specializer::evaluate(const Expr &expr, Scope &scope) {
  llvm::SaveAndRestore place(here,
                             expr.location.line != 0 ? expr.location : here);
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  if (++steps > source.maxSteps() || nesting > 2 * maxNesting)
    error(here, "specialising this makes the program too large");
  Value value = error ? Value() : evaluateForm(expr, scope);
  return error ? Value() : value;
}

//===----------------------------------------------------------------------===//
// The program
//===----------------------------------------------------------------------===//

/// Gives the current function a parameter for each argument that `value`, of
/// the ground type `type`, takes, and applies it to them.
Value Specializer::applyToInputs(Value value, Type *type) {
  for (; isFunction(type) && !error; type = type->args[1]) {
    SmallVector<const Pattern *> params;
    getParameters(*value.closure->code, params);
    const Pattern &param = *params[value.closure->args.size()];
    StringRef name = param.binding ? param.binding->name : "";
    if (isFunction(type->args[0]))
      error(param.location.line != 0 ? param.location : here,
            "higher-order construct: the property quantifies over the "
            "function '" +
                name + "'");
    Term input =
        function->addVar(context, instances.sortOf(type->args[0], here));
    function->params.push_back(input);
    if (!name.empty())
      function->names[input] = name;
    value = apply(value, Value{input});
  }
  return value;
}

void Specializer::addConjecture(const Conjecture &conjecture) {
  here = conjecture.property.location;
  function = &program.functions.emplace_back();
  function->name = conjecture.property.name;
  function->location = here;
  function->isEntry = true;
  block = &function->body;

  Scope scope;
  Value claim = evaluate(*conjecture.function, scope);
  claim = applyToInputs(claim,
                        instances.ground(conjecture.function->type, {}, here));
  Statement &assertion = block->statements.emplace_back(
      Statement::makeAssume(claim.term, conjecture.property.location));
  assertion.kind = Statement::Kind::Assert;
  assertion.property = program.addProperty(context, conjecture.property);
}

/// Makes the function of a top-level definition, if it is first-order.
void Specializer::addFunction(const Definition &definition) {
  here = definition.pattern->location;
  Function caller;
  function = &caller;
  block = &caller.body;
  const Binding &binding = *definition.pattern->binding;
  Closure closure{definition.value, &definition, nullptr, {}, {}, {}};
  for (Type *generic : binding.generics)
    closure.types[generic] = instances.ground(generic, {}, here);
  Type *type = instances.ground(binding.type, {}, here);
  for (Type *rest = type; isFunction(rest); rest = rest->args[1])
    if (isFunction(rest->args[0]))
      return;
  applyToInputs(definition.value->kind == Expr::Kind::Lambda
                    ? makeValue(std::move(closure))
                    : call(closure),
                type);
}

llvm::Expected<Program> Specializer::run(bool keepAll) {
  program.language = source.language;
  for (const Conjecture &conjecture : source.conjectures)
    addConjecture(conjecture);
  if (keepAll)
    for (const Group *group :
         llvm::drop_begin(source.globals, source.numPredefined))
      for (const Definition &definition : group->definitions)
        addFunction(definition);
  for (; !undefined.empty() && !error; undefined.pop_front())
    defineInstance(*undefined.front().first, undefined.front().second);
  if (llvm::Error fault = error.take())
    return fault;
  return std::move(program);
}

llvm::Expected<Program> functional::specialize(Context &context, Source &source,
                                               bool keepAll) {
  return Specializer(context, source).run(keepAll);
}
