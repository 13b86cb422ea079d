//===- SizeFacts.cpp - What other solvers are told of Size ----------------===//

#include "SizeFacts.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;

SmallVector<Term> smt::sizeFacts(Context &context, ArrayRef<Term> formulas) {
  llvm::SmallSetVector<Term, 8> sizes;
  auto collect = [&](Term term) {
    walk(term, [&](Term sub) {
      if (sub->is(Op::Size))
        sizes.insert(sub);
      return true;
    });
  };
  llvm::for_each(formulas, collect);
  SmallVector<Term> facts;
  for (Term size : sizes) {
    Term arg = size->arg(0);
    for (const Constructor *constructor : arg->sort->constructors) {
      SmallVector<Term, 4> fields;
      for (unsigned i = 0; i < constructor->fields.size(); ++i)
        fields.push_back(context.select(constructor, i, arg));
      Term unfolded = simplify(
          context,
          context.make(Op::Size, context.construct(constructor, fields)));
      facts.push_back(
          context.make(Op::Implies, {context.test(constructor, arg),
                                     context.equal(size, unfolded)}));
    }
  }
  llvm::for_each(facts, collect);
  for (Term size : sizes)
    facts.push_back(context.make(Op::Le, {context.integer(0), size}));
  return facts;
}
