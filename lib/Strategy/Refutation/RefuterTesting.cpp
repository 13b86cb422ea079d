//===- RefuterTesting.cpp - Runs the goals on random inputs ---------------===//

#include "RefuterSupport.h"

using namespace chc;

RandomTester::RandomTester(Context &context, const Problem &problem)
    : context(context), evaluator(context, problem, {true, 20000, 400}) {
  // The evaluator would run a nullary predicate once, and remember its failure.
  ClauseIndex index(problem);
  llvm::DenseSet<Predicate> seen;
  std::vector<std::pair<Predicate, Refutation>> heads(1);
  for (size_t i = 0; i < heads.size(); ++i)
    for (unsigned position : index.clausesOf(heads[i].first)) {
      const Clause &clause = problem.clauses[position];
      std::optional<Evaluator::Query> query = evaluator.prepare(clause);
      if (!query)
        continue;
      Refutation rest = heads[i].second;
      if (clause.body.size() != 1 || !clause.body[0].args.empty() ||
          !clause.usedVars().empty()) {
        targets.push_back({position, std::move(*query), std::move(rest)});
      } else if (seen.insert(clause.body[0].predicate).second) {
        GroundStep step{position, {}};
        for (const Variable &var : clause.vars)
          step.values.push_back(var.sort->someValue);
        rest.insert(rest.begin(), step);
        heads.emplace_back(clause.body[0].predicate, std::move(rest));
      }
    }
}

bool RandomTester::isExhausted() const {
  return targets.empty() || termMemory > size_t(80) << 20;
}

std::optional<Refutation> RandomTester::next(Budget budget) {
  std::optional<Refutation> found;
  while (!found && !isExhausted() && !budget.exhausted()) {
    Scale &scale =
        *llvm::min_element(scales, [](const Scale &a, const Scale &b) {
          return a.work * b.share < b.work * a.share;
        });
    const Target &target = targets[scale.turn++ % targets.size()];
    TestData &data = evaluator.data();
    data.freshSize = scale.size;
    data.letter.reset();
    if (scale.size != 0 && data.below(3) == 0)
      data.letter = data.below(60);
    size_t before = context.memory();
    uint64_t start = context.work();
    evaluator.sample(target.query, scale.size < 16 ? 8 : 1,
                     [&](ArrayRef<Term>) {
                       found = evaluator.explain(target.query, target.position);
                       llvm::append_range(*found, target.rest);
                       return true;
                     });
    // New inputs miss the caches, which the evaluator's own count ignores.
    context.spend(10 + (context.work() - start) / 2);
    scale.work += context.work() - start;
    termMemory += context.memory() - before;
    if (evaluator.memory() > size_t(2) << 20)
      evaluator.forget();
  }
  return found;
}
