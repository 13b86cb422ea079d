//===- TermEnumerator.cpp - Small terms, grouped by their values ----------===//

#include "TermEnumerator.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;

//===----------------------------------------------------------------------===//
// The signature
//===----------------------------------------------------------------------===//

void TermEnumerator::addShape(Term shape, ArrayRef<Sort> inputs) {
  symbols.push_back(
      {shape->sort, SmallVector<Sort, 3>(inputs), nullptr, shape});
}

void TermEnumerator::addSort(Sort sort, unsigned numVars) {
  if (bySize.contains(sort))
    return;
  bySize[sort].resize(2);
  for (unsigned i = 0; i < numVars && numVariables < 64; ++i) {
    const Symbol &symbol =
        symbols.emplace_back(Symbol{sort, {}, nullptr, nullptr, true});
    Node node{&symbol, {}, 1, uint64_t(1) << numVariables++, false, {}};
    for (Term &value : node.values)
      value = program.evaluator().data().pickNatural(sort);
    node.numValues = numTests;
    record(std::move(node));
  }
  for (const Constructor *constructor : sort->constructors) {
    SmallVector<Sort> inputs;
    SmallVector<Term> args;
    for (const Field &field : constructor->fields) {
      addSort(field.sort, field.sort->isBool() ? 1 : 2);
      args.push_back(context.var(inputs.size(), field.sort));
      inputs.push_back(field.sort);
    }
    addShape(context.construct(constructor, args), inputs);
  }
}

void TermEnumerator::addOperators(bool hasArithmetic) {
  auto addBinary = [&](Op op, Sort sort) {
    addShape(context.make(op, {context.var(0, sort), context.var(1, sort)}),
             {sort, sort});
  };
  Sort integers = context.intSort();
  Sort booleans = context.boolSort();
  if (bySize.contains(booleans)) {
    addShape(context.negation(context.var(0, booleans)), booleans);
    addBinary(Op::Or, booleans);
    addBinary(Op::And, booleans);
  }
  addSort(booleans, 0);
  addShape(context.boolean(false), {});
  addShape(context.boolean(true), {});
  if (!bySize.contains(integers))
    return;
  addBinary(Op::Le, integers);
  addBinary(Op::Eq, integers);
  if (!hasArithmetic)
    return;
  addShape(context.integer(0), {});
  addShape(
      context.make(Op::Add, {context.var(0, integers), context.integer(1)}),
      integers);
  addBinary(Op::Add, integers);
}

TermEnumerator::TermEnumerator(Program &program, ArrayRef<Predicate> functions)
    : program(program), context(program.context()) {
  bool hasArithmetic = false;
  SmallVector<Symbol> signature;
  for (Predicate function : functions) {
    Atom atom = makeGenericAtom(context, function);
    Symbol &symbol = signature.emplace_back(
        Symbol{program.outputs(atom)[0]->sort, {}, function});
    for (Term input : program.inputs(atom))
      symbol.inputs.push_back(input->sort);
    hasArithmetic |= symbol.sort->isInt();
    for (const Clause &rule : program.theory().rulesOf(function))
      for (Term input : program.inputs(rule.head))
        hasArithmetic |= input->is(Op::Int);
  }
  // Three variables are for associativity, and its like.
  for (const Symbol &symbol : signature)
    if (llvm::count(symbol.inputs, symbol.sort) >= 2)
      addSort(symbol.sort, 3);
  for (const Symbol &symbol : signature) {
    for (Sort input : symbol.inputs)
      addSort(input, 2);
    addSort(symbol.sort, symbol.sort->isBool() ? 0 : 1);
  }
  addOperators(hasArithmetic);
  llvm::append_range(symbols, signature);
}

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

/// Whether unfolding alone rewrites the call, given its arguments' top symbols.
bool TermEnumerator::isReducible(const Symbol &symbol,
                                 ArrayRef<const Node *> args) {
  SmallVector<const Symbol *, 4> key{&symbol};
  for (const Node *arg : args)
    key.push_back(arg->symbol->shape ? arg->symbol : nullptr);
  auto [known, isNew] = reducible.try_emplace(key, false);
  if (!isNew || llvm::count(key, nullptr) == ptrdiff_t(args.size()))
    return known->second;

  Clause clause;
  Atom atom{symbol.function, {}};
  const Symbol *const *top = key.begin() + 1;
  for (auto [i, sort] : llvm::enumerate(symbol.function->sorts)) {
    const Symbol *arg =
        program.modeOf(symbol.function).isInput(i) ? *top++ : nullptr;
    Substitution fields;
    for (Sort input : arg ? ArrayRef(arg->inputs) : ArrayRef<Sort>())
      fields.push_back(clause.addVar(context, input));
    atom.args.push_back(arg ? instantiate(context, arg->shape, fields)
                            : clause.addVar(context, sort));
  }
  return known->second = program.inspect(clause, atom, false).kind ==
                         Unfolding::Kind::Determinate;
}

