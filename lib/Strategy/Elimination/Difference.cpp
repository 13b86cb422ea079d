//===- Difference.cpp - Folds with a definition that is embedded ----------===//

#include "Difference.h"

using namespace chc;

bool chc::isEmbedded(const Clause &definition, const Clause &clause,
                     ArrayRef<unsigned> block) {
  llvm::SmallDenseMap<Predicate, int, 8> spare;
  for (unsigned atom : block)
    ++spare[clause.body[atom].predicate];
  return llvm::all_of(definition.body, [&](const Atom &atom) {
    return --spare[atom.predicate] >= 0;
  });
}

/// How many of the atoms that `match` must add build datatypes. Those make the
/// difference as hard as the definition itself.
static unsigned numBuilders(const Program &program, const Pattern &definition,
                            const Match &match) {
  unsigned count = 0;
  for (auto [atom, position] : llvm::zip(definition.clause().body, match.atoms))
    if (position == Match::missing &&
        llvm::any_of(program.outputs(atom), mentionsDatatype))
      ++count;
  return count;
}

/// The matches inside `block` that take in a recursive call, best first.
static std::vector<Match> rankMatches(const Program &program,
                                      const DerivedClause &derived,
                                      const Pattern &definition,
                                      ArrayRef<unsigned> block) {
  std::vector<Match> all = definition.findPartly(derived.clause);
  llvm::erase_if(all, [&](const Match &match) {
    bool descends = false;
    for (unsigned atom : match.atoms) {
      if (atom == Match::missing)
        continue;
      if (!llvm::is_contained(block, atom) ||
          llvm::count(match.atoms, atom) > 1)
        return true;
      descends |= derived.history[atom].arcs.smaller != 0;
    }
    return !descends;
  });
  std::vector<Match> maximal;
  llvm::copy_if(all, std::back_inserter(maximal), [&](const Match &match) {
    return llvm::none_of(all,
                         [&](const Match &m) { return match.isPartOf(m); });
  });
  auto rank = [&](const Match &match) {
    return std::pair(numBuilders(program, definition, match),
                     -int(match.numMatched()));
  };
  llvm::stable_sort(maximal, [&](const Match &a, const Match &b) {
    return rank(a) < rank(b);
  });
  return maximal;
}

std::optional<ClauseId> chc::foldEmbedded(Program &program,
                                          Derivation &derivation, ClauseId id,
                                          const Pattern &definition,
                                          ArrayRef<unsigned> block,
                                          unsigned choice) {
  const DerivedClause &derived = derivation[id];
  const Clause &pattern = definition.clause();
  bool isOwn = derived.clause.head.predicate == pattern.head.predicate;
  std::vector<Match> matches = rankMatches(program, derived, definition, block);
  if (choice < matches.size())
    matches.erase(matches.begin(), matches.begin() + choice);

  step::Drop drop{id, {}, std::nullopt};
  for (Match &match : matches) {
    bool overlaps = llvm::any_of(match.atoms, [&](unsigned atom) {
      return llvm::is_contained(drop.atoms, atom);
    });
    if (overlaps ||
        (drop.clause != id && numBuilders(program, definition, match) != 0))
      continue;
    // An input that no matching atom has stays as it is in the head.
    for (Term var : definition.inputs())
      if (isOwn && !match.terms[var->index])
        match.terms[var->index] = derived.origin[var->index];

    size_t mark = derivation.mark();
    ClauseId next = drop.clause;
    std::optional<Instance> instance =
        definition.complete(derivation, next, match.terms);
    std::optional<ClauseIds> folded;
    if (instance && plainlyEntails(program.theory(), derivation[next].clause,
                                   definition.conditionOf(
                                       derivation[next].clause, *instance)))
      folded = attempt(derivation,
                       step::Fold{next, pattern.head.predicate, *instance});
    if (!folded || folded->empty() ||
        llvm::errorToBool(derivation.checkDescent())) {
      derivation.rollback(mark);
      continue;
    }
    drop.clause = folded->front();
    llvm::copy_if(match.atoms, std::back_inserter(drop.atoms),
                  [](unsigned atom) { return atom != Match::missing; });
  }
  if (drop.clause == id)
    return std::nullopt;
  return advance(derivation, drop.clause, drop);
}
