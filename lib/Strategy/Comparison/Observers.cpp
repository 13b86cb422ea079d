//===- Observers.cpp - Functions that tell two values apart ---------------===//

#include "Observers.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

/// The constructors of `sort` with so many integers and so many rests.
static SmallVector<const Constructor *, 2>
constructorsOf(Sort sort, unsigned integers, unsigned rests) {
  SmallVector<const Constructor *, 2> found;
  for (const Constructor *constructor : sort->constructors) {
    auto count = [&](auto isWanted) {
      return llvm::count_if(constructor->fields, [&](const Field &field) {
        return isWanted(field.sort);
      });
    };
    if (constructor->fields.size() == integers + rests &&
        count([](Sort part) { return part->isInt(); }) == integers &&
        count([&](Sort part) { return part == sort; }) == rests)
      found.push_back(constructor);
  }
  return found;
}

bool chc::isIntegerList(Sort sort) {
  return sort->constructors.size() == 2 &&
         constructorsOf(sort, 0, 0).size() == 1 &&
         constructorsOf(sort, 1, 1).size() == 1;
}

bool chc::isNumeral(Sort sort) {
  return sort->constructors.size() == 3 &&
         constructorsOf(sort, 0, 0).size() == 1 &&
         constructorsOf(sort, 0, 1).size() == 2;
}

static Predicate declareFunction(Context &context, StringRef name,
                                 ArrayRef<Sort> sorts) {
  PredicateNode *predicate = context.declarePredicate(name, sorts);
  predicate->declaredMode = Mode{uint64_t(1) << (sorts.size() - 1)};
  return predicate;
}

namespace {
/// Writes clauses that share their variables.
struct ListClauses {
  ListClauses(Context &context, Sort list)
      : context(context), nil(list->someValue),
        x(blank.addVar(context, context.intSort(), "X")),
        y(blank.addVar(context, context.intSort(), "Y")),
        xs(blank.addVar(context, list, "Xs")),
        ys(blank.addVar(context, list, "Ys")) {}

  Term cons(Term head, Term tail) const {
    const Constructor *constructor = constructorsOf(tail->sort, 1, 1)[0];
    if (!constructor->fields[0].sort->isInt())
      std::swap(head, tail);
    return context.construct(constructor, {head, tail});
  }
  void add(Atom head, Term condition = nullptr, std::vector<Atom> body = {}) {
    Clause &clause = clauses.emplace_back(blank);
    clause.head = std::move(head);
    clause.body = std::move(body);
    if (condition)
      clause.constraints = {condition};
    compactVars(context, clause);
  }

  Context &context;
  Clause blank;
  std::vector<Clause> clauses;
  Term nil, x, y, xs, ys;
};
} // namespace

std::vector<Clause> chc::defineOrderWitness(Context &context, Sort list,
                                            Op order) {
  Predicate witness =
      declareFunction(context, "witness", {list, list, context.intSort()});
  ListClauses out(context, list);
  Term result = out.blank.addVar(context, context.intSort(), "W");
  Term a = out.cons(out.x, out.xs);
  Term b = out.cons(out.y, out.ys);
  out.add({witness, {out.nil, out.nil, context.integer(0)}});
  out.add({witness, {a, out.nil, out.x}});
  out.add({witness, {out.nil, b, out.y}});
  out.add({witness, {a, b, out.x}},
          context.negation(context.make(order, {out.y, out.x})));
  out.add({witness, {a, b, out.y}},
          context.negation(context.make(order, {out.x, out.y})));
  out.add({witness, {a, b, result}}, context.equal(out.x, out.y),
          {{witness, {out.xs, out.ys, result}}});
  return std::move(out.clauses);
}

std::vector<Clause> chc::defineTestWitness(Program &program, Predicate test,
                                           Term outcome, Predicate first) {
  Context &context = program.context();
  Sort list = first->sorts[0];
  Predicate witness =
      declareFunction(context, "witness", {list, list, context.intSort()});
  std::vector<Clause> clauses;
  for (const Clause &rule : program.theory().rulesOf(test)) {
    Clause &clause = clauses.emplace_back(rule);
    SmallVector<Term, 4> lists = program.inputs(rule.head);
    Term element = context.integer(0);
    auto choose = [&](Term condition, Term otherwise, Term chosen) {
      return context.make(Op::Ite, {condition, chosen, otherwise});
    };
    for (Term value : llvm::reverse(lists)) {
      Term isEmpty = clause.addVar(context, context.boolSort(), "Empty");
      Term head = clause.addVar(context, context.intSort(), "X");
      clause.body.push_back({first, {value, isEmpty, head}});
      element = choose(context.negation(isEmpty), element, head);
    }
    for (const Atom &call : rule.body) {
      if (call.predicate != test)
        continue;
      Term deeper = clause.addVar(context, context.intSort(), "W");
      Atom &recursion =
          clause.body.emplace_back(Atom{witness, program.inputs(call)});
      recursion.args.push_back(deeper);
      element = choose(context.equal(program.outputs(call)[0], outcome),
                       element, deeper);
    }
    clause.head = {witness, {lists[0], lists[1], element}};
  }
  return clauses;
}

std::vector<Clause> chc::defineValue(Context &context, Sort numeral,
                                     bool swapsDigits) {
  Predicate value =
      declareFunction(context, "value", {numeral, context.intSort()});
  std::vector<Clause> clauses(1);
  clauses[0].head = {value, {numeral->someValue, context.integer(1)}};
  for (auto [i, digit] : llvm::enumerate(constructorsOf(numeral, 0, 1))) {
    Clause &clause = clauses.emplace_back();
    Term rest = clause.addVar(context, numeral, "Rest");
    Term half = clause.addVar(context, context.intSort(), "N");
    Term number = simplify(
        context,
        context.make(
            Op::Add,
            {half, half, context.integer(int64_t(swapsDigits ? 1 - i : i))}));
    clause.head = {value, {context.construct(digit, rest), number}};
    clause.body = {{value, {rest, half}}};
  }
  return clauses;
}
