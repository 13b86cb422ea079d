//===- Solve.cpp - Attaches a checked answer to a module ------------------===//

#include "chc/Dialect/CHC/Transforms/Solve.h"
#include "chc/Analysis/Invariants.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "mlir/Pass/Pass.h"
#include "llvm/ADT/StringExtras.h"

namespace chc {
#define GEN_PASS_DECL_SOLVEPASS
#define GEN_PASS_DEF_SOLVEPASS
#include "chc/Dialect/CHC/Transforms/SolvePasses.h.inc"
} // namespace chc

using namespace chc;

/// The invariants that the proof has for the predicates of `problem`, if they
/// are a model of it. The proof declares derived predicates anew, so they are
/// found by name.
static std::optional<Model> findModelOf(const Problem &problem,
                                        const Theory &theory) {
  Model model;
  for (Predicate predicate : problem.predicates)
    for (auto [other, formula] : theory.invariants())
      if (other->name == predicate->name && other->sorts == predicate->sorts)
        model[predicate] = formula;
  if (violatedClause(theory.context(), theory.solver(), problem, model))
    return std::nullopt;
  return model;
}

static ModuleContents::Answer makeAnswer(Context &context,
                                         const SolvedModule &solved) {
  const Outcome &outcome = solved.outcome;
  ModuleContents::Answer answer;
  answer.reason = outcome.reason;
  if (outcome.verdict == Answer::Unknown)
    return answer;
  for (StringRef line :
       llvm::split(StringRef(outcome.certificate).rtrim('\n'), '\n'))
    answer.certificate.push_back(line.str());
  answer.verdict =
      outcome.verdict == Answer::Sat ? AnswerKind::Sat : AnswerKind::Unsat;
  if (outcome.verdict == Answer::Unsat)
    return answer;

  Solver solver(context);
  CheckedCertificate checked =
      replayOutcome(context, solver, sourceOf(solved.contents), outcome);
  if (solved.contents.history || !checked.model)
    checked.model = findModelOf(solved.contents.problem, *checked.theory);
  answer.model = checked.model.value_or(Model());
  return answer;
}

namespace {

struct Solve : impl::SolvePassBase<Solve> {
  using Base::Base;

  void runOnOperation() override {
    if (!(timeout >= 0) ||
        (!only.empty() && only != "prove" && only != "refute")) {
      mlir::emitError(getOperation().getLoc(),
                      "--chc-solve needs a timeout that is not negative, and "
                      "only=prove or only=refute");
      return signalPassFailure();
    }
    PortfolioOptions options;
    options.limits = makeLimits(Clock::now(), timeout, threads, memory);
    if (!only.empty())
      options.only = only == "prove" ? Side::Prove : Side::Refute;
    options.useSamples = samples;
    options.solverCommand = solver;

    Context context;
    llvm::FailureOr<SolvedModule> solved =
        solveModule(context, getOperation(), options);
    if (failed(solved))
      return signalPassFailure();
    for (const std::string &fault : solved->outcome.faults())
      mlir::emitWarning(getOperation().getLoc(), fault);
    solved->contents.answer = makeAnswer(context, *solved);
    writeModule(solved->contents, getOperation());
  }
};

} // namespace
