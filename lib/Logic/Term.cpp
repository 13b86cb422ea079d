//===- Term.cpp - Sorts and hash-consed terms -----------------------------===//

#include "chc/Logic/Term.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;

std::optional<Integer> chc::parseInteger(StringRef text) {
  bool negative = text.consume_front("-");
  llvm::APInt bits;
  if (text.empty() || !llvm::all_of(text, llvm::isDigit) ||
      text.getAsInteger(10, bits))
    return std::nullopt;
  return negative ? -fromBits(bits) : fromBits(bits);
}

llvm::APInt chc::toBits(const Integer &value, unsigned width) {
  const Integer base(int64_t(1) << 32);
  llvm::APInt bits(width + 32, 0);
  Integer rest = value;
  for (unsigned low = 0; low < width; low += 32) {
    bits.insertBits(static_cast<int64_t>(mod(rest, base)), low, 32);
    rest = floorDiv(rest, base);
  }
  return bits.trunc(width);
}

Integer chc::fromBits(const llvm::APInt &bits) {
  if (bits.getActiveBits() < 63)
    return Integer(int64_t(bits.getZExtValue()));
  return Integer(bits.zext(bits.getBitWidth() + 1));
}

/// Describes `sort`, and each sort that it holds.
static auto outline(Sort sort) {
  SmallVector<std::tuple<SortKind, unsigned, StringRef>> result;
  llvm::SmallPtrSet<Sort, 8> seen;
  for (SmallVector<Sort> pending{sort}; !pending.empty();) {
    Sort next = pending.pop_back_val();
    result.emplace_back(next->kind, next->width, next->name);
    if (!seen.insert(next).second)
      continue;
    if (next->kind == SortKind::Array)
      pending.append({next->element, next->index});
    for (const Constructor *constructor : llvm::reverse(next->constructors))
      for (const Field &field : llvm::reverse(constructor->fields))
        pending.push_back(field.sort);
  }
  return result;
}

/// No two sorts may tie, or a polynomial could hold one monomial twice. Only
/// copies of one datatype are told apart by their address.
static bool precedesSort(Sort a, Sort b) {
  return std::pair(outline(a), reinterpret_cast<uintptr_t>(a)) <
         std::pair(outline(b), reinterpret_cast<uintptr_t>(b));
}

bool chc::precedes(Term a, Term b) {
  while (a != b) {
    if (a->op != b->op)
      return a->op < b->op;
    if (a->index != b->index)
      return a->index < b->index;
    if (a->is(Op::Int) || a->is(Op::BitVec))
      return a->value() != b->value() ? a->value() < b->value()
                                      : a->sort->width < b->sort->width;
    if (a->constructor && a->constructor->index != b->constructor->index)
      return a->constructor->index < b->constructor->index;
    if (a->numArgs != b->numArgs)
      return a->numArgs < b->numArgs;
    auto [left, right] = llvm::mismatch(a->args(), b->args());
    if (left == a->args().end())
      return precedesSort(a->sort, b->sort);
    a = *left;
    b = *right;
  }
  return false;
}

static void walkTree(Term term, llvm::function_ref<bool(Term)> visit) {
  if (visit(term))
    for (Term arg : term->args())
      walkTree(arg, visit);
}

void chc::walk(Term term, llvm::function_ref<bool(Term)> visit) {
  if (term->weight < 64)
    return walkTree(term, visit);
  llvm::SmallPtrSet<Term, 32> seen;
  SmallVector<Term> pending{term};
  while (!pending.empty()) {
    Term next = pending.pop_back_val();
    if (seen.insert(next).second && visit(next))
      pending.append(next->args().rbegin(), next->args().rend());
  }
}

bool chc::occursIn(Term part, Term term) {
  bool found = false;
  walk(term, [&](Term sub) {
    found |= sub == part;
    return !found && (sub->varMask & part->varMask) == part->varMask;
  });
  return found;
}

bool chc::isProperSubterm(Term part, Term term) {
  bool found = false;
  if (part != term)
    walk(term, [&](Term sub) {
      found |= sub == part;
      return !found && sub->is(Op::Construct) && sub->weight >= part->weight &&
             (sub->varMask & part->varMask) == part->varMask;
    });
  return found;
}

bool chc::containsOp(Term term, Op op) {
  bool found = false;
  walk(term, [&](Term sub) {
    found |= sub->is(op);
    return !found;
  });
  return found;
}

void chc::collectVars(Term term, SmallVectorImpl<Term> &vars) {
  walk(term, [&](Term sub) {
    if (sub->isVar() && !llvm::is_contained(vars, sub))
      vars.push_back(sub);
    return !sub->isGround();
  });
}
