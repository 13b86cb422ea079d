//===- Templates.cpp - Catamorphisms that any datatype has ----------------===//

#include "Templates.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

using Results = SmallVector<Term, 4>;

namespace {
/// Writes the clauses of one template. From `First` on, the results begin with
/// whether there is no element.
class Instantiation {
public:
  Instantiation(Context &context, Template kind)
      : context(context), kind(kind) {}
  std::vector<Clause> run(ArrayRef<Sort> sorts);

private:
  bool countsNodes() const { return kind == Template::Size; }
  bool falls() const {
    return kind == Template::Falling || kind == Template::MaxHeap;
  }
  bool hasParameter() const {
    return kind == Template::Count || kind == Template::Member;
  }
  Term number(int64_t value) const { return context.integer(value); }
  Term choose(Term condition, Term a, Term b) const {
    return context.make(Op::Ite, {condition, a, b});
  }
  Term extreme(Op op, Term a, Term b) const {
    return choose(context.make(op, {a, b}), a, b);
  }
  Results ofNothing() const;
  Results ofElement(Term element) const;
  Results combine(const Results &a, const Results &b, bool inOrder) const;
  bool suits(Sort sort) const;
  void declare(Sort sort);
  Results ofField(Clause &clause, Term field);
  Clause clauseFor(const Constructor *constructor);

  Context &context;
  Template kind;
  llvm::MapVector<Sort, Predicate> predicates;
  Term parameter = nullptr;
};
} // namespace

Results Instantiation::ofNothing() const {
  Term yes = context.boolean(true);
  if (kind >= Template::Rising)
    return {yes, number(0), number(0), yes};
  if (kind == Template::Bounds)
    return {yes, number(0), number(0)};
  if (kind >= Template::First)
    return {yes, number(0)};
  return {kind == Template::Member ? context.boolean(false) : number(0)};
}

Results Instantiation::ofElement(Term element) const {
  if (kind == Template::Sum)
    return {element};
  if (kind == Template::Count)
    return {choose(context.equal(element, parameter), number(1), number(0))};
  if (kind == Template::Member)
    return {context.equal(element, parameter)};
  Results results = ofNothing();
  llvm::replace(results, number(0), element);
  results[0] = context.boolean(false);
  return results;
}

/// With `inOrder`, the order must hold between `a` and `b` too.
Results Instantiation::combine(const Results &a, const Results &b,
                               bool inOrder) const {

  if (kind == Template::Member)
    return {context.disjunction({a[0], b[0]})};
  if (kind < Template::First)
    return {context.make(Op::Add, {a[0], b[0]})};
  auto either = [&](unsigned i, Term both) {
    return choose(a[0], b[i], choose(b[0], a[i], both));
  };
  Results results{context.conjunction({a[0], b[0]})};
  if (kind == Template::First) {
    results.push_back(either(1, a[1]));
    return results;
  }
  results.push_back(either(1, extreme(Op::Le, a[1], b[1])));
  results.push_back(either(2, extreme(Op::Ge, a[2], b[2])));
  if (kind == Template::Bounds)
    return results;
  Term between = falls() ? context.make(Op::Ge, {a[1], b[2]})
                         : context.make(Op::Le, {a[2], b[1]});
  results.push_back(context.conjunction(
      {a[3], b[3],
       context.disjunction({context.boolean(!inOrder), a[0], b[0], between})}));
  return results;
}

bool Instantiation::suits(Sort sort) const {
  bool hasElements = false;
  for (const Constructor *constructor : sort->constructors)
    for (const Field &field : constructor->fields)
      hasElements |= field.sort->isInt() || predicates.contains(field.sort);
  return sort->isRecursive() && (countsNodes() || hasElements);
}

void Instantiation::declare(Sort sort) {
  SmallVector<Sort> sorts{sort};
  if (hasParameter())
    sorts.push_back(context.intSort());
  unsigned numInputs = sorts.size();
  for (Term result : ofNothing())
    sorts.push_back(result->sort);
  PredicateNode *predicate = context.declarePredicate(nameOf(kind), sorts);
  predicate->declaredMode =
      Mode{(uint64_t(1) << sorts.size()) - (uint64_t(1) << numInputs)};
  predicates[sort] = predicate;
}

Results Instantiation::ofField(Clause &clause, Term field) {
  if (field->sort->isInt())
    return ofElement(field);
  Atom call{predicates[field->sort], {field}};
  if (hasParameter())
    call.args.push_back(parameter);
  Results results;
  for (Term example : ofNothing())
    results.push_back(clause.addVar(context, example->sort, "R"));
  call.args.append(results);
  clause.body.push_back(std::move(call));
  return results;
}

Clause Instantiation::clauseFor(const Constructor *constructor) {
  Clause clause;
  if (hasParameter())
    parameter = clause.addVar(context, context.intSort(), "X");
  SmallVector<Term> fields;
  SmallVector<Results> own;
  SmallVector<Results> children;
  bool isContainer = false;
  for (const Field &field : constructor->fields) {
    fields.push_back(clause.addVar(context, field.sort, field.name));
    bool isChild = field.sort->component == constructor->sort->component;
    if (isChild ? predicates.contains(field.sort)
                : !countsNodes() && (field.sort->isInt() ||
                                     predicates.contains(field.sort))) {
      (isChild ? children : own).push_back(ofField(clause, fields.back()));
      isContainer |= !isChild && !field.sort->isInt();
    }
  }

  // A node's own elements stand between two children, or before one, wherever
  // their fields are. In a heap they stand before all, which have no order.
  SmallVector<Results> parts = children;
  if (kind >= Template::Heap)
    for (; parts.size() > 1; parts.pop_back())
      parts[0] = combine(parts[0], parts.back(), /*inOrder=*/false);
  parts.insert(parts.begin() + (parts.size() > 1 ? 1 : 0), own.begin(),
               own.end());
  Results results = parts.empty() ? ofNothing() : parts.front();
  for (size_t i = 1; i < parts.size(); ++i)
    results = combine(results, parts[i], !isContainer);
  if (countsNodes() && !fields.empty())
    results[0] = context.make(Op::Add, {results[0], number(1)});

  clause.head = {predicates[constructor->sort],
                 {context.construct(constructor, fields)}};
  if (hasParameter())
    clause.head.args.push_back(parameter);
  clause.head.args.append(results);
  clause.mapTerms([&](Term term) { return simplify(context, term); });
  return clause;
}

std::vector<Clause> Instantiation::run(ArrayRef<Sort> sorts) {
  for (size_t known = SIZE_MAX; known != predicates.size();) {
    known = predicates.size();
    for (Sort sort : sorts)
      if (!predicates.contains(sort) && suits(sort))
        declare(sort);
  }
  std::vector<Clause> clauses;
  for (auto [sort, predicate] : predicates)
    for (const Constructor *constructor : sort->constructors)
      clauses.push_back(clauseFor(constructor));
  return clauses;
}

StringRef chc::nameOf(Template kind) {
  static constexpr llvm::StringLiteral names[] = {
      "size",   "sum",    "count",   "member", "first",
      "bounds", "rising", "falling", "heap",   "maxheap"};
  return names[unsigned(kind)];
}

std::vector<Clause> chc::instantiateTemplate(Context &context, Template kind,
                                             ArrayRef<Sort> sorts) {
  return Instantiation(context, kind).run(sorts);
}
