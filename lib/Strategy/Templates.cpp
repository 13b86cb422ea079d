//===- Templates.cpp - Catamorphisms that any datatype has ----------------===//

#include "Templates.h"

using namespace chc;

using Results = SmallVector<Term, 3>;

namespace {
/// Computes a template's results for one constructor.
struct Algebra {
  Term number(int64_t value) const { return context.integer(value); }
  Term choose(Term condition, Term a, Term b) const {
    return context.make(Op::Ite, {condition, a, b});
  }
  Term extreme(Op op, Term a, Term b) const {
    return choose(context.make(op, {a, b}), a, b);
  }
  Results combine(Template kind, const Results &a, const Results &b) const;
  Results ofElement(Template kind, Term element) const;
  Results ofNothing(Template kind) const;

  Context &context;
  Term parameter;
};
} // namespace

/// `Bounds`, `First` and `Last` begin with whether there is no element.
Results Algebra::ofNothing(Template kind) const {
  if (kind == Template::Bounds)
    return {context.boolean(true), number(0), number(0)};
  if (kind == Template::First || kind == Template::Last)
    return {context.boolean(true), number(0)};
  return {kind == Template::Member ? context.boolean(false) : number(0)};
}

Results Algebra::ofElement(Template kind, Term element) const {
  switch (kind) {
  case Template::Size:
  case Template::Height:
    return ofNothing(kind);
  case Template::Sum:
    return {element};
  case Template::Count:
    return {choose(context.equal(element, parameter), number(1), number(0))};
  case Template::Member:
    return {context.equal(element, parameter)};
  case Template::Bounds:
    return {context.boolean(false), element, element};
  case Template::First:
  case Template::Last:
    break;
  }
  return {context.boolean(false), element};
}

Results Algebra::combine(Template kind, const Results &a,
                         const Results &b) const {
  auto either = [&](unsigned i, Term both) {
    return choose(a[0], b[i], choose(b[0], a[i], both));
  };
  switch (kind) {
  case Template::Size:
  case Template::Sum:
  case Template::Count:
    return {context.make(Op::Add, {a[0], b[0]})};
  case Template::Height:
    return {extreme(Op::Ge, a[0], b[0])};
  case Template::Member:
    return {context.disjunction({a[0], b[0]})};
  case Template::Bounds:
    return {context.conjunction({a[0], b[0]}),
            either(1, extreme(Op::Le, a[1], b[1])),
            either(2, extreme(Op::Ge, a[2], b[2]))};
  case Template::First:
  case Template::Last:
    break;
  }
  return {context.conjunction({a[0], b[0]}),
          either(1, kind == Template::First ? a[1] : b[1])};
}

StringRef chc::nameOf(Template kind) {
  static constexpr llvm::StringLiteral names[] = {
      "size", "height", "sum", "count", "member", "bounds", "first", "last"};
  return names[unsigned(kind)];
}

std::vector<Clause> chc::instantiateTemplate(Context &context, Template kind,
                                             Sort sort) {
  bool countsNodes = kind == Template::Size || kind == Template::Height;
  bool hasParameter = kind == Template::Count || kind == Template::Member;
  bool hasElements = false;
  bool branches = false;
  for (const Constructor *constructor : sort->constructors) {
    unsigned children = 0;
    for (const Field &field : constructor->fields) {
      hasElements |= field.sort->isInt();
      children += field.sort == sort ? 1 : 0;
    }
    branches |= children > 1;
  }
  if (!sort->isRecursive() || (!countsNodes && !hasElements) ||
      (kind == Template::Height && !branches) ||
      (kind == Template::Last && branches))
    return {};

  Algebra algebra{context, nullptr};
  SmallVector<Sort> sorts{sort};
  if (hasParameter)
    sorts.push_back(context.intSort());
  unsigned numInputs = sorts.size();
  for (Term result : algebra.ofNothing(kind))
    sorts.push_back(result->sort);
  PredicateNode *predicate = context.declarePredicate(nameOf(kind), sorts);
  predicate->declaredMode =
      Mode{(uint64_t(1) << sorts.size()) - (uint64_t(1) << numInputs)};

  std::vector<Clause> clauses;
  for (const Constructor *constructor : sort->constructors) {
    Clause &clause = clauses.emplace_back();
    SmallVector<Term> extra;
    if (hasParameter)
      extra.push_back(algebra.parameter =
                          clause.addVar(context, context.intSort(), "X"));
    // Elements come before children, wherever their fields stand.
    SmallVector<Term> fields;
    SmallVector<Results> parts;
    for (const Field &field : constructor->fields)
      if (fields.push_back(clause.addVar(context, field.sort, field.name));
          field.sort->isInt() && !countsNodes)
        parts.push_back(algebra.ofElement(kind, fields.back()));
    for (Term field : fields) {
      if (field->sort != sort)
        continue;
      Atom &call = clause.body.emplace_back(Atom{predicate, {field}});
      call.args.append(extra);
      for (Sort result : ArrayRef(sorts).drop_front(numInputs))
        call.args.push_back(clause.addVar(context, result, "R"));
      parts.emplace_back(ArrayRef(call.args).drop_front(numInputs));
    }
    Results results = parts.empty() ? algebra.ofNothing(kind) : parts.front();
    for (size_t i = 1; i < parts.size(); ++i)
      results = algebra.combine(kind, results, parts[i]);
    if (countsNodes && !fields.empty())
      results[0] = context.make(Op::Add, {results[0], context.integer(1)});
    clause.head = {predicate, {context.construct(constructor, fields)}};
    clause.head.args.append(extra);
    clause.head.args.append(results);
  }
  return clauses;
}
