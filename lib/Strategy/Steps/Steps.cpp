//===- Steps.cpp - The steps of elimination, one at a time ----------------===//

#include "chc/Strategy/Steps.h"
#include "Elimination/Difference.h"
#include "Elimination/UnfoldingOrder.h"
#include "Modes.h"
#include "chc/Strategy/Snapshot.h"

using namespace chc;
using llvm::Error;
using llvm::Expected;
using llvm::Twine;

/// For the proofs that a step needs, in nominal milliseconds.
static constexpr double proofTime = 1000;

namespace {
/// Finds the operands that a user names, and tries steps on them.
class Guide {
public:
  Guide(History &history, ClauseChoice choice)
      : program(history.theory, /*useSamples=*/true),
        derivation(openGoals(history)), choice(choice) {}

  /// Gives whether it applies to the clause, or why it is refused there.
  using Attempt = llvm::function_ref<Expected<bool>(ClauseId)>;
  enum class Extent : bool { First, All };

  /// Runs `attempt` on the chosen clauses. If it works on none, fails with the
  /// first refusal, or else says that no clause `lacks`.
  Error run(Extent extent, const Twine &lacks, Attempt attempt);
  /// Like `run`, for each definition called `name`, or else for any.
  Error runWithDefinition(
      StringRef name, const Twine &lacks,
      llvm::function_ref<Expected<bool>(ClauseId, const Pattern &)> attempt);

  bool isNewDefinition(ClauseId id) const {
    return derivation[id].definition && !derivation[id].parent;
  }
  Expected<BlockDefinition> define(ClauseId id, ArrayRef<unsigned> block,
                                   StringRef name);

  Program program;
  Derivation &derivation;

private:
  static Derivation &openGoals(History &history);
  Expected<ClauseIds> chosenClauses() const;
  Expected<bool> tryOut(llvm::function_ref<Expected<bool>()> attempt);

  ClauseChoice choice;
};
} // namespace

Derivation &Guide::openGoals(History &history) {
  if (!history.derivation) {
    history.derivation = std::make_unique<Derivation>(*history.theory);
    chc::openGoals(*history.derivation);
  }
  return *history.derivation;
}

Expected<ClauseIds> Guide::chosenClauses() const {
  ClauseIds ids = listOpenClauses(derivation);
  if (!choice.head.empty()) {
    llvm::erase_if(ids, [&](ClauseId id) {
      Predicate head = derivation[id].clause.head.predicate;
      return choice.head != (head ? head->name : "false");
    });
    if (ids.empty())
      return makeError("no derived clause has the head '" + choice.head + "'");
  }
  if (choice.position < 0)
    return ids;
  if (size_t(choice.position) >= ids.size())
    return makeError("there is no clause " + Twine(choice.position) +
                     ": the choice is among " + Twine(ids.size()) +
                     ", counted from 0");
  return ClauseIds{ids[choice.position]};
}

/// Undoes what `attempt` did, unless it applies and the result descends.
Expected<bool> Guide::tryOut(llvm::function_ref<Expected<bool>()> attempt) {
  size_t mark = derivation.mark();
  Expected<bool> applies = attempt();
  if (applies && *applies) {
    Error error = derivation.checkDescent();
    if (!error)
      return true;
    applies = std::move(error);
  }
  derivation.rollback(mark);
  return applies;
}

/// Keeps the first reason that `outcome` ever gives, and says if it applied.
static bool noteRefusal(Expected<bool> outcome, std::string &refusal) {
  if (outcome)
    return *outcome;
  std::string reason = toString(outcome.takeError());
  if (refusal.empty())
    refusal = reason;
  return false;
}

Error Guide::run(Extent extent, const Twine &lacks, Attempt attempt) {
  Expected<ClauseIds> ids = chosenClauses();
  if (!ids)
    return ids.takeError();
  bool applied = false;
  std::string refusal;
  Location place;
  for (ClauseId id : *ids) {
    if (refusal.empty())
      place = derivation[id].clause.location;
    applied |= noteRefusal(tryOut([&] { return attempt(id); }), refusal);
    if (applied && extent == Extent::First)
      break;
  }
  if (applied)
    return Error::success();
  if (!refusal.empty())
    return makeError(place, refusal);
  return makeError(ids->size() == 1 ? place : Location(),
                   "no chosen clause " + lacks);
}

Error Guide::runWithDefinition(
    StringRef name, const Twine &lacks,
    llvm::function_ref<Expected<bool>(ClauseId, const Pattern &)> attempt) {
  std::vector<Pattern> patterns;
  for (const Definition &definition : derivation.definitions())
    if (name.empty() || definition.clause.head.predicate->name == name)
      patterns.emplace_back(program, definition.clause);
  if (patterns.empty())
    return makeError(name.empty() ? Twine("there is no definition yet")
                                  : "'" + name + "' is not a definition");
  return run(Extent::First, lacks, [&](ClauseId id) -> Expected<bool> {
    std::string refusal;
    for (const Pattern &pattern : patterns)
      if (noteRefusal(tryOut([&] { return attempt(id, pattern); }), refusal))
        return true;
    if (refusal.empty())
      return false;
    return makeError(refusal);
  });
}