Term TermEnumerator::apply(const Symbol &symbol, ArrayRef<Term> args) {
  constexpr unsigned maxWeight = 120;
  if (llvm::is_contained(args, nullptr))
    return nullptr;
  if (!symbol.function)
    return evaluate(context, symbol.shape, args);
  ArrayRef<Evaluator::Answer> answers =
      program.evaluator().call(symbol.function, args);
  if (answers.empty())
    return nullptr;
  Term value =
      answers[0]
          .args[llvm::countr_zero(program.modeOf(symbol.function).outputs)];
  return value->weight <= maxWeight ? value : nullptr;
}

static uint64_t hashValues(ArrayRef<Term> values, uint64_t mask) {
  uint64_t hash = 0;
  for (auto [i, value] : llvm::enumerate(values))
    if ((mask >> i & 1) != 0)
      hash = (hash + (value ? value->hash : 1)) * 0x9e3779b97f4a7c15;
  return hash >> 1;
}

void TermEnumerator::runTests(const Node &node, unsigned count) {
  if (node.numValues >= count)
    return;
  for (const Node *arg : node.args)
    runTests(*arg, count);
  SmallVector<Term, 3> values(node.args.size());
  for (; node.numValues < count; ++node.numValues) {
    for (auto [value, arg] : llvm::zip(values, node.args))
      value = arg->values[node.numValues];
    node.values[node.numValues] = apply(*node.symbol, values);
  }
}

bool TermEnumerator::haveSameValues(const Node &a, const Node &b) {
  for (unsigned test = 0; test < numTests; ++test) {
    runTests(a, test + 1);
    runTests(b, test + 1);
    if (a.values[test] != b.values[test])
      return false;
  }
  context.spend(8);
  return true;
}

void TermEnumerator::record(Node node) {
  runTests(node, numFirstTests);
  ArrayRef<Term> first = ArrayRef(node.values).take_front(numFirstTests);
  if (llvm::count(first, nullptr) > ptrdiff_t(numFirstTests / 2))
    return;
  SmallVector<const Node *, 1> &alike = byValues[hashValues(first, UINT64_MAX)];
  context.spend(10 + alike.size());
  const auto *same = llvm::find_if(
      alike, [&](const Node *other) { return haveSameValues(node, *other); });
  if (same != alike.end() && !node.hasFunction && !(*same)->hasFunction)
    return;
  const Node *stored = &nodes.emplace_back(std::move(node));
  if (same != alike.end())
    return found.push_back({stored, *same});
  alike.push_back(stored);
  bySize[stored->symbol->sort][stored->size].push_back(stored);
}

/// Gives the rest of the arguments all terms whose sizes add up to `left`.
void TermEnumerator::build(const Symbol &symbol,
                           SmallVectorImpl<const Node *> &args, unsigned left,
                           const Budget &budget) {
  if (args.size() < symbol.inputs.size()) {
    bool isLast = args.size() + 1 == symbol.inputs.size();
    Sort sort = symbol.inputs[args.size()];
    for (unsigned size = isLast ? left : 1; size <= left; ++size)
      for (const Node *arg : bySize[sort][size]) {
        if (budget.exhausted())
          return;
        args.push_back(arg);
        build(symbol, args, left - size, budget);
        args.pop_back();
      }
    return;
  }
  if (numToSkip != 0) {
    --numToSkip;
    return;
  }
  ++numBuilt;
  context.spend(4);
  if (left != 0 || (symbol.function && isReducible(symbol, args)))
    return;
  Node node{&symbol,
            SmallVector<const Node *, 3>(ArrayRef(args)),
            level,
            0,
            symbol.function != nullptr,
            {}};
  for (const Node *arg : args) {
    node.vars |= arg->vars;
    node.hasFunction |= arg->hasFunction;
  }
  // Comparisons and connectives are for conditions, and for short right sides.
  if (symbol.shape && symbol.sort->isBool() &&
      level > (symbol.shape->is(Op::Or) || symbol.shape->is(Op::And) ? 7U : 4U))
    return;
  for (const Equation &equation : published) {
    Binding binding;
    if (equation.left->symbol == &symbol && !equation.condition &&
        equation.left->size > equation.right->size &&
        matches(equation.left, &node, binding))
      return;
  }
  record(std::move(node));
}

std::vector<Clause> TermEnumerator::advance(const Budget &budget) {
  level += isInterrupted() ? 0 : 1;
  numToSkip = numBuilt;
  for (auto &[sort, levels] : bySize)
    levels.resize(level + 1);
  SmallVector<const Node *, 3> args;
  for (const Symbol &symbol : symbols)
    if (!symbol.isVariable)
      build(symbol, args, level - 1, budget);
  if (!budget.exhausted())
    numBuilt = 0;
  return publish(std::exchange(found, {}));
}

//===----------------------------------------------------------------------===//
// Equations
//===----------------------------------------------------------------------===//

