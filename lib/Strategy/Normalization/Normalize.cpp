//===- Normalize.cpp - Undoes the encodings of a program ------------------===//

#include "ProgramRewriter.h"
#include "chc/Analysis/Summaries.h"
#include "chc/Rules/Encode.h"

using namespace chc;

/// Whether unfolding `from`, and then all that is `inlined`, can reach
/// `target`.
static bool leadsTo(Theory &theory, Predicate from, Predicate target,
                    const llvm::DenseSet<Predicate> &inlined) {
  llvm::DenseSet<Predicate> seen;
  SmallVector<Predicate> pending{from};
  while (!pending.empty())
    for (const Clause &rule : theory.rulesOf(pending.pop_back_val()))
      for (const Atom &atom : rule.body) {
        if (atom.predicate == target)
          return true;
        if (inlined.contains(atom.predicate) &&
            seen.insert(atom.predicate).second)
          pending.push_back(atom.predicate);
      }
  return false;
}

/// Wrappers, which have one clause, come first. Then come the predicates that
/// are called once: those that only continue their caller's recursion, and
/// those that only continue a goal.
static llvm::DenseSet<Predicate> chooseInlined(Theory &theory,
                                               ArrayRef<Predicate> reached) {
  const ClauseIndex &index = theory.index();
  llvm::DenseMap<Predicate, SmallVector<Predicate, 2>> callers;
  for (const Clause &clause : theory.problem().clauses)
    for (const Atom &atom : clause.body)
      callers[atom.predicate].push_back(clause.head.predicate);

  llvm::DenseSet<Predicate> inlined;
  auto consider = [&](Predicate predicate, bool worthwhile) {
    if (worthwhile && (!index.isRecursive(predicate) ||
                       !leadsTo(theory, predicate, predicate, inlined)))
      inlined.insert(predicate);
  };
  for (Predicate predicate : reached)
    consider(predicate, theory.rulesOf(predicate).size() <= 1);
  llvm::DenseSet<Predicate> goalLike{nullptr};
  for (Predicate predicate : llvm::reverse(reached)) {
    ArrayRef<Predicate> from = callers[predicate];
    bool small = theory.rulesOf(predicate).size() <= 4;
    bool continuesGoal = !index.isRecursive(predicate) && from.size() == 1 &&
                         goalLike.contains(from[0]) &&
                         (small || predicate->arity() == 0);
    consider(predicate, continuesGoal ||
                            (from.size() == 1 && index.isRecursive(predicate)));
    if (continuesGoal)
      goalLike.insert(predicate);
  }
  return inlined;
}

TheoryPtr chc::normalize(const TheoryPtr &theory, const Budget &budget) {
  const Problem &problem = theory->problem();
  std::vector<Predicate> called;
  for (unsigned goal : theory->index().goals())
    for (const Atom &atom : problem.clauses[goal].body)
      called.push_back(atom.predicate);
  std::vector<Predicate> reached = theory->index().reachableFrom(called);

  ProgramRewrite rewrite;
  rewrite.inlined = chooseInlined(*theory, reached);
  bool needed = !rewrite.inlined.empty() ||
                reached.size() != problem.predicates.size() ||
                llvm::any_of(problem.datatypes, isRecord);
  for (const Clause &clause : problem.clauses)
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term sub) {
        needed |= sub->is(Op::Select) || sub->is(Op::Test) || sub->is(Op::Or) ||
                  sub->is(Op::Ite);
        return !needed;
      });
    });
  return needed ? rewriteProgram(theory, rewrite, budget) : theory;
}

TheoryPtr chc::undoEncodings(const TheoryPtr &theory,
                             const DecodeOptions &options,
                             const Budget &budget) {
  SmallVector<Sort> sorts;
  for (Sort sort : theory->problem().datatypes)
    if (isTwoValued(sort) || (options.numbers && isPeano(sort)))
      sorts.push_back(sort);
  TheoryPtr encoded = theory;
  if (!sorts.empty())
    encoded = llvm::expectedToOptional(theory->encode(sorts)).value_or(theory);

  Evaluator evaluator(theory->context(), encoded->problem(), {false, 400, 60});
  ProgramRewrite rewrite;
  rewrite.replaced = findConstraintPredicates(*encoded, evaluator, budget);
  if (options.forgetSigns && encoded != theory && llvm::any_of(sorts, isPeano))
    rewrite.forgetSigns = &evaluator;
  if (rewrite.replaced.empty() && !rewrite.forgetSigns)
    return encoded;
  return rewriteProgram(encoded, rewrite, Budget(theory->context(), 1000));
}
