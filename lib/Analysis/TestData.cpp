//===- TestData.cpp - Repeatable random values ----------------------------===//

#include "chc/Analysis/TestData.h"

#include <set>

using namespace chc;

TestData::TestData(Context &context, const Problem &problem)
    : context(context) {
  std::set<Integer> found;
  for (const Clause &clause : problem.clauses)
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term sub) {
        if (sub->is(Op::Int) && abs(sub->value()) > 2)
          found.insert(abs(sub->value()));
        return true;
      });
    });
  constants.assign(found.begin(), found.end());
}

Term TestData::buildInteger() {
  switch (style) {
  case Style::Narrow:
    return context.integer(below(2));
  case Style::Wide:
    return context.integer(int64_t(below(12)) - 2);
  case Style::Rising:
    return context.integer(last += below(3));
  case Style::Mixed:
    break;
  }
  unsigned kind = below(16);
  if (kind == 0)
    return context.integer(-1 - int64_t(below(2)));
  if (kind <= 2 && !constants.empty()) {
    Integer near = constants[below(constants.size())];
    near += int64_t(below(4) == 0 ? below(3) : 1) - 1;
    return context.integer(below(8) == 0 ? -near : near);
  }
  return context.integer(below(kind <= 4 ? 7 : 4));
}

Term TestData::buildDatatype(Sort sort, unsigned size) {
  auto isRecursive = [&](const Field &field) {
    return sort->isRecursive() && field.sort->component == sort->component;
  };
  SmallVector<const Constructor *> fitting;
  for (const Constructor *constructor : sort->constructors)
    if (!sort->isRecursive() ||
        llvm::any_of(constructor->fields, isRecursive) == (size != 0))
      fitting.push_back(constructor);
  if (fitting.empty())
    return sort->someValue;

  if (letter && llvm::all_of(sort->constructors, [](const Constructor *each) {
        return each->fields.empty();
      }))
    return context.construct(fitting[*letter % fitting.size()], {});

  const Constructor *constructor = fitting[below(fitting.size())];
  unsigned parts = llvm::count_if(constructor->fields, isRecursive);
  unsigned left = size == 0 ? 0 : size - 1;
  SmallVector<Term> args;
  for (const Field &field : constructor->fields) {
    unsigned share = sort->isRecursive() ? below(4) : below(size + 1);
    if (isRecursive(field)) {
      share = --parts == 0 ? left : below(left + 1);
      left -= share;
    }
    args.push_back(build(field.sort, share));
  }
  return context.construct(constructor, args);
}

Term TestData::build(Sort sort, unsigned size) {
  switch (sort->kind) {
  case SortKind::Bool:
    return context.boolean(below(2) == 0);
  case SortKind::Int:
    return buildInteger();
  case SortKind::BitVec:
    return context.bitVec(buildInteger()->value(), sort->width);
  case SortKind::Array: {
    Term array = context.constArray(sort, build(sort->element, 1));
    for (unsigned writes = below(3); writes > 0; --writes)
      array = context.make(
          Op::Write, {array, build(sort->index, 1), build(sort->element, 1)});
    return array;
  }
  case SortKind::Datatype:
    break;
  }
  return buildDatatype(sort, size);
}

Term TestData::generate(Sort sort, unsigned size) {
  static constexpr Style styles[] = {Style::Mixed, Style::Mixed,
                                     Style::Mixed, Style::Narrow,
                                     Style::Wide,  Style::Rising};
  style = sort->isDatatype() ? styles[below(std::size(styles))] : Style::Mixed;
  last = below(2);
  return build(sort, size);
}

Term TestData::pick(Sort sort) {
  constexpr unsigned poolSize = 256;
  if (freshSize != 0 || !sort->isDatatype())
    return generate(sort, below(freshSize + 1));
  Pool &pool = pools[sort];
  if (!keepSmall && !pool.offered.empty() && below(3) == 0)
    return pool.offered[below(pool.offered.size())];
  static constexpr unsigned sizes[] = {0, 0, 1, 1, 1, 2, 2, 2,
                                       2, 3, 3, 3, 4, 4, 5, 6};
  unsigned slot = below(poolSize);
  if (keepSmall)
    slot = slot / std::size(sizes) * std::size(sizes) + below(9);
  pool.generated.resize(poolSize);
  if (!pool.generated[slot])
    pool.generated[slot] = generate(sort, sizes[slot % std::size(sizes)]);
  return pool.generated[slot];
}

Term TestData::pickNatural(Sort sort) {
  for (;;) {
    Term value = pick(sort);
    bool isNatural = true;
    walk(value, [&](Term sub) {
      return isNatural &= !sub->is(Op::Int) || sub->value() >= 0;
    });
    if (isNatural)
      return value;
  }
}

void TestData::offer(Term value) {
  constexpr unsigned poolSize = 96;
  if (!value->sort->isRecursive() || value->weight < 5 || value->weight > 28)
    return;
  std::vector<Term> &offered = pools[value->sort].offered;
  if (offered.size() < poolSize)
    offered.push_back(value);
  else if (below(16) == 0)
    offered[below(poolSize)] = value;
}
