//===- BuiltIn.cpp - Satisfiability without Z3 ----------------------------===//

#include "BuiltIn.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"

using namespace chc;
using namespace chc::smt;

Substitution smt::variablesOf(ArrayRef<Term> terms) {
  Substitution vars;
  for (Term term : terms)
    walk(term, [&](Term sub) {
      if (sub->isVar()) {
        if (vars.size() <= sub->index)
          vars.resize(sub->index + 1);
        vars[sub->index] = sub;
      }
      return !sub->isGround();
    });
  return vars;
}

static Term findSubterm(ArrayRef<Term> terms,
                        llvm::function_ref<bool(Term)> isWanted) {
  Term found = nullptr;
  for (Term term : terms)
    walk(term, [&](Term sub) {
      if (!found && isWanted(sub))
        found = sub;
      return !found;
    });
  return found;
}

/// A value that has the given `Size` if that is easy. Different seeds tend to
/// give different values.
static Term makeValue(Context &context, Sort sort, unsigned size,
                      unsigned seed) {
  if (sort->isInt())
    return context.integer(seed);
  if (sort->isBool())
    return context.boolean(seed % 2 != 0);
  if (sort->kind == SortKind::BitVec)
    return context.bitVec(Integer(seed), sort->width);
  auto isRecursive = [&](const Field &field) {
    return sort->isRecursive() && field.sort->component == sort->component;
  };
  SmallVector<const Constructor *, 4> fitting;
  for (const Constructor *constructor : sort->constructors)
    if (!sort->isRecursive() ||
        (size == 0   ? constructor->fields.empty()
         : size == 1 ? !constructor->fields.empty()
                     : llvm::any_of(constructor->fields, isRecursive)))
      fitting.push_back(constructor);
  if (fitting.empty())
    return sort->someValue;
  const Constructor *constructor = fitting[seed % fitting.size()];
  seed /= fitting.size();
  unsigned rest = size == 0 ? 0 : size - 1;
  SmallVector<Term, 4> args;
  for (const Field &field : constructor->fields)
    args.push_back(makeValue(context, field.sort,
                             isRecursive(field) ? std::exchange(rest, 0) : seed,
                             seed));
  return context.construct(constructor, args);
}

Answer BuiltInSolver::checkLinear(ArrayRef<Term> conjunction) {
  Answer answer = linear.check(conjunction, workLeft);
  workLeft -= std::min(workLeft, linear.work());
  return answer;
}

/// Takes the values of `vars` from the linear solver, where it has one.
void BuiltInSolver::readValues(ArrayRef<Term> vars, Substitution &model) {
  model.assign(vars.size(), nullptr);
  for (Term var : vars)
    if (var)
      model[var->index] = linear.valueOf(var);
}

/// Gives any value to the variables of `terms` that have none.
void BuiltInSolver::complete(ArrayRef<Term> terms, Substitution &model) {
  Substitution vars = variablesOf(terms);
  model.resize(std::max(model.size(), vars.size()));
  for (Term var : vars)
    if (var && !model[var->index])
      model[var->index] = var->sort->someValue;
}

/// Extends the linear solver's values greedily to the other variables. Returns
/// a formula that they fail to make true, or null.
Term BuiltInSolver::guessValues(ArrayRef<Term> conjunction,
                                Substitution &model) {
  constexpr unsigned maxTries = 8;
  constexpr int64_t maxSize = 256;
  Substitution vars = variablesOf(conjunction);
  readValues(vars, model);
  for (Term var : vars) {
    if (!var || model[var->index])
      continue;
    Term size = var->sort->isDatatype()
                    ? linear.valueOf(context.make(Op::Size, var))
                    : nullptr;
    auto isBroken = [&](Term formula) {
      return (formula->varMask & var->varMask) != 0 &&
             evaluate(context, formula, model) == context.boolean(false);
    };
    for (unsigned seed = 0; seed < maxTries; ++seed) {
      bool sized = size && size->value() <= maxSize;
      model[var->index] = makeValue(
          context, var->sort, sized ? int64_t(size->value()) : seed, seed);
      if (llvm::none_of(conjunction, isBroken))
        break;
    }
  }
  for (Term formula : conjunction)
    if (evaluate(context, formula, model) != context.boolean(true))
      return formula;
  return nullptr;
}

