//===- UnfoldingOrder.cpp - Which atoms elimination unfolds ---------------===//

#include "UnfoldingOrder.h"
#include "Blocks.h"

using namespace chc;
using Kind = Unfolding::Kind;

/// Whether each recursive call is on a part of an input. Unfolding such an atom
/// while it has a constructor comes to an end.
static bool isStructural(const Program &program, Predicate predicate) {
  const ClauseIndex &index = program.theory().index();
  for (const Clause &rule : program.theory().rulesOf(predicate))
    for (const Atom &call : rule.body) {
      auto isPart = [&](Term input) {
        return llvm::any_of(program.inputs(rule.head), [&](Term whole) {
          return input->sort->isRecursive() && isProperSubterm(input, whole);
        });
      };
      if (index.componentOf(call.predicate) == index.componentOf(predicate) &&
          llvm::none_of(program.inputs(call), isPart))
        return false;
    }
  return true;
}

unsigned chc::chooseDriver(Program &program, const Clause &clause,
                           unsigned choice) {
  Pattern pattern(program, clause);
  std::vector<Unfolding> unfoldings;
  for (const Atom &atom : clause.body)
    unfoldings.push_back(program.inspect(clause, atom, /*inContext=*/false));
  std::vector<std::pair<int, unsigned>> ranked;
  for (auto [i, atom] : llvm::enumerate(clause.body)) {
    int score = unfoldings[i].kind == Kind::Determinate ? 100 : 0;
    for (Term var : unfoldings[i].splits) {
      if (var->sort->isBasic())
        continue;
      score += llvm::is_contained(pattern.inputs(), var) ? 0 : -50;
      for (auto [other, unfolding] : llvm::zip(clause.body, unfoldings))
        if (llvm::is_contained(unfolding.splits, var))
          score += 2;
        else if (llvm::is_contained(program.inputs(other), var))
          score -= 1;
    }
    score += isStructural(program, atom.predicate) ? 0 : 8;
    score += llvm::any_of(program.outputs(atom), mentionsDatatype) ? 1 : 0;
    ranked.emplace_back(-score, i);
  }
  llvm::sort(ranked);
  return ranked[choice < ranked.size() && ranked[choice].first < 20 ? choice
                                                                    : 0]
      .second;
}

std::optional<unsigned> chc::findUnfoldable(Program &program,
                                            const DerivedClause &derived) {
  constexpr unsigned maxDepth = 8;
  std::optional<std::pair<Kind, unsigned>> best;
  for (auto [i, atom] : llvm::enumerate(derived.clause.body)) {
    const AtomHistory &history = derived.history[i];
    Kind kind = program.inspect(derived.clause, atom, /*inContext=*/false).kind;
    bool isOriginal = history.depth == 0 && history.arcs.noLarger != 0;
    bool isWanted =
        kind == Kind::Partial || !isStructural(program, atom.predicate)
            ? isOriginal
            : history.depth < maxDepth;
    if (kind != Kind::Blocked && isWanted && (!best || kind < best->first))
      best = {kind, i};
  }
  return best ? std::optional(best->second) : std::nullopt;
}
