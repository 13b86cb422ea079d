//===- Refutation.cpp - Ground derivations of false -----------------------===//

#include "chc/Rules/Refutation.h"
#include "chc/Logic/Evaluate.h"
#include "chc/Logic/Format.h"

using namespace chc;
using llvm::Error;
using llvm::Twine;

Error RefutationChecker::add(const GroundStep &step) {
  if (step.clause >= problem.clauses.size())
    return makeError("the problem has no clause " + Twine(step.clause));
  const Clause &clause = problem.clauses[step.clause];
  if (!llvm::equal(step.values, clause.vars, [](Term value, Variable var) {
        return value && value->isValue && value->sort == var.sort;
      }))
    return makeError("the step needs a value of the right sort for each of "
                     "the clause's " +
                     Twine(clause.vars.size()) + " variables");

  Clause ground = clause;
  bool specified = true;
  ground.mapTerms([&](Term term) {
    Term value = evaluate(context, term, step.values);
    specified &= value != nullptr;
    return value;
  });
  if (!specified)
    return makeError("the step depends on an unspecified value");
  for (auto [i, value] : llvm::enumerate(ground.constraints))
    if (!value->isTrue())
      return makeError("constraint " + Twine(i) + " of the clause is false");

  GroundFact fact{ground.head, {}};
  for (const Atom &atom : ground.body) {
    auto premise = positions.find({atom.predicate, atom.args});
    if (premise == positions.end() &&
        llvm::any_of(atom.args, [](Term t) { return t->sort->holdsArray; }))
      premise = llvm::find_if(positions, [&](const auto &entry) {
        // One array has many spellings.
        return entry.first.first == atom.predicate &&
               llvm::equal(entry.first.second, atom.args, [](Term a, Term b) {
                 return valuesEqual(a, b) == true;
               });
      });
    if (premise == positions.end())
      return makeError("no earlier step derives " + formatAtom(atom));
    fact.premises.push_back(premise->second);
  }
  positions.try_emplace({fact.head.predicate, fact.head.args}, derived.size());
  derived.push_back(std::move(fact));
  return Error::success();
}

llvm::Expected<std::vector<GroundFact>>
chc::checkRefutation(Context &context, const Problem &problem,
                     const Refutation &refutation) {
  RefutationChecker checker(context, problem);
  for (auto [i, step] : llvm::enumerate(refutation))
    if (Error error = checker.add(step))
      return makeError("step " + Twine(i) + ": " + toString(std::move(error)));
  if (!checker.isComplete())
    return makeError("the last step does not derive false");
  return checker.facts().vec();
}
