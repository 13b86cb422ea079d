//===- Snapshot.cpp - The clauses that a history has reached --------------===//

#include "chc/Strategy/Snapshot.h"

using namespace chc;

ClauseIds chc::listOpenClauses(const Derivation &derivation) {
  std::vector<std::pair<std::optional<unsigned>, ClauseIds>> paths;
  for (ClauseId id : derivation.openClauses()) {
    ClauseIds path;
    for (std::optional<ClauseId> at = id; at; at = derivation[*at].parent)
      path.push_back(*at);
    paths.emplace_back(derivation[id].definition, llvm::reverse(path));
  }
  llvm::sort(paths);
  ClauseIds ids;
  for (const auto &[definition, path] : paths)
    ids.push_back(path.back());
  return ids;
}

static void addLemmas(const Theory &theory, Snapshot &snapshot) {
  for (const Proof &proof : theory.proofs()) {
    if (proof.kind != Proof::Kind::Lemma)
      continue;
    for (const Definition &definition : proof.derivation->definitions()) {
      if (definition.functional || definition.total)
        continue;
      Predicate name = definition.clause.head.predicate;
      snapshot.definitions.push_back(definition.clause);
      snapshot.lemmas[name] = theory.lemmaOf(name)->model;
    }
  }
}

Snapshot chc::takeSnapshot(const History &history) {
  const Theory &theory = *history.theory;
  Snapshot snapshot{theory.problem(), {}, {}, {}, theory.isExact()};
  addLemmas(theory, snapshot);
  if (!history.derivation)
    return snapshot;

  const Derivation &derivation = *history.derivation;
  snapshot.isExact &= derivation.isExact();
  snapshot.derived = listOpenClauses(derivation);
  std::vector<Clause> clauses = theory.derivedProblem(derivation).clauses;
  for (auto [clause, id] : llvm::zip(clauses, snapshot.derived))
    compactVars(theory.context(), clause = derivation[id].whole());
  snapshot.problem = makeProblem(std::move(clauses));
  for (const Definition &definition : derivation.definitions())
    snapshot.definitions.push_back(definition.clause);
  return snapshot;
}
