//===- Saturation.cpp - Brings lemmas to bear on a clause -----------------===//

#include "Saturation.h"
#include "chc/Logic/Simplify.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;

/// Instances that add atoms are not used on clauses larger than this.
static constexpr size_t maxAtoms = 48;

void Branch::moveTo(const Derivation &derivation, ClauseId next) {
  for (Used &instance : used)
    carry(derivation, id, next, instance.inputs);
  id = next;
}

static Branch::Used describe(const Lemma &lemma, const Substitution &terms) {
  Branch::Used used{&lemma, {}};
  for (Term var : lemma.pattern().inputs())
    used.inputs.push_back(terms[var->index]);
  return used;
}

bool Saturation::isNew(const Branch &branch, const Lemma &lemma,
                       const Substitution &terms) const {
  return !llvm::is_contained(branch.used, describe(lemma, terms));
}

bool Saturation::moveOn(Branch &branch, Survivor next) {
  if (next)
    branch.moveTo(derivation, *next);
  return !next;
}

static bool equatesDatatypes(Term formula) {
  if (formula->is(Op::And))
    return llvm::any_of(formula->args(), equatesDatatypes);
  return formula->is(Op::Eq) && formula->arg(0)->sort->isDatatype();
}

/// The conclusions of conditional equations, which unification cannot use yet.
static SmallVector<Term> pendingEquations(const Clause &clause) {
  SmallVector<Term> equations;
  for (Term constraint : clause.constraints)
    if (constraint->is(Op::Or))
      llvm::copy_if(constraint->args(), std::back_inserter(equations),
                    equatesDatatypes);
  return equations;
}

bool Saturation::reduce(Branch &branch) {
  for (unsigned round = 0; round < 4; ++round) {
    if (moveOn(branch, program.reduce(derivation, branch.id)))
      return true;
    const Clause &clause = derivation[branch.id].clause;
    SmallVector<Term> equations = pendingEquations(clause);
    const Term *entailed = llvm::find_if(equations, [&](Term equation) {
      return plainlyEntails(program.theory(), clause, equation);
    });
    if (entailed == equations.end())
      break;
    size_t mark = derivation.mark();
    std::optional<ClauseIds> cases =
        chc::branch(derivation, step::Split{branch.id, *entailed});
    if (!cases || cases->size() > 1) {
      derivation.rollback(mark);
      break;
    }
    if (moveOn(branch, cases->empty() ? Survivor() : cases->front()))
      return true;
  }
  return false;
}

bool Saturation::use(Branch &branch, ArrayRef<Suggestion> suggestions) {
  for (const Suggestion &suggestion : suggestions) {
    if (derivation[branch.id].clause.body.size() > maxAtoms ||
        budget.exhausted())
      break;
    Substitution terms = suggestion.match.terms;
    carry(derivation, suggestion.at, branch.id, terms);
    if (!isNew(branch, *suggestion.lemma, terms))
      continue;
    branch.used.push_back(describe(*suggestion.lemma, terms));
    std::optional<Survivor> gained =
        suggestion.lemma->use(derivation, branch.id, terms);
    if (gained &&
        moveOn(branch, *gained ? mergeAll(derivation, **gained) : Survivor()))
      return true;
  }
  return false;
}

bool Saturation::simplify(Branch &branch) {
  if (reduce(branch))
    return true;
  for (unsigned round = 0; round < 4; ++round) {
    std::vector<Suggestion> suggestions;
    for (const Lemma *lemma : lemmas)
      for (Match &match : lemma->findWhole(derivation[branch.id].clause))
        suggestions.push_back({lemma, std::move(match), branch.id});
    ClauseId before = branch.id;
    if (use(branch, suggestions))
      return true;
    if (branch.id == before)
      break;
    if (reduce(branch))
      return true;
  }
  return false;
}

std::vector<Suggestion>
Saturation::suggestHypotheses(const Branch &branch) const {
  constexpr size_t maxSuggestions = 8;
  const DerivedClause &derived = derivation[branch.id];
  auto numSmaller = [&](const Match &match) {
    return llvm::count_if(match.atoms, [&](unsigned atom) {
      return atom != Match::missing && derived.history[atom].arcs.smaller != 0;
    });
  };
  auto mayDescend = [&](const Match &match) {
    return numSmaller(match) != 0 ||
           llvm::any_of(hypothesis.pattern().inputs(), [&](Term var) {
             Term term = match.terms[var->index];
             return term && isProperSubterm(term, derived.origin[var->index]);
           });
  };
  std::vector<Match> matches = hypothesis.pattern().findPartly(derived.clause);
  llvm::erase_if(matches, [&](const Match &m) { return !mayDescend(m); });

  // An input that no atom determines stays as it is in the conclusion.
  auto numKept = [&](const Match &match) {
    return llvm::count_if(hypothesis.pattern().inputs(), [&](Term var) {
      return match.terms[var->index] == derived.origin[var->index];
    });
  };
  // Two atoms that match the same one give a needlessly special instance.
  auto coverage = [](const Match &match) {
    return llvm::count_if(match.atoms, [&](unsigned atom) {
      return atom != Match::missing && llvm::count(match.atoms, atom) == 1;
    });
  };
  llvm::stable_sort(matches, [&](const Match &a, const Match &b) {
    return std::tuple(coverage(a), numSmaller(a), numKept(a)) >
           std::tuple(coverage(b), numSmaller(b), numKept(b));
  });
  Branch seen = branch;
  std::vector<Suggestion> suggestions;
  for (Match &match : matches) {
    for (Term var : hypothesis.pattern().inputs())
      if (!match.terms[var->index])
        match.terms[var->index] = derived.origin[var->index];
    if (suggestions.size() == maxSuggestions ||
        !isNew(seen, hypothesis, match.terms))
      continue;
    seen.used.push_back(describe(hypothesis, match.terms));
    suggestions.push_back({&hypothesis, std::move(match), branch.id});
  }
  return suggestions;
}

