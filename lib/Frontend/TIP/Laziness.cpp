//===- Laziness.cpp - Delays the recursive calls of a let -----------------===//

#include "Laziness.h"
#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace chc;
using namespace chc::functional;

namespace {
struct Needs {
  /// Whether the expression mentions the group, itself or through a variable.
  bool recurs = false;
  /// The variables of that kind whose value it needs on every path.
  llvm::SmallPtrSet<const Binding *, 2> always;

  void add(const Needs &other) {
    recurs |= other.recurs;
    llvm::set_union(always, other.always);
  }
};

class Delayer {
public:
  explicit Delayer(const Group &group) : group(group) {}
  Needs visit(const Expr &expr);

private:
  Needs visitLet(const Expr &let);
  Needs visitChoice(const Expr &subject, ArrayRef<const Expr *> branches);

  const Group &group;
  llvm::SmallPtrSet<const Binding *, 8> recurring;
};
} // namespace

Needs Delayer::visitLet(const Expr &let) {
  SmallVector<std::pair<Binding *, Needs>, 1> bound;
  for (const Definition &definition : let.group->definitions) {
    Needs value = visit(*definition.value);
    if (Binding *binding = definition.pattern->binding;
        binding && value.recurs) {
      recurring.insert(binding);
      bound.emplace_back(binding, std::move(value));
    }
  }
  Needs needs = visit(*let.operands[0]);
  for (auto &[binding, value] : bound) {
    binding->isDelayed = !needs.always.erase(binding);
    if (!binding->isDelayed)
      needs.add(value);
  }
  return needs;
}

Needs Delayer::visitChoice(const Expr &subject,
                           ArrayRef<const Expr *> branches) {
  Needs needs = visit(*branches.front());
  for (const Expr *branch : branches.drop_front()) {
    Needs other = visit(*branch);
    needs.recurs |= other.recurs;
    llvm::set_intersect(needs.always, other.always);
  }
  needs.add(visit(subject));
  return needs;
}

Needs Delayer::visit(const Expr &expr) {
  Needs needs;
  switch (expr.kind) {
  case Expr::Kind::Variable:
    if (recurring.contains(expr.binding))
      needs.always.insert(expr.binding);
    needs.recurs = !needs.always.empty() || expr.binding->global == &group;
    return needs;
  case Expr::Kind::Lambda:
    needs.recurs = visit(*expr.cases[0].body).recurs;
    return needs;
  case Expr::Kind::Let:
    return visitLet(expr);
  case Expr::Kind::If:
    return visitChoice(*expr.operands[0], {expr.operands[1], expr.operands[2]});
  case Expr::Kind::Match:
    return visitChoice(*expr.operands[0],
                       SmallVector<const Expr *>(llvm::map_range(
                           expr.cases, std::mem_fn(&Case::body))));
  default:
    for (const Expr *operand : expr.operands)
      needs.add(visit(*operand));
    return needs;
  }
}

void tip::delayRecursiveLets(Source &source) {
  for (const Group *group : source.globals)
    if (group->isRecursive)
      for (const Definition &definition : group->definitions)
        Delayer(*group).visit(*definition.value);
}
