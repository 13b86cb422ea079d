//===- Elimination.cpp - The Elimination Algorithm ------------------------===//

#include "chc/Strategy/Elimination.h"
#include "Difference.h"
#include "Trace.h"
#include "UnfoldingOrder.h"
#include "chc/Logic/Format.h"

using namespace chc;
using llvm::Error;

namespace {
class Eliminator {
public:
  Eliminator(Program &program, const EliminationOptions &options,
             const Budget &budget)
      : program(program), options(options), budget(budget),
        derivation(std::make_unique<Derivation>(program.theory())) {}
  llvm::Expected<std::unique_ptr<Derivation>> run(const Clause *claim);

private:
  /// In the order of the definitions, without the claim.
  struct Known {
    Pattern pattern;
    /// The definition in whose clauses it arose.
    std::optional<unsigned> parent;
  };

  const Clause &clauseOf(ClauseId id) const { return (*derivation)[id].clause; }
  std::optional<unsigned> originOf(ClauseId id) const;
  Survivor dropUnused(ClauseId id);
  std::optional<Instance> findVariant(const Pattern &pattern, ClauseId id,
                                      const Block &block);
  std::optional<ClauseId> foldWithDifference(ClauseId id, const Block &block);
  bool keepsGrowing(ClauseId id, const Block &block) const;
  llvm::Expected<step::Fold> definitionFor(ClauseId id, const Block &block,
                                           bool isDifference);
  Error process(ClauseId id, unsigned numDifferences);

  Program &program;
  const EliminationOptions &options;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
  std::deque<Known> known;
  std::deque<ClauseId> opened;
  unsigned numClaims = 0;
};
} // namespace

/// The definition that a clause comes from; none for a goal or a claim.
std::optional<unsigned> Eliminator::originOf(ClauseId id) const {
  std::optional<unsigned> position = (*derivation)[id].definition;
  if (!position || *position < numClaims)
    return std::nullopt;
  return *position - numClaims;
}

/// Drops the atoms whose outputs nothing uses.
Survivor Eliminator::dropUnused(ClauseId id) {
  step::Drop drop{id,
                  findUnused(program, (*derivation)[id].whole(),
                             program.dataflowOrder(clauseOf(id))),
                  std::nullopt};
  return drop.atoms.empty() ? id : advance(*derivation, id, drop);
}

/// An instance of `pattern` that is `block` but for the names of its datatype
/// variables, so that folding loses nothing.
std::optional<Instance> Eliminator::findVariant(const Pattern &pattern,
                                                ClauseId id,
                                                const Block &block) {
  const Clause &clause = clauseOf(id);
  if (pattern.clause().body.size() != block.size() ||
      !isEmbedded(pattern.clause(), clause, block))
    return std::nullopt;
  for (const Match &match : pattern.find(clause, pattern.order())) {
    if (!std::is_permutation(block.begin(), block.end(), match.atoms.begin()) ||
        llvm::is_contained(match.terms, nullptr))
      continue;
    auto isRenamed = [&](Term term) {
      return term->sort->isBasic() ||
             (term->isVar() && llvm::count(match.terms, term) == 1);
    };
    auto isSame = [&](const Atom &atom, unsigned position) {
      return instantiate(program.context(), atom, match.terms) ==
             clause.body[position];
    };
    if (llvm::all_of(match.terms, isRenamed) &&
        llvm::all_of_zip(pattern.clause().body, match.atoms, isSame))
      return Instance{Block(ArrayRef(match.atoms)), match.terms};
  }
  return std::nullopt;
}

static unsigned numConstructors(const Clause &clause,
                                ArrayRef<unsigned> atoms) {
  unsigned count = 0;
  for (unsigned atom : atoms)
    for (Term arg : clause.body[atom].args)
      walk(arg, [&](Term sub) {
        count += sub->is(Op::Construct) && !sub->isGround() ? 1 : 0;
        return !sub->isGround();
      });
  return count;
}

/// A block is on its way to diverge if a definition that led to it is embedded
/// in it, and it has more atoms or more constructors.
std::optional<ClauseId> Eliminator::foldWithDifference(ClauseId id,
                                                       const Block &block) {
  if (llvm::any_of(known, [&](const Known &other) {
        return findVariant(other.pattern, id, block).has_value();
      }))
    return std::nullopt;
  for (std::optional<unsigned> at = originOf(id); at; at = known[*at].parent) {
    const Pattern &pattern = known[*at].pattern;
    unsigned before = numConstructors(pattern.clause(), pattern.order());
    if (!isEmbedded(pattern.clause(), clauseOf(id), block) ||
        (block.size() == pattern.order().size() &&
         (before == 0 || numConstructors(clauseOf(id), block) <= before)))
      continue;
    if (std::optional<ClauseId> rest = foldEmbedded(
            program, *derivation, id, pattern, block, options.matchingChoice))
      return rest;
  }
  return std::nullopt;
}

