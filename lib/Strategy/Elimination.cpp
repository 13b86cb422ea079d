//===- Elimination.cpp - The Elimination Algorithm ------------------------===//

#include "chc/Strategy/Elimination.h"
#include "Difference.h"
#include "Trace.h"
#include "chc/Logic/Format.h"

using namespace chc;
using llvm::Error;
using Kind = Unfolding::Kind;

namespace {
class Eliminator {
public:
  Eliminator(Program &program, const EliminationOptions &options,
             const Budget &budget)
      : program(program), options(options), budget(budget),
        derivation(std::make_unique<Derivation>(program.theory())) {}
  llvm::Expected<std::unique_ptr<Derivation>> run();

private:
  /// By the position of the definition in the derivation.
  struct Known {
    Pattern pattern;
    /// The definition in whose clauses it arose.
    std::optional<unsigned> parent;
  };

  const Clause &clauseOf(ClauseId id) const { return (*derivation)[id].clause; }
  bool isStructural(Predicate predicate);
  unsigned chooseDriver(const Clause &clause);
  std::optional<unsigned> findUnfoldable(ClauseId id);
  Survivor dropUnused(ClauseId id);
  std::optional<Instance> findVariant(const Pattern &pattern, ClauseId id,
                                      const Block &block);
  std::optional<ClauseId> foldWithDifference(ClauseId id, const Block &block);
  llvm::Expected<step::Fold> definitionFor(ClauseId id, const Block &block,
                                           bool isDifference);
  Error process(ClauseId id, unsigned numDifferences);

  Program &program;
  const EliminationOptions &options;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
  std::deque<Known> known;
  std::deque<ClauseId> opened;
};
} // namespace

//===----------------------------------------------------------------------===//
// Unfolding
//===----------------------------------------------------------------------===//

/// Whether each recursive call is on a part of an input. Unfolding such an atom
/// while it has a constructor comes to an end.
bool Eliminator::isStructural(Predicate predicate) {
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

/// The atom to unfold first. It is best if it splits an input of the whole
/// body that other atoms wait for, and if it builds a datatype.
unsigned Eliminator::chooseDriver(const Clause &clause) {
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
    score += isStructural(atom.predicate) ? 0 : 8;
    score += llvm::any_of(program.outputs(atom), mentionsDatatype) ? 1 : 0;
    ranked.emplace_back(-score, i);
  }
  llvm::sort(ranked);
  size_t choice = options.unfoldingChoice;
  return ranked[choice < ranked.size() && ranked[choice].first < 20 ? choice
                                                                    : 0]
      .second;
}

/// Structural atoms are unfolded while they have a constructor. The others, and
/// those that split a variable, are unfolded only once.
std::optional<unsigned> Eliminator::findUnfoldable(ClauseId id) {
  constexpr unsigned maxDepth = 8;
  const DerivedClause &derived = (*derivation)[id];
  std::optional<std::pair<Kind, unsigned>> best;
  for (auto [i, atom] : llvm::enumerate(derived.clause.body)) {
    const AtomHistory &history = derived.history[i];
    Kind kind = program.inspect(derived.clause, atom, /*inContext=*/false).kind;
    bool isOriginal = history.depth == 0 && history.arcs.noLarger != 0;
    bool isWanted = kind == Kind::Partial || !isStructural(atom.predicate)
                        ? isOriginal
                        : history.depth < maxDepth;
    if (kind != Kind::Blocked && isWanted && (!best || kind < best->first))
      best = {kind, i};
  }
  return best ? std::optional(best->second) : std::nullopt;
}

/// Drops the atoms whose outputs nothing uses.
Survivor Eliminator::dropUnused(ClauseId id) {
  Clause whole = (*derivation)[id].whole();
  step::Drop drop{id, {}, std::nullopt};
  SmallVector<unsigned> order = program.dataflowOrder(clauseOf(id));
  for (unsigned position : llvm::reverse(order)) {
    SmallVector<Term, 4> outputs = program.outputs(whole.body[position]);
    auto isUnused = [&](Term output) {
      unsigned uses = 0;
      whole.forEachTerm([&](Term term) { uses += occursIn(output, term); });
      return output->isVar() && uses == 1;
    };
    if (!outputs.empty() && llvm::all_of(outputs, isUnused)) {
      drop.atoms.push_back(position);
      whole.body[position].args.clear();
    }
  }
  return drop.atoms.empty() ? id : advance(*derivation, id, drop);
}

//===----------------------------------------------------------------------===//
// Folding
//===----------------------------------------------------------------------===//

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
  for (std::optional<unsigned> at = (*derivation)[id].definition; at;
       at = known[*at].parent) {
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
      numConstructors(clause, block) > maxConstructors)
    return makeError(llvm::Twine("new definitions keep appearing; after ") +
                     llvm::Twine(known.size()) + " of them came " +
                     formatClause(definition.clause));
  llvm::append_range(
      opened, cantFail(derivation->apply(step::Define{definition.clause})));
  known.push_back(
      {Pattern(program, definition.clause), (*derivation)[id].definition});
  return step::Fold{id, definition.clause.head.predicate, definition.instance};
}

Error Eliminator::process(ClauseId id, unsigned numDifferences) {
  constexpr unsigned maxDifferences = 3;
  if (budget.exhausted())
    return makeError("the budget ran out after " + llvm::Twine(known.size()) +
                     " definitions");
  Survivor rest = mergeAll(*derivation, id);
  rest = rest ? prune(*derivation, *rest) : rest;
  rest = rest ? dropUnused(*rest) : rest;
  if (!rest)
    return Error::success();
  id = *rest;
  if (std::optional<unsigned> atom = findUnfoldable(id)) {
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

llvm::Expected<std::unique_ptr<Derivation>> Eliminator::run() {
  for (unsigned goal = 0; goal < program.theory().index().goals().size();
       ++goal)
    for (ClauseId id : cantFail(derivation->apply(step::Goal{goal})))
      if (Error error = process(id, 0))
        return error;
  for (; !opened.empty(); opened.pop_front()) {
    step::Unfold first{opened.front(), chooseDriver(clauseOf(opened.front()))};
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
                        const Budget &budget) {
  return Eliminator(program, options, budget).run();
}
