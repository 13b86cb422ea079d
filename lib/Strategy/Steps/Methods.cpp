//===- Methods.cpp - The strategies, one at a time ------------------------===//

#include "chc/Strategy/Methods.h"
#include "Modes.h"
#include "chc/Certificate/Certificate.h"
#include "chc/Strategy/Catamorphisms.h"
#include "chc/Strategy/Comparisons.h"
#include "chc/Strategy/Elimination.h"
#include "chc/Strategy/IntegerBackEnd.h"
#include "chc/Strategy/LemmaDiscovery.h"
#include "chc/Strategy/Normalize.h"

using namespace chc;
using llvm::Error;
using llvm::Expected;

/// Makes the derived clauses the problem of the history's theory. A derivation
/// that has only opened the goals is forgotten, so that what is proved stays.
static Error finishDerivation(History &history) {
  auto isGoal = [](const Derivation::Record &record) {
    return std::holds_alternative<step::Goal>(record.step);
  };
  if (history.derivation &&
      !llvm::all_of(history.derivation->records(), isGoal))
    return history.theory->rebase(history.derivation).moveInto(history.theory);
  history.derivation.reset();
  return Error::success();
}

Error chc::applyNormalization(History &history, unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  Budget allowed(history.theory->context(), budget);
  TheoryPtr normal = normalize(history.theory, allowed);
  if (normal == history.theory && allowed.exhausted())
    return makeError("the budget ran out");
  history.theory = normal;
  return Error::success();
}

Error chc::applyDecoding(History &history, bool numbers, bool keepSigns,
                         unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  history.theory = undoEncodings(history.theory, {numbers, !keepSigns},
                                 Budget(history.theory->context(), budget));
  return Error::success();
}

