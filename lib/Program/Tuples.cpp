//===- Tuples.cpp - Tuples and records as several arguments ---------------===//

#include "chc/Program/Tuples.h"

using namespace chc;
using namespace chc::functional;

static bool isProduct(Sort sort) {
  return sort->constructors.size() == 1 && !sort->isRecursive();
}

/// Charges the nested fields of `sort` to `allowance`.
static bool fits(Sort sort, int &allowance) {
  return !isProduct(sort) ||
         llvm::all_of(sort->constructors[0]->fields, [&](const Field &field) {
           return --allowance >= 0 && fits(field.sort, allowance);
         });
}

static bool isFlattened(Sort sort) {
  int allowance = 16;
  return isProduct(sort) && fits(sort, allowance);
}

void functional::flatten(Context &context, Term term,
                         SmallVectorImpl<Term> &components) {
  if (!isFlattened(term->sort)) {
    components.push_back(term);
    return;
  }
  const Constructor *constructor = term->sort->constructors[0];
  for (unsigned i = 0; i < constructor->fields.size(); ++i)
    flatten(context,
            term->is(Op::Construct) ? term->arg(i)
                                    : context.select(constructor, i, term),
            components);
}

Term functional::assemble(Context &context, Sort sort,
                          llvm::function_ref<Term(Sort)> nextComponent) {
  if (!isFlattened(sort))
    return nextComponent(sort);
  SmallVector<Term> args;
  for (const Field &field : sort->constructors[0]->fields)
    args.push_back(assemble(context, field.sort, nextComponent));
  return context.construct(sort->constructors[0], args);
}
