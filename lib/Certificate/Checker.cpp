//===- Checker.cpp - Replays certificates ---------------------------------===//

#include "Syntax.h"
#include "chc/Certificate/Certificate.h"

using namespace chc;
using llvm::Error;
using llvm::Expected;
using llvm::Twine;

/// Blames `expr` for the failure of a rule.
static Error blame(const SExpr &expr, Error error) {
  if (!error)
    return Error::success();
  return makeError(expr.location, "step '" + expr.items[0].text +
                                      "' fails: " + toString(std::move(error)));
}

/// Reads the version, and gives the verdict.
static Expected<SExpr> readHeader(SExprReader &reader) {
  Expected<SExpr> version = reader.read();
  if (!version)
    return version.takeError();
  if (!version->isCall("hornfold-certificate") || version->items.size() != 2)
    return makeError(version->location, "this is not a Hornfold certificate");
  if (version->items[1].text != std::to_string(certificateVersion))
    return makeError(version->location,
                     "the certificate has version " + version->items[1].text +
                         ", but this program reads up to version " +
                         Twine(certificateVersion));
  Expected<SExpr> verdict = reader.read();
  if (!verdict)
    return verdict.takeError();
  if (!verdict->isCall("verdict") || verdict->items.size() != 2)
    return makeError(verdict->location, "expected the verdict");
  return verdict->items[1];
}

namespace {
/// Replays the proofs of a chain of theories.
class ProofReader {
public:
  ProofReader(Context &context, Solver &solver, const Problem &problem) {
    enter(Theory::create(context, solver, problem));
  }
  Expected<History> run(SExprReader &reader);

private:
  void enter(std::shared_ptr<Theory> theory);
  Error enter(const SExpr &block, Expected<std::shared_ptr<Theory>> next);
  Error readBlock(const SExpr &block);
  Error readExtension(const SExpr &block);
  Error readSteps(const SExpr &block, Model &model);

  History history;
  std::optional<CertificateSyntax> syntax;
};
} // namespace

void ProofReader::enter(std::shared_ptr<Theory> theory) {
  history.theory = std::move(theory);
  syntax.emplace(history.theory->context(), history.theory->problem());
}

Error ProofReader::enter(const SExpr &block,
                         Expected<std::shared_ptr<Theory>> next) {
  if (!next)
    return blame(block, next.takeError());
  enter(std::move(*next));
  return Error::success();
}

Error ProofReader::readExtension(const SExpr &block) {
  std::vector<Clause> clauses;
  for (const SExpr &item : block.items.drop_front()) {
    if (item.isCall("declare")) {
      ArrayRef<SExpr> parts = syntax->items(item, 2);
      SmallVector<Sort> sorts;
      for (const SExpr &sort : parts.drop_front(2))
        sorts.push_back(syntax->sort(sort));
      syntax->declare(parts[1], sorts);
    } else if (item.isCall("clause")) {
      ArrayRef<SExpr> parts = syntax->items(item, 6, 6);
      clauses.push_back(syntax->clause(parts.drop_front(2)));
      clauses.back().head.predicate = syntax->predicate(parts[1]);
    } else {
      return makeError(item.location, "expected 'declare' or 'clause'");
    }
  }
  if (Error error = syntax->takeError())
    return error;
  return blame(block, history.theory->extend(std::move(clauses)));
}

Error ProofReader::readSteps(const SExpr &block, Model &model) {
  history.derivation = std::make_unique<Derivation>(*history.theory);
  for (const SExpr &item : block.items.drop_front()) {
    if (item.isCall("model")) {
      ArrayRef<SExpr> parts = syntax->items(item, 3, 3);
      Predicate predicate = syntax->predicate(parts[1]);
      syntax->setScope(predicate);
      if (!model.try_emplace(predicate, syntax->term(parts[2])).second)
        return makeError(item.location, "the predicate has a model already");
      continue;
    }
    Step step = syntax->step(item, *history.derivation);
    if (Error error = syntax->takeError())
      return error;
    if (Error error = blame(item, history.derivation->apply(step).takeError()))
      return error;
  }
  return syntax->takeError();
}