Expected<BlockDefinition> Guide::define(ClauseId id, ArrayRef<unsigned> block,
                                        StringRef name) {
  BlockDefinition definition = defineBlock(program, derivation[id].clause,
                                           block, [](Term) { return true; });
  nameDefinition(program.context(), definition.clause, name);
  if (Error error =
          derivation.apply(step::Define{definition.clause}).takeError())
    return error;
  return definition;
}

/// The positions of the program's atoms that `name` may stand for.
static Block atomsNamed(const Clause &clause, StringRef name) {
  Block atoms = allAtoms(clause);
  unsigned position = 0;
  bool isNumber = !name.getAsInteger(10, position);
  llvm::erase_if(atoms, [&](unsigned atom) {
    return isNumber ? atom != position
                    : clause.body[atom].predicate->name != name;
  });
  return atoms;
}

Error chc::defineAtoms(History &history, ClauseChoice clauses,
                       ArrayRef<std::string> atoms, StringRef name) {
  Guide guide(history, clauses);
  auto isNamed = [&](Predicate predicate) { return predicate->name == name; };
  if (name == "false" ||
      llvm::any_of(history.theory->problem().predicates, isNamed) ||
      llvm::any_of(guide.derivation.definitions(), [&](const Definition &old) {
        return isNamed(old.clause.head.predicate);
      }))
    return makeError("the name '" + name + "' is taken");
  auto attempt = [&](ClauseId id) -> Expected<bool> {
    const Clause &clause = guide.derivation[id].clause;
    if (clause.body.empty() || (atoms.empty() && guide.isNewDefinition(id)))
      return false;
    Block block = atoms.empty() ? sharingBlocks(clause).front() : Block();
    for (StringRef atom : atoms) {
      Block named = atomsNamed(clause, atom);
      if (named.empty())
        return false;
      block.append(named);
    }
    if (Error error =
            guide
                .define(id, block,
                        name.empty() ? nextName(guide.derivation, "new")
                                     : name.str())
                .takeError())
      return error;
    return true;
  };
  return guide.run(Guide::Extent::First,
                   atoms.empty() ? "has a sharing block to define"
                                 : "has these atoms of the program",
                   attempt);
}

/// Unfolds `atom`, and then in the results what elimination would.
static void unfoldOnwards(Guide &guide, ClauseId id, unsigned atom) {
  for (ClauseId next :
       branch(guide.derivation, step::Unfold{id, atom}).value_or(ClauseIds()))
    if (std::optional<unsigned> further =
            findUnfoldable(guide.program, guide.derivation[next]))
      unfoldOnwards(guide, next, *further);
}

Error chc::unfoldAtoms(History &history, ClauseChoice clauses, StringRef atom) {
  Guide guide(history, clauses);
  if (atom.empty())
    return guide.run(
        Guide::Extent::All, "has an atom that is ready to unfold: name one",
        [&](ClauseId id) {
          const DerivedClause &derived = guide.derivation[id];
          std::optional<unsigned> first =
              guide.isNewDefinition(id) && !derived.clause.body.empty()
                  ? chooseDriver(guide.program, derived.clause, /*choice=*/0)
                  : findUnfoldable(guide.program, derived);
          if (first)
            unfoldOnwards(guide, id, *first);
          return first.has_value();
        });

  auto attempt = [&](ClauseId id) {
    const Clause &clause = guide.derivation[id].clause;
    Block named = atomsNamed(clause, atom);
    auto kindOf = [&](unsigned position) {
      return guide.program.inspect(clause, clause.body[position], false).kind;
    };
    const unsigned *readiest = llvm::min_element(
        named, [&](unsigned a, unsigned b) { return kindOf(a) < kindOf(b); });
    return !named.empty() &&
           branch(guide.derivation, step::Unfold{id, *readiest});
  };
  return guide.run(Guide::Extent::First,
                   "has the atom '" + atom + "' of the program", attempt);
}

/// Drops the atoms that were folded. With the last one go the constraints on
/// datatypes, which their definitions have kept.
static Error dropFolded(Derivation &derivation, const step::Drop &drop) {
  if (llvm::any_of(
          allAtoms(derivation[drop.clause].clause),
          [&](unsigned atom) { return !llvm::is_contained(drop.atoms, atom); }))
    return derivation.apply(drop).takeError();
  dropDatatypes(derivation, drop.clause);
  return Error::success();
}

