//===- Transform.cpp - What the passes that derive share ------------------===//

#include "Transform.h"
#include "chc/Dialect/CHC/IR/Source.h"
#include "chc/Strategy/Snapshot.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using llvm::Error;
using Relation = ModuleContents::Relation;

/// An error's place is in the text of the history, which is no file.
static llvm::Expected<History> replay(Context &context, Solver &solver,
                                      const ModuleContents::History &record) {
  llvm::Expected<History> history =
      replayHistory(context, solver, record.source,
                    llvm::join(record.derivation, "\n"), {"derivation", 1, 1});
  Error error = history.takeError();
  // Only a derivation that could be finished says anything about the source.
  if (!error && history->derivation) {
    auto copy = std::make_unique<Derivation>(*history->derivation);
    error = history->theory->rebase(copy).takeError();
  }
  if (error)
    return makeError("the history is not valid: " + toString(std::move(error)));
  return history;
}

/// On success, `snapshot` is that of the result, at the module's locations.
static llvm::FailureOr<History> resume(Context &context, Solver &solver,
                                       const ModuleContents &contents,
                                       mlir::ModuleOp module,
                                       Snapshot &snapshot) {
  if (!contents.history) {
    if (hasLostSource(contents) || !contents.definitions.empty())
      return mlir::emitError(module.getLoc(),
                             "the module is derived, but has no history");
    return History{Theory::create(context, solver, contents.problem), nullptr};
  }
  auto record = llvm::find_if(*module.getBody(), [](mlir::Operation &op) {
    return op.getName().getStringRef() == "chc.history";
  });
  llvm::Expected<History> history = replay(context, solver, *contents.history);
  if (failed(reportError(record->getLoc(), history.takeError())))
    return llvm::failure();
  snapshot = takeSnapshot(*history);
  if (failed(
          reportError(record->getLoc(),
                      matchSnapshot(context, solver, snapshot, contents.problem,
                                    contents.definitions))))
    return llvm::failure();
  if (contents.relation == Relation::Equisatisfiable && !snapshot.isExact)
    return mlir::emitError(module.getLoc(),
                           "the module claims to be equisatisfiable with its "
                           "source, but its history weakens it");
  return std::move(*history);
}

llvm::FailureOr<History> chc::resumeHistory(Context &context, Solver &solver,
                                            const ModuleContents &contents,
                                            mlir::ModuleOp module) {
  Snapshot snapshot;
  return resume(context, solver, contents, module, snapshot);
}

/// A history holds no locations, so each clause takes that of its ancestor in
/// the module.
static void inheritLocations(Snapshot &after, const Snapshot &before,
                             const Derivation &derivation) {
  llvm::DenseMap<ClauseId, Location> places;
  for (auto [id, clause] : llvm::zip(before.derived, before.problem.clauses))
    places[id] = clause.location;
  for (auto [id, clause] : llvm::zip(after.derived, after.problem.clauses))
    for (std::optional<ClauseId> at = id; at; at = derivation[*at].parent)
      if (places.contains(*at))
        clause.location = places[*at];
  for (auto [old, definition] :
       llvm::zip(before.definitions, after.definitions))
    definition.location = old.location;
}

static ModuleContents::ProvedMode provedModeOf(const Theory &theory,
                                               Predicate predicate) {
  ModuleContents::ProvedMode proved;
  for (const Theory::Functionality &fact : theory.functionalityOf(predicate))
    proved = {fact.mode, true, false};
  for (const Theory::Totality &fact : theory.totalityOf(predicate))
    if (fact.precondition->isTrue() &&
        (!proved.functional || proved.mode == fact.mode))
      proved = {fact.mode, proved.functional, true};
  return proved;
}

static ModuleContents makeContents(const Problem &source,
                                   const History &history, Snapshot snapshot) {
  ModuleContents contents;
  contents.problem = std::move(snapshot.problem);
  contents.definitions = std::move(snapshot.definitions);
  contents.relation =
      snapshot.isExact ? Relation::Equisatisfiable : Relation::Implies;
  for (Predicate predicate : history.theory->problem().predicates)
    contents.provedModes[predicate] = provedModeOf(*history.theory, predicate);
  if (!snapshot.lemmas.empty())
    contents.answer = {AnswerKind::Unknown,
                       "only lemmas are proved",
                       std::move(snapshot.lemmas),
                       {}};
  contents.history = {source, {}};
  std::string text = writeHistory(history);
  for (StringRef line : llvm::split(StringRef(text).rtrim('\n'), '\n'))
    contents.history->derivation.push_back(line.str());
  return contents;
}

/// The module's next contents, or none if it stays as it is.
static llvm::FailureOr<std::optional<ModuleContents>>
derive(Context &context, mlir::ModuleOp module, OnFailure onFailure,
       llvm::function_ref<Error(History &)> extend) {
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents))
    return llvm::failure();
  Solver solver(context);
  Snapshot before;
  llvm::FailureOr<History> history =
      resume(context, solver, *contents, module, before);
  if (failed(history))
    return llvm::failure();

  std::shared_ptr<Theory> start = history->theory;
  if (Error error = extend(*history)) {
    if (onFailure == OnFailure::Fail)
      return reportError(module.getLoc(), std::move(error));
    mlir::emitWarning(module.getLoc(),
                      "gave up: " + toString(std::move(error)));
    return std::optional<ModuleContents>();
  }
  if (history->derivation &&
      failed(reportError(module.getLoc(), history->derivation->checkDescent())))
    return llvm::failure();
  Snapshot after = takeSnapshot(*history);
  if (history->theory == start && history->derivation)
    inheritLocations(after, before, *history->derivation);
  return std::optional(
      makeContents(sourceOf(*contents), *history, std::move(after)));
}

llvm::LogicalResult
chc::transformModule(mlir::ModuleOp module, OnFailure onFailure,
                     llvm::function_ref<Error(History &)> extend) {
  Context context;
  // The derivations are gone by now, and the new operations take their memory.
  llvm::FailureOr<std::optional<ModuleContents>> next =
      derive(context, module, onFailure, extend);
  if (succeeded(next) && *next)
    writeModule(**next, module);
  return next;
}