/// Whether several of the definitions that led to a block are embedded in it,
/// each with more atoms than the one before.
bool Eliminator::keepsGrowing(ClauseId id, const Block &block) const {
  constexpr unsigned maxGrowths = 3;
  unsigned growths = 0;
  size_t size = block.size();
  for (std::optional<unsigned> at = originOf(id); at; at = known[*at].parent)
    if (const Clause &earlier = known[*at].pattern.clause();
        earlier.body.size() < size &&
        isEmbedded(earlier, clauseOf(id), block)) {
      size = earlier.body.size();
      ++growths;
    }
  return growths >= maxGrowths;
}

llvm::Expected<step::Fold>
Eliminator::definitionFor(ClauseId id, const Block &block, bool isDifference) {
  constexpr size_t maxAtoms = 12;
  constexpr unsigned maxConstructors = 8;
  const Clause &clause = clauseOf(id);
  // To widen, keep the constraints that the last variant has as well.
  std::optional<SmallVector<Term>> shared;
  for (const Known &other : llvm::reverse(known)) {
    std::optional<Instance> instance = findVariant(other.pattern, id, block);
    if (!instance)
      continue;
    const Clause &pattern = other.pattern.clause();
    if (llvm::any_of(pattern.constraints, mentionsDatatype) ||
        llvm::none_of(
            defineBlock(program, clause, block, [](Term) { return false; })
                .clause.constraints,
            mentionsDatatype))
      if (plainlyEntails(program.theory(), clause,
                         other.pattern.conditionOf(clause, *instance)))
        return step::Fold{id, pattern.head.predicate, *instance};
    if (!shared)
      for (shared.emplace(); Term constraint : pattern.constraints)
        shared->push_back(
            instantiate(program.context(), constraint, instance->terms));
  }

  BlockDefinition definition =
      defineBlock(program, clause, block, [&](Term constraint) {
        return options.constraints &&
               (!shared || llvm::is_contained(*shared, constraint));
      });
  nameDefinition(program.context(), definition.clause,
                 nextName(*derivation, isDifference ? "diff" : "new"));
  TRACE("define " << formatClause(definition.clause));
  if (known.size() == options.maxDefinitions || block.size() > maxAtoms ||
      numConstructors(clause, block) > maxConstructors ||
      (!options.differences && keepsGrowing(id, block)))
    return makeError(llvm::Twine("new definitions keep appearing; after ") +
                     llvm::Twine(known.size()) + " of them came " +
                     formatClause(definition.clause));
  llvm::append_range(
      opened, cantFail(derivation->apply(step::Define{definition.clause})));
  known.push_back({Pattern(program, definition.clause), originOf(id)});
  return step::Fold{id, definition.clause.head.predicate, definition.instance};
}

Error Eliminator::process(ClauseId id, unsigned numDifferences) {
  constexpr unsigned maxDifferences = 3;
  if (budget.exhausted())
    return makeError("the budget ran out after " + llvm::Twine(known.size()) +
                     " definitions");
  Survivor rest = mergeAll(*derivation, id);
  if (rest && program.useLemmas && !originOf(*rest))
    rest = program.useLemmas(*derivation, *rest);
  if (rest && (options.prunesGoals || originOf(*rest)))
    rest = prune(*derivation, *rest);
  rest = rest ? dropUnused(*rest) : rest;
  if (!rest)
    return Error::success();
  id = *rest;
  if (std::optional<unsigned> atom =
          findUnfoldable(program, (*derivation)[id])) {
    for (ClauseId next : cantFail(derivation->apply(step::Unfold{id, *atom})))
      if (Error error = process(next, numDifferences))
        return error;
    return Error::success();
  }

  std::vector<Block> blocks = sharingBlocks(clauseOf(id));
  for (const Block &block : blocks)
    if (options.differences && numDifferences < maxDifferences)
      if (std::optional<ClauseId> next = foldWithDifference(id, block))
        return process(*next, numDifferences + 1);
  for (const Block &block : blocks) {
    llvm::Expected<step::Fold> fold =
        definitionFor(id, block, numDifferences != 0);
    if (!fold)
      return fold.takeError();
    llvm::Expected<ClauseIds> folded = derivation->apply(*fold);
    if (!folded || folded->empty())
      return folded.takeError();
    id = folded->front();
  }
  dropDatatypes(*derivation, id);
  return Error::success();
}

llvm::Expected<std::unique_ptr<Derivation>>
Eliminator::run(const Clause *claim) {
  numClaims = claim ? 1 : 0;
  for (ClauseId id : openGoals(*derivation, claim))
    if (Error error = process(id, 0))
      return error;
  for (; !opened.empty(); opened.pop_front()) {
    step::Unfold first{opened.front(),
                       chooseDriver(program, clauseOf(opened.front()),
                                    options.unfoldingChoice)};
    for (ClauseId id : cantFail(derivation->apply(first)))
      if (Error error = process(id, 0))
        return error;
  }
  if (Error error = derivation->checkDescent())
    return error;
  return std::move(derivation);
}

llvm::Expected<std::unique_ptr<Derivation>>
chc::eliminateDatatypes(Program &program, const EliminationOptions &options,
                        const Budget &budget, const Clause *claim) {
  return Eliminator(program, options, budget).run(claim);
}
