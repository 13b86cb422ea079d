//===- Steps.cpp - The steps of elimination, one at a time ----------------===//

#include "chc/Strategy/Steps.h"
#include "Difference.h"

using namespace chc;
using llvm::Error;
using llvm::Expected;

static Expected<BlockDefinition> define(Program &program,
                                        Derivation &derivation, ClauseId id,
                                        ArrayRef<unsigned> block,
                                        StringRef name) {
  BlockDefinition definition = defineBlock(program, derivation[id].clause,
                                           block, [](Term) { return true; });
  nameDefinition(program.context(), definition.clause, name);
  if (Error error =
          derivation.apply(step::Define{definition.clause}).takeError())
    return error;
  return definition;
}

Error chc::defineAtoms(Program &program, Derivation &derivation, ClauseId id,
                       ArrayRef<unsigned> atoms, StringRef name) {
  const Clause &clause = derivation[id].clause;
  if (clause.body.empty())
    return makeError("the clause has no atom of the program");
  for (unsigned atom : atoms)
    if (atom >= clause.body.size())
      return makeError("the clause has no atom " + llvm::Twine(atom) +
                       " of the program");
  return define(program, derivation, id,
                atoms.empty() ? sharingBlocks(clause).front() : Block(atoms),
                name.empty() ? nextName(derivation, "new") : name.str())
      .takeError();
}

static Expected<Pattern> patternOf(Program &program, Derivation &derivation,
                                   Predicate name) {
  if (const Definition *definition = derivation.definitionOf(name))
    return Pattern(program, definition->clause);
  return makeError("'" + name->name + "' is not a definition");
}

Error chc::foldAtoms(Program &program, Derivation &derivation, ClauseId id,
                     Predicate definition, bool keep) {
  Expected<Pattern> pattern = patternOf(program, derivation, definition);
  if (!pattern)
    return pattern.takeError();
  const Clause &clause = derivation[id].clause;
  for (const Match &match : pattern->find(clause, pattern->order())) {
    std::optional<Instance> instance =
        pattern->complete(derivation, id, match.terms);
    std::optional<ClauseIds> folded =
        instance ? attempt(derivation, step::Fold{id, definition, *instance})
                 : std::nullopt;
    if (!folded)
      continue;
    if (keep || folded->empty())
      return Error::success();
    return derivation
        .apply(step::Drop{folded->front(), instance->atoms, std::nullopt})
        .takeError();
  }
  return makeError("the clause holds no instance of the body of '" +
                   definition->name + "'");
}

Error chc::introduceDifference(Program &program, Derivation &derivation,
                               ClauseId id, Predicate definition,
                               unsigned choice) {
  Expected<Pattern> pattern = patternOf(program, derivation, definition);
  if (!pattern)
    return pattern.takeError();
  std::vector<Block> blocks = sharingBlocks(derivation[id].clause);
  auto block = llvm::find_if(blocks, [&](const Block &atoms) {
    return isEmbedded(pattern->clause(), derivation[id].clause, atoms);
  });
  if (block == blocks.end())
    return makeError("'" + definition->name +
                     "' is not embedded in the clause");
  std::vector<Atom> others;
  for (auto [i, atom] : llvm::enumerate(derivation[id].clause.body))
    if (!llvm::is_contained(*block, i))
      others.push_back(atom);
  std::optional<ClauseId> rest =
      foldEmbedded(program, derivation, id, *pattern, *block, choice);
  if (!rest)
    return makeError("no match of '" + definition->name +
                     "' descends and lacks only atoms that are proved total");

  step::Drop drop{*rest, {}, std::nullopt};
  for (const Block &atoms : sharingBlocks(derivation[*rest].clause)) {
    if (llvm::is_contained(others, derivation[*rest].clause.body[atoms[0]]))
      continue;
    Expected<BlockDefinition> difference =
        define(program, derivation, *rest, atoms, nextName(derivation, "diff"));
    if (!difference)
      return difference.takeError();
    Expected<ClauseIds> folded = derivation.apply(step::Fold{
        drop.clause, difference->clause.head.predicate, difference->instance});
    if (!folded)
      return folded.takeError();
    drop.clause = folded->front();
    drop.atoms.append(atoms);
  }
  return derivation.apply(drop).takeError();
}