bool TermEnumerator::matches(const Node *pattern, const Node *node,
                             Binding &binding) {
  if (pattern->symbol->isVariable)
    return pattern->symbol->sort == node->symbol->sort &&
           binding.try_emplace(pattern, node).first->second == node;
  return pattern->symbol == node->symbol &&
         llvm::all_of_zip(pattern->args, node->args,
                          [&](const Node *a, const Node *b) {
                            return matches(a, b, binding);
                          });
}

bool TermEnumerator::subsumes(const Equation &general, const Equation &other) {
  auto fits = [&](const Node *left, const Node *right) {
    Binding binding;
    return matches(general.left, left, binding) &&
           matches(general.right, right, binding) &&
           (!general.condition ||
            (other.condition && general.holds == other.holds &&
             matches(general.condition, other.condition, binding)));
  };
  return fits(other.left, other.right) || fits(other.right, other.left);
}

Clause TermEnumerator::deny(const Equation &equation) const {
  Clause clause;
  llvm::SmallDenseMap<const Node *, Term, 16> terms;
  std::function<Term(const Node *)> flatten = [&](const Node *node) {
    if (Term known = terms.lookup(node))
      return known;
    const Symbol &symbol = *node->symbol;
    Substitution args;
    for (const Node *arg : node->args)
      args.push_back(flatten(arg));
    if (symbol.shape)
      return substitute(context, symbol.shape, args);
    Term result = clause.addVar(context, symbol.sort,
                                symbol.function              ? "R"
                                : symbol.sort->isRecursive() ? "Xs"
                                                             : "X");
    if (symbol.function) {
      args.insert(args.begin() + llvm::countr_zero(
                                     program.modeOf(symbol.function).outputs),
                  result);
      clause.body.push_back(
          {symbol.function, SmallVector<Term, 4>(ArrayRef(args))});
    }
    return terms[node] = result;
  };
  if (equation.condition)
    clause.constraints.push_back(context.equal(
        flatten(equation.condition), context.boolean(equation.holds)));
  Term left = flatten(equation.left);
  clause.constraints.push_back(
      context.negation(context.equal(left, flatten(equation.right))));
  return clause;
}

std::vector<Clause> TermEnumerator::publish(std::vector<Equation> equations) {
  auto rank = [](const Equation &equation) {
    return std::pair(
        equation.left->size + equation.right->size +
            (equation.condition ? equation.condition->size : 0),
        -llvm::popcount(equation.left->vars | equation.right->vars));
  };
  llvm::stable_sort(equations, [&](const Equation &a, const Equation &b) {
    return rank(a) < rank(b);
  });
  std::vector<Clause> bodies;
  for (const Equation &equation : equations) {
    context.spend(published.size() / 2);
    if (llvm::any_of(published, [&](const Equation &earlier) {
          return subsumes(earlier, equation);
        }))
      continue;
    published.push_back(equation);
    Clause clause = deny(equation);
    Substitution solution;
    if (solveEqualities(context, clause, solution))
      bodies.push_back(std::move(clause));
  }
  return bodies;
}

void TermEnumerator::groupUnder(const Node *condition, bool holds,
                                unsigned size,
                                std::vector<Equation> &equations) {
  uint64_t tests = 0;
  runTests(*condition, numTests);
  for (auto [i, value] : llvm::enumerate(condition->values))
    tests |= uint64_t(value == context.boolean(holds)) << i;
  if (llvm::popcount(tests) < int(numTests / 4))
    return;
  llvm::DenseMap<uint64_t, const Node *> firsts;
  llvm::DenseSet<const Node *> rewritable;
  for (unsigned n = 1; n <= size; ++n)
    for (auto &[sort, levels] : bySize)
      for (const Node *node : levels[n]) {
        context.spend(6);
        if (llvm::any_of(node->args,
                         [&](auto *arg) { return rewritable.contains(arg); })) {
          rewritable.insert(node);
          continue;
        }
        runTests(*node, numTests);
        auto [first, isNew] =
            firsts.try_emplace(hashValues(node->values, tests), node);
        if (isNew || first->second->symbol->sort != sort)
          continue;
        rewritable.insert(node);
        if (node->symbol->function && node != condition &&
            (condition->vars & ~node->vars) == 0 &&
            (first->second->vars & ~node->vars) == 0)
          equations.push_back({node, first->second, condition, holds});
      }
}

std::vector<Clause> TermEnumerator::findConditional(unsigned size,
                                                    const Budget &budget) {
  constexpr unsigned maxConditionSize = 4;
  std::vector<Equation> equations;
  for (unsigned n = 2; n <= std::min(level, maxConditionSize); ++n)
    for (const Node *condition : bySize[context.boolSort()][n]) {
      Term shape = condition->symbol->shape;
      bool isEquality = shape && shape->is(Op::Eq);
      if (budget.exhausted() || (shape && !isEquality && !shape->is(Op::Le)))
        continue;
      if (!isEquality || condition->hasFunction)
        groupUnder(condition, true, std::min(size, level), equations);
      groupUnder(condition, false, std::min(size, level), equations);
    }
  return publish(std::move(equations));
}