Error chc::foldAtoms(History &history, ClauseChoice clauses,
                     StringRef definition, bool keep) {
  Guide guide(history, clauses);
  Derivation &derivation = guide.derivation;
  auto fold = [&](ClauseId id, const Pattern &pattern) -> Expected<bool> {
    size_t mark = derivation.mark();
    for (const Match &match :
         pattern.find(derivation[id].clause, pattern.order())) {
      derivation.rollback(mark);
      ClauseId at = id;
      std::optional<Instance> instance =
          pattern.complete(derivation, at, match.terms);
      if (!instance)
        continue;
      Atom head = instantiate(guide.program.context(), pattern.clause().head,
                              instance->terms);
      bool isThere = llvm::is_contained(derivation[at].whole().body, head);
      std::optional<ClauseIds> folded =
          attempt(derivation, step::Fold{at, head.predicate, *instance});
      if (!folded || (keep && isThere))
        continue;
      if (!keep && !folded->empty())
        if (Error error = dropFolded(
                derivation, {folded->front(), instance->atoms, std::nullopt}))
          return error;
      return true;
    }
    return false;
  };
  return guide.runWithDefinition(
      definition, "holds an instance of the definition's body", fold);
}

Error chc::mergeAtoms(History &history, ClauseChoice clauses,
                      StringRef predicate) {
  Guide guide(history, clauses);
  Program &program = guide.program;
  proveModes(program, Budget(program.context(), proofTime));
  auto mergeFrom = [&](ClauseId id) -> Expected<bool> {
    bool merged = false;
    std::string refusal;
    for (unsigned second = 0; second < guide.derivation[id].clause.body.size();
         ++second)
      for (unsigned first = 0; first < second; ++first) {
        const Clause &clause = guide.derivation[id].clause;
        const Atom &atom = clause.body[second];
        Mode mode = program.modeOf(atom.predicate);
        if ((!predicate.empty() && atom.predicate->name != predicate) ||
            !haveSameInputs(program.theory(), clause, clause.body[first], atom,
                            mode))
          continue;
        Expected<ClauseIds> results =
            guide.derivation.apply(step::Merge{id, first, second, mode});
        if (!results) {
          noteRefusal(results.takeError(), refusal);
          continue;
        }
        if (results->empty())
          return true;
        // The merge may have made earlier inputs equal.
        id = results->front();
        merged = true;
        second = 0;
      }
    if (merged || refusal.empty())
      return merged;
    return makeError(refusal);
  };
  Error error = guide.run(Guide::Extent::All, "has two atoms with equal inputs",
                          mergeFrom);
  if (!predicate.empty() || !clauses.head.empty() || clauses.position >= 0)
    return error;
  consumeError(std::move(error));
  return Error::success();
}

Error chc::introduceDifference(History &history, ClauseChoice clauses,
                               StringRef definition, unsigned match) {
  Guide guide(history, clauses);
  Derivation &derivation = guide.derivation;
  proveModes(guide.program, Budget(guide.program.context(), proofTime));
  auto attempt = [&](ClauseId id, const Pattern &pattern) -> Expected<bool> {
    const Clause &clause = derivation[id].clause;
    std::vector<Block> blocks = sharingBlocks(clause);
    auto block = llvm::find_if(blocks, [&](const Block &atoms) {
      return isEmbedded(pattern.clause(), clause, atoms);
    });
    if (block == blocks.end())
      return false;
    std::optional<ClauseId> rest =
        foldEmbedded(guide.program, derivation, id, pattern, *block, match);
    if (!rest)
      return makeError("no match of '" + pattern.clause().head.predicate->name +
                       "' descends and lacks only atoms that are proved total");

    std::vector<Atom> others;
    for (auto [i, atom] : llvm::enumerate(clause.body))
      if (!llvm::is_contained(*block, i))
        others.push_back(atom);
    step::Drop drop{*rest, {}, std::nullopt};
    for (const Block &atoms : sharingBlocks(derivation[*rest].clause)) {
      if (llvm::is_contained(others, derivation[*rest].clause.body[atoms[0]]))
        continue;
      Expected<BlockDefinition> difference =
          guide.define(*rest, atoms, nextName(derivation, "diff"));
      if (!difference)
        return difference.takeError();
      Expected<ClauseIds> folded = derivation.apply(
          step::Fold{drop.clause, difference->clause.head.predicate,
                     difference->instance});
      if (!folded)
        return folded.takeError();
      if (folded->empty())
        return true;
      drop.clause = folded->front();
      drop.atoms.append(atoms);
    }
    if (Error error = dropFolded(derivation, drop))
      return error;
    return true;
  };
  return guide.runWithDefinition(definition,
                                 "has the definition embedded in it", attempt);
}