Error ProofReader::readBlock(const SExpr &block) {
  Theory &theory = *history.theory;
  if (block.isCall("extend"))
    return readExtension(block);
  if (block.isCall("encode")) {
    SmallVector<Sort> sorts;
    for (const SExpr &sort : block.items.drop_front())
      sorts.push_back(syntax->sort(sort));
    if (Error error = syntax->takeError())
      return error;
    return enter(block, theory.encode(sorts));
  }
  if (!block.isCall("lemma") && !block.isCall("conclude") &&
      !block.isCall("rebase") && !block.isCall("continue"))
    return makeError(block.location, "expected a proof");

  Model model;
  if (Error error = readSteps(block, model))
    return error;
  if (block.isCall("lemma"))
    return blame(block, theory.establish(history.derivation, std::move(model)));
  if (block.isCall("conclude"))
    return blame(block, theory.conclude(history.derivation, std::move(model)));
  if (!model.empty())
    return makeError(block.location, "this proof takes no model");
  if (block.isCall("rebase"))
    return enter(block, theory.rebase(history.derivation));
  return blame(block, history.derivation->checkDescent());
}

Expected<History> ProofReader::run(SExprReader &reader) {
  while (!reader.atEnd()) {
    Expected<SExpr> block = reader.read();
    if (!block)
      return block.takeError();
    if (history.derivation || history.theory->conclusion())
      return makeError(block->location, "nothing may follow the last proof");
    if (Error error = readBlock(*block))
      return error;
  }
  return std::move(history);
}

/// The invariants are a model of the imported clauses if the goals were shown
/// to hold in them as they stand.
static std::optional<Model> sourceModel(const Theory &theory) {
  auto isGoal = [](const Derivation::Record &record) {
    return std::holds_alternative<step::Goal>(record.step);
  };
  if (theory.parent() ||
      !llvm::all_of(theory.conclusion()->derivation->records(), isGoal))
    return std::nullopt;
  Model model = theory.invariants();
  model.remove_if(
      [&](const auto &entry) { return theory.providerOf(entry.first); });
  return model;
}

static Expected<CheckedCertificate> checkUnsat(Context &context,
                                               const Problem &problem,
                                               SExprReader &reader,
                                               Location location) {
  CertificateSyntax syntax(context, problem);
  RefutationChecker checker(context, problem);
  CheckedCertificate result;
  while (!reader.atEnd()) {
    Expected<SExpr> expr = reader.read();
    if (!expr)
      return expr.takeError();
    location = expr->location;
    if (expr->isCall("value")) {
      ArrayRef<SExpr> parts = syntax.items(*expr, 3, 3);
      if (parts[1].text != "?" + std::to_string(syntax.scope.size()))
        return makeError(location, "values must be numbered in order");
      syntax.scope.push_back(syntax.term(parts[2]));
      continue;
    }
    if (!expr->isCall("derive"))
      return makeError(location, "expected 'derive' or 'value'");
    ArrayRef<SExpr> parts = syntax.items(*expr, 2);
    GroundStep &step = result.refutation.emplace_back();
    step.clause = syntax.number(parts[1]);
    for (const SExpr &value : parts.drop_front(2))
      step.values.push_back(syntax.term(value));
    if (Error error = syntax.takeError())
      return error;
    if (Error error = blame(*expr, checker.add(step)))
      return error;
  }
  if (Error error = syntax.takeError())
    return error;
  if (!checker.isComplete())
    return makeError(location, "the last step does not derive false");
  result.facts = checker.facts();
  return result;
}

Expected<CheckedCertificate>
chc::checkCertificate(Context &context, Solver &solver, const Problem &problem,
                      StringRef text, Location start) {
  SExprReader reader(text, start);
  Expected<SExpr> verdict = readHeader(reader);
  if (!verdict)
    return verdict.takeError();
  if (verdict->isSymbol("unsat"))
    return checkUnsat(context, problem, reader, verdict->location);
  if (!verdict->isSymbol("sat"))
    return makeError(verdict->location, "the verdict must be sat or unsat");

  Expected<History> history = ProofReader(context, solver, problem).run(reader);
  if (!history)
    return history.takeError();
  if (!history->theory->conclusion())
    return makeError(verdict->location, "the certificate has no conclusion");
  CheckedCertificate result;
  result.theory = history->theory;
  result.model = sourceModel(*result.theory);
  return result;
}

Expected<History> chc::replayHistory(Context &context, Solver &solver,
                                     const Problem &source, StringRef text,
                                     Location start) {
  SExprReader reader(text, start);
  Expected<SExpr> verdict = readHeader(reader);
  if (!verdict)
    return verdict.takeError();
  if (!verdict->isSymbol("unknown"))
    return makeError(verdict->location, "a history has no verdict yet");
  return ProofReader(context, solver, source).run(reader);
}
