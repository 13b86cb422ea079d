//===- Substitution.cpp - Substitution and matching -----------------------===//

#include "chc/Logic/Substitution.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

namespace {
/// Rebuilds a term from the top, remembering the large subterms.
template <typename Replace>
struct Rewriter {
  Term run(Term term) {
    if (Term replacement = replace(term))
      return replacement;
    bool large = term->weight > 32;
    if (large)
      if (Term known = seen.lookup(term))
        return known;
    SmallVector<Term, 4> args;
    for (Term arg : term->args())
      args.push_back(run(arg));
    Term result = context.rebuild(term, args);
    if (large)
      seen[term] = result;
    return result;
  }

  Context &context;
  Replace replace;
  llvm::DenseMap<Term, Term> seen;
};
} // namespace

Term chc::substitute(Context &context, Term term, ArrayRef<Term> substitution) {
  auto replace = [&](Term sub) -> Term {
    if (!sub->isVar())
      return sub->isGround() ? sub : nullptr;
    bool bound = sub->index < substitution.size() && substitution[sub->index];
    return bound ? substitution[sub->index] : sub;
  };
  if (Term direct = replace(term))
    return direct;
  return Rewriter<decltype(replace)>{context, replace,
                                     llvm::DenseMap<Term, Term>()}
      .run(term);
}

Term chc::rewrite(Context &context, Term term,
                  llvm::function_ref<Term(Term)> replace) {
  return Rewriter<decltype(replace)>{context, replace,
                                     llvm::DenseMap<Term, Term>()}
      .run(term);
}

Term chc::instantiate(Context &context, Term term,
                      ArrayRef<Term> substitution) {
  return simplify(context, substitute(context, term, substitution));
}

Atom chc::instantiate(Context &context, const Atom &atom,
                      ArrayRef<Term> substitution) {
  Atom result{atom.predicate, {}};
  for (Term arg : atom.args)
    result.args.push_back(instantiate(context, arg, substitution));
  return result;
}

bool chc::match(Term pattern, Term term, Substitution &substitution,
                SmallVectorImpl<std::pair<Term, Term>> &residue) {
  if (pattern->isVar()) {
    Term &bound = substitution[pattern->index];
    if (!bound)
      bound = term;
    if (bound == term)
      return true;
    if (!mayUnify(bound, term))
      return false;
  } else if (pattern->isGround() && pattern == term) {
    return true;
  } else if (pattern->is(Op::Construct)) {
    if (!term->is(Op::Construct) || term->constructor != pattern->constructor)
      return false;
    for (auto [part, sub] : llvm::zip(pattern->args(), term->args()))
      if (!match(part, sub, substitution, residue))
        return false;
    return true;
  }
  if (term->sort->isDatatype() || !mayUnify(pattern, term))
    return false;
  residue.emplace_back(pattern, term);
  return true;
}

bool chc::mayUnify(Term a, Term b) {
  if (a == b)
    return true;
  if (a->isValue && b->isValue)
    return a->sort->holdsArray;
  if (!a->is(Op::Construct) || !b->is(Op::Construct))
    return true;
  if (a->constructor != b->constructor)
    return false;
  // Saturated terms may be exponential as trees, so they are not entered.
  if (a->weight == UINT16_MAX && b->weight == UINT16_MAX)
    return true;
  return llvm::all_of_zip(a->args(), b->args(),
                          [](Term x, Term y) { return mayUnify(x, y); });
}

bool chc::mayUnify(const Atom &a, const Atom &b) {
  return a.predicate == b.predicate &&
         llvm::all_of_zip(a.args, b.args,
                          [](Term x, Term y) { return mayUnify(x, y); });
}