Error chc::applyModeInference(History &history, unsigned budget) {
  Program program(history.theory, /*useSamples=*/true);
  proveModes(program, Budget(program.context(), budget));
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Elimination
//===----------------------------------------------------------------------===//

namespace {
/// Keeps the best result of several runs of the Elimination Algorithm.
class EliminationSearch {
public:
  EliminationSearch(EliminationOptions base, const Budget &budget)
      : base(base), budget(budget) {}

  void run(const TheoryPtr &theory);
  bool isDone() const {
    return quality == Quality::HasModel || budget.exhausted();
  }
  Error takeResult(History &history);

private:
  enum class Quality : uint8_t { None, Refuted, Open, HasModel };
  Quality judge(const Derivation &derivation) const;

  EliminationOptions base;
  Budget budget;
  History best;
  Quality quality = Quality::None;
  std::string firstReason;
};
} // namespace

EliminationSearch::Quality
EliminationSearch::judge(const Derivation &derivation) const {
  Theory &theory = derivation.theory();
  BackEndOptions options;
  options.useSpacer = false;
  Answer answer =
      findModel(theory.context(), theory.solver(),
                theory.derivedProblem(derivation), options, budget.share(0.15))
          .answer;
  if (answer == Answer::Unknown)
    return Quality::Open;
  return answer == Answer::Sat ? Quality::HasModel : Quality::Refuted;
}

void EliminationSearch::run(const TheoryPtr &theory) {
  struct Choice {
    bool constraints;
    unsigned unfolding;
    unsigned matching;
  };
  constexpr Choice choices[] = {{true, 0, 0}, {false, 0, 0}, {true, 0, 1},
                                {true, 1, 0}, {false, 1, 0}, {true, 2, 0}};
  Program program(theory, /*useSamples=*/true);
  proveModes(program, budget.share(0.2));
  for (const Choice &choice : choices) {
    EliminationOptions options = base;
    options.constraints = choice.constraints;
    options.unfoldingChoice = choice.unfolding;
    options.matchingChoice = choice.matching;
    // The first try shows the whole derivation, even where sizes would do.
    options.prunesGoals = &choice != choices;
    Expected<std::unique_ptr<Derivation>> derivation =
        eliminateDatatypes(program, options, budget.share(0.2));
    if (!derivation) {
      std::string reason = toString(derivation.takeError());
      if (firstReason.empty())
        firstReason = reason;
    } else if (Quality found = judge(**derivation); found > quality) {
      quality = found;
      best = {theory, std::move(*derivation)};
    }
    if (isDone())
      return;
  }
}

Error EliminationSearch::takeResult(History &history) {
  if (quality == Quality::None)
    return makeError(firstReason);
  history = std::move(best);
  return Error::success();
}

Error chc::applyElimination(History &history, bool differences,
                            unsigned maxDefinitions, unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  Budget allowed(history.theory->context(), budget);
  EliminationSearch search(
      {.differences = differences, .maxDefinitions = maxDefinitions}, allowed);
  search.run(history.theory);
  if (!search.isDone()) {
    TheoryPtr decoded = undoEncodings(
        normalize(history.theory, allowed.share(0.3)), {}, allowed.share(0.1));
    if (decoded != history.theory)
      search.run(decoded);
  }
  return search.takeResult(history);
}

//===----------------------------------------------------------------------===//
// Abstraction and lemmas
//===----------------------------------------------------------------------===//

static std::optional<Template> templateNamed(StringRef name) {
  for (unsigned kind = 0; kind <= unsigned(Template::MaxHeap); ++kind)
    if (nameOf(Template(kind)) == name)
      return Template(kind);
  return std::nullopt;
}

Error chc::checkTemplates(ArrayRef<std::string> names) {
  for (StringRef name : names)
    if (!templateNamed(name))
      return makeError("unknown template '" + name +
                       "': use size, sum, count, member, first, bounds, "
                       "rising, falling, heap or maxheap");
  return Error::success();
}

Error chc::applyAbstraction(History &history, ArrayRef<std::string> templates,
                            bool goalsOnly, bool link, unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  Program program(history.theory, /*useSamples=*/true);
  Budget allowed(program.context(), budget);
  proveModes(program, allowed.share(0.2));
  Catamorphisms catamorphisms(program);
  std::vector<Predicate> folds = catamorphisms.fromProblem(goalsOnly);
  std::vector<Predicate> linked;
  if (link)
    std::swap(folds, linked);
  auto add = [&](Template kind) {
    for (Predicate fold : catamorphisms.fromTemplate(kind, allowed.share(0.1)))
      if (!llvm::is_contained(folds, fold))
        folds.push_back(fold);
  };
  for (StringRef name : templates)
    if (std::optional<Template> kind = templateNamed(name))
      add(*kind);
  if (folds.empty())
    add(Template::Size);
  return abstractByCatamorphisms(program, folds, allowed, linked)
      .moveInto(history.derivation);
}

Error chc::applyComparisonSplit(History &history, unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  Program program(history.theory, /*useSamples=*/true);
  Budget allowed(program.context(), budget);
  proveModes(program, allowed.share(0.5));
  Catamorphisms catamorphisms(program);
  TheoryPtr split = splitComparisons(program, catamorphisms, allowed);
  if (!split)
    return makeError("no goal has a comparison that folds decide");
  history.theory = split;
  return Error::success();
}

Error chc::applyLemmaDiscovery(History &history, unsigned budget) {
  if (Error error = finishDerivation(history))
    return error;
  Theory &theory = *history.theory;
  Program program(history.theory, /*useSamples=*/true);
  Budget allowed(program.context(), budget);
  proveModes(program, allowed.share(0.2));
  InductionProver prover(program);
  bool proved = llvm::any_of(ArrayRef<unsigned>{0, 1, 2}, [&](unsigned depth) {
    return prover.proveGoals({depth, 2}, allowed.share(0.1));
  });
  if (proved || LemmaDiscovery(program, prover).run(allowed.share(0.7))) {
    history.derivation =
        std::make_unique<Derivation>(*theory.conclusion()->derivation);
    return Error::success();
  }
  history.derivation = prover.closeGoals({3, 3}, allowed);
  if (prover.numLemmas() == 0 &&
      history.derivation->openClauses().size() == theory.index().goals().size())
    return makeError("no lemma and no goal was proved");
  return Error::success();
}
