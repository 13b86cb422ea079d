//===- Model.cpp - Writes the model of a proof ----------------------------===//

#include "Model.h"
#include "chc/Logic/Format.h"
#include "chc/Logic/Simplify.h"
#include "chc/Target/SMTLIB/Export.h"

using namespace chc;

static void printPrologModel(llvm::raw_ostream &os, Context &context,
                             const Problem &problem, const Model &model) {
  for (Predicate predicate : problem.predicates) {
    Clause clause;
    for (auto [i, sort] : llvm::enumerate(predicate->sorts))
      clause.addVar(context, sort, context.intern("X" + llvm::Twine(i + 1)));
    clause.head = makeGenericAtom(context, predicate);
    if (Term formula = interpret(context, model, clause.head);
        !formula->isTrue())
      clause.constraints = operandsOf(Op::And, formula);
    os << formatClause(clause) << '\n';
  }
}

std::string chc::formatModel(const Problem &problem,
                             const CheckedCertificate &certificate,
                             bool inProlog) {
  const Theory &theory = *certificate.theory;
  std::string text;
  llvm::raw_string_ostream os(text);
  auto print = [&](const Problem &clauses, const Model &model) {
    if (inProlog)
      printPrologModel(os, theory.context(), clauses, model);
    else
      printModel(os, clauses, model);
  };
  if (certificate.model) {
    print(problem, *certificate.model);
    return text;
  }

  // The lemmas have derived clauses of their own, over the same program.
  std::vector<Clause> clauses;
  Model model = theory.invariants();
  for (const Proof &proof : theory.proofs()) {
    if (!proof.derivation || llvm::any_of(proof.derivation->definitions(),
                                          [](const Definition &definition) {
                                            return definition.functional ||
                                                   definition.total;
                                          }))
      continue;
    llvm::DenseSet<Predicate> printed;
    for (const Clause &clause : clauses)
      printed.insert(clause.head.predicate);
    for (const Clause &clause :
         theory.derivedProblem(*proof.derivation).clauses)
      if (!printed.contains(clause.head.predicate))
        clauses.push_back(clause);
    for (const auto &entry : proof.model)
      model.insert(entry);
  }
  Problem derived = makeProblem(std::move(clauses));
  if (inProlog) {
    os << "% The derived clauses.\n";
    for (const Clause &clause : derived.clauses)
      os << formatClause(clause) << '\n';
  } else {
    exportSmtLib(os, derived, "The derived clauses.");
  }
  os << (inProlog ? '%' : ';') << " Their model.\n";
  print(derived, model);
  return text;
}