std::optional<Step> Saturation::findGuard(ClauseId id) {
  const DerivedClause &derived = derivation[id];
  std::optional<Step> best;
  unsigned bestDepth = 12;
  for (auto [i, atom] : llvm::enumerate(derived.clause.body))
    if (derived.history[i].depth < bestDepth &&
        program.inspect(derived.clause, atom, /*inContext=*/false).kind ==
            Unfolding::Kind::Guarded) {
      best = step::Unfold{id, unsigned(i)};
      bestDepth = derived.history[i].depth;
    }
  if (SmallVector<Term> equations = pendingEquations(derived.clause);
      !best && !equations.empty())
    best = step::Split{id, equations.front()};
  return best;
}

bool Saturation::saturate(Branch branch, ArrayRef<const Lemma *> allowed,
                          unsigned rounds, unsigned splits) {
  for (unsigned round = 0; round < rounds && !budget.exhausted(); ++round) {
    std::vector<Suggestion> suggestions;
    for (const Lemma *lemma : allowed)
      for (Match &match : lemma->suggest(derivation[branch.id].clause))
        suggestions.push_back({lemma, std::move(match), branch.id});
    auto cost = [](const Suggestion &suggestion) {
      return int(suggestion.match.atoms.size()) -
             2 * int(suggestion.match.numMatched());
    };
    llvm::stable_sort(suggestions,
                      [&](const Suggestion &a, const Suggestion &b) {
                        return cost(a) < cost(b);
                      });
    ClauseId before = branch.id;
    if (use(branch, suggestions) || (branch.id != before && reduce(branch)))
      return true;
    ClauseId rewritten = branch.id;
    if (use(branch, ArrayRef(suggestHypotheses(branch)).take_front(2)) ||
        (branch.id != rewritten && reduce(branch)))
      return true;
    if (branch.id == before)
      break;
  }

  std::optional<Step> guard =
      splits == 0 || budget.exhausted() ? std::nullopt : findGuard(branch.id);
  std::optional<ClauseIds> cases =
      guard ? attempt(derivation, *guard) : std::nullopt;
  return cases && llvm::all_of(*cases, [&](ClauseId id) {
           Branch next = branch;
           next.moveTo(derivation, id);
           return reduce(next) || saturate(next, allowed, 1, splits - 1);
         });
}

bool Saturation::close(const Branch &branch, double share) {
  constexpr unsigned rounds = 3;
  constexpr unsigned splits = 3;
  size_t mark = derivation.mark();
  double allowance = budget.remaining() * share;
  auto succeeds = [&](ArrayRef<const Lemma *> allowed) {
    derivation.rollback(mark);
    llvm::SaveAndRestore limited(budget, Budget(program.context(), allowance));
    return saturate(branch, allowed, rounds, splits);
  };
  if (!succeeds(lemmas)) {
    derivation.rollback(mark);
    return false;
  }

  // Keep only the lemmas that the proof needs.
  auto stepsSince = [&] {
    std::vector<Step> steps;
    for (size_t i = mark; i < derivation.mark(); ++i)
      steps.push_back(derivation.records()[i].step);
    return steps;
  };
  std::vector<Step> best = stepsSince();
  std::vector<const Lemma *> needed = lemmas;
  auto isUnused = [&](const Lemma *lemma) {
    return llvm::none_of(best, [&](const Step &step) {
      const auto *use = std::get_if<step::Use>(&step);
      return use && use->definition == lemma->pattern().clause().head.predicate;
    });
  };
  llvm::erase_if(needed, isUnused);
  for (const Lemma *lemma : std::vector(needed.rbegin(), needed.rend())) {
    std::vector<const Lemma *> fewer = needed;
    llvm::erase(fewer, lemma);
    if (fewer.size() == needed.size() || !succeeds(fewer))
      continue;
    best = stepsSince();
    needed = fewer;
    llvm::erase_if(needed, isUnused);
  }
  derivation.rollback(mark);
  for (const Step &step : best)
    cantFail(derivation.apply(step));
  return true;
}