SmallVector<Term> BuiltInSolver::constructorCases(Term var) {
  SmallVector<Term> cases;
  for (const Constructor *constructor : var->sort->constructors) {
    SmallVector<Term, 4> fields;
    for (const Field &field : constructor->fields)
      fields.push_back(context.var(numVars++, field.sort));
    cases.push_back(context.equal(var, context.construct(constructor, fields)));
  }
  return cases;
}

/// Exhaustive cases that tell more about the datatypes in `failed`, or none.
SmallVector<Term> BuiltInSolver::chooseCases(ArrayRef<Term> conjunction,
                                             Term failed) {
  if (Term access = findSubterm(failed, [](Term sub) {
        return (sub->is(Op::Select) || sub->is(Op::Test)) &&
               sub->arg(0)->isVar();
      }))
    return constructorCases(access->arg(0));
  Term var = findSubterm(
      failed, [](Term sub) { return sub->isVar() && sub->sort->isDatatype(); });
  if (!var)
    return {};
  if (Term equation = findSubterm(conjunction, [&](Term sub) {
        return sub->is(Op::Eq) && sub->arg(0)->isVar() &&
               sub->arg(0)->sort->isDatatype() &&
               linear.valueOf(sub) == context.boolean(true) &&
               !llvm::is_contained(conjunction, sub);
      }))
    return {equation, context.negation(equation)};
  return constructorCases(var);
}

Answer BuiltInSolver::decideSolved(ArrayRef<Term> conjunction,
                                   Substitution &model) {
  Answer answer = checkLinear(conjunction);
  if (answer != Answer::Sat)
    return answer;
  if (linear.isExact()) {
    readValues(variablesOf(conjunction), model);
    return Answer::Sat;
  }
  Term failed = guessValues(conjunction, model);
  if (!failed)
    return Answer::Sat;

  SmallVector<Term> cases = chooseCases(conjunction, failed);
  answer = Answer::Unsat;
  if (cases.empty()) {
    // Fixing a factor may lead to a model, but proves nothing.
    Term product = findSubterm(failed, [](Term sub) {
      return sub->is(Op::Mul) && sub->arg(0)->isVar();
    });
    if (!product)
      return Answer::Unknown;
    Term factor = product->arg(0);
    cases.push_back(context.equal(factor, model[factor->index]));
    answer = Answer::Unknown;
  }
  for (Term assumption : cases) {
    if (casesLeft == 0)
      return Answer::Unknown;
    --casesLeft;
    SmallVector<Term, 16> narrowed{assumption};
    llvm::append_range(narrowed, conjunction);
    Answer part = decide(narrowed, model);
    if (part == Answer::Sat)
      return part;
    if (part == Answer::Unknown)
      answer = part;
  }
  return answer;
}

Answer BuiltInSolver::decide(ArrayRef<Term> conjunction, Substitution &model) {
  SmallVector<Term, 16> rest(conjunction);
  Substitution solution;
  if (!solveEqualities(context, rest, solution))
    return Answer::Unsat;
  Answer answer = decideSolved(rest, model);
  if (answer != Answer::Sat)
    return answer;
  // The solved variables occur in no solution, so their values do not matter
  // until they are set.
  complete(conjunction, model);
  for (auto [index, term] : llvm::enumerate(solution))
    if (term && !(model[index] = evaluate(context, term, model)))
      return Answer::Unknown;
  return Answer::Sat;
}

Answer BuiltInSolver::check(ArrayRef<Term> conjunction, Substitution *model) {
  constexpr size_t maxDirect = 64;
  casesLeft = 24;
  workLeft = 20 * Context::workPerMillisecond;
  // The simplex deals with a few integer equations faster than substitution.
  auto needsSolving = [](Term formula) {
    return formula->is(Op::Eq) && !formula->arg(0)->sort->isInt() &&
           !formula->arg(0)->sort->isBool();
  };
  if (llvm::none_of(conjunction, needsSolving) &&
      size_t(llvm::count_if(conjunction, [](Term formula) {
        return formula->is(Op::Eq);
      })) <= maxDirect) {
    Answer answer = checkLinear(conjunction);
    if (answer == Answer::Unsat)
      return answer;
    if (answer == Answer::Sat && linear.isExact()) {
      if (model)
        readValues(variablesOf(conjunction), *model);
      return answer;
    }
  }
  numVars = variablesOf(conjunction).size();
  Substitution values;
  Answer answer = decide(conjunction, values);
  if (model && answer == Answer::Sat)
    *model = std::move(values);
  return answer;
}
