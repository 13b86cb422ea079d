//===- RandomDerivationTest.cpp - Random steps lose no true fact ----------===//

#include "RandomProgram.h"
#include "chc/Analysis/Functions.h"
#include "chc/Certificate/Certificate.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Logic/Evaluate.h"
#include "gtest/gtest.h"

#include <set>

using namespace chc;

using Facts = std::set<std::pair<Predicate, SmallVector<Term, 4>>>;

namespace {
/// Derives ground facts bottom up, with all variables below a bound.
class Grounder {
public:
  Grounder(Context &context, Sort peano, unsigned bound) : context(context) {
    for (domain = {peano->someValue}; domain.size() < bound;)
      domain.push_back(
          context.construct(peano->constructors[1], domain.back()));
  }

  Facts saturate(std::vector<Clause> clauses, Facts known) {
    facts = std::move(known);
    for (Clause &clause : clauses)
      compactVars(context, clause);
    for (size_t before = SIZE_MAX; before != facts.size();) {
      before = facts.size();
      for (const Clause &clause : clauses)
        search(clause);
    }
    return facts;
  }

private:
  Facts::value_type ground(const Atom &atom) {
    Facts::value_type fact{atom.predicate, {}};
    for (Term arg : atom.args)
      fact.second.push_back(evaluate(context, arg, values));
    return fact;
  }

  /// Whether `values` has just given the last variable of `mask` a value.
  bool isDue(uint64_t mask) const {
    return size_t(llvm::bit_width(mask)) == values.size();
  }

  void search(const Clause &clause) {
    for (Term constraint : clause.constraints)
      if (isDue(constraint->varMask) &&
          !evaluate(context, constraint, values)->isTrue())
        return;
    for (const Atom &atom : clause.body) {
      uint64_t mask = 0;
      for (Term arg : atom.args)
        mask |= arg->varMask;
      if (isDue(mask) && !facts.contains(ground(atom)))
        return;
    }
    if (values.size() == clause.vars.size()) {
      facts.insert(ground(clause.head));
      return;
    }
    for (Term value : domain) {
      values.push_back(value);
      search(clause);
      values.pop_back();
    }
  }

  Context &context;
  std::vector<Term> domain;
  Substitution values;
  Facts facts;
};

/// Proposes steps blindly: only the rules keep them sound.
class Walk {
public:
  explicit Walk(unsigned seed)
      : dice(seed),
        problem(llvm::cantFail(importSmtLib(
            context, context.intern(randomPeanoProgram(dice)), ""))),
        theory(Theory::create(context, solver, problem)),
        derivation(std::make_unique<Derivation>(*theory)) {
    auto modeOf = [](Predicate) { return mode; };
    for (const std::vector<Predicate> &group : theory->index().components()) {
      proveFunctional(*theory, group, modeOf, Budget(context, 5));
      proveTotal(*theory, group, modeOf, Budget(context, 5));
    }
    for (unsigned i = 1 + dice.below(2); i > 0; --i)
      llvm::cantFail(derivation->apply(define()));
    for (unsigned i = 0; i < 14; ++i)
      if (ClauseIds open = derivation->openClauses(); !open.empty())
        llvm::consumeError(
            derivation->apply(propose(dice.among(open))).takeError());
  }

  /// Whether the open clauses derive all small facts of the definitions. They
  /// get a larger bound, for the outputs of added atoms.
  bool keepsFacts() {
    Grounder small(context, peano(), 3);
    Grounder large(context, peano(), 6);
    std::vector<Clause> before = problem.clauses;
    for (const Definition &definition : derivation->definitions())
      before.push_back(definition.clause);
    std::vector<Clause> after;
    for (ClauseId id : derivation->openClauses())
      after.push_back((*derivation)[id].whole());
    Facts derived = large.saturate(after, large.saturate(problem.clauses, {}));
    return llvm::all_of(small.saturate(before, {}), [&](const auto &fact) {
      return derived.contains(fact);
    });
  }

  Context context;
  Solver solver{context};
  Dice dice;
  Problem problem;
  std::shared_ptr<Theory> theory;
  std::unique_ptr<Derivation> derivation;

private:
  Sort peano() const { return problem.datatypes[0]; }

  Term term(const Clause &clause) {
    SmallVector<Term> choices = clause.usedVars();
    choices.append(SmallVector<Term>(choices));
    choices.push_back(peano()->someValue);
    Term base = dice.among(choices);
    return dice.below(6) == 0
               ? context.construct(peano()->constructors[1], base)
               : base;
  }

  step::Define define() {
    Clause clause;
    SmallVector<Term> vars;
    for (unsigned i = 0; i < 3; ++i)
      vars.push_back(clause.addVar(context, peano()));
    clause.body.push_back({dice.among(problem.predicates), {vars[0], vars[1]}});
    if (dice.below(2) == 0)
      clause.body.push_back(
          {dice.among(problem.predicates), {vars[dice.below(2)], vars[2]}});
    if (dice.below(4) == 0)
      clause.constraints = {
          context.make(Op::Distinct, {vars[1], term(clause)})};
    clause.head = {context.declarePredicate("d", {peano(), peano()}),
                   {vars[0], vars[clause.body.size()]}};
    return {clause};
  }

  /// Matches the definition's atoms where that happens to work.
  Instance instance(const Clause &pattern, const Clause &clause) {
    Instance result{{}, Substitution(pattern.vars.size())};
    SmallVector<std::pair<Term, Term>> residue;
    for (const Atom &atom : pattern.body) {
      result.atoms.push_back(dice.below(clause.body.size()));
      for (auto [part, arg] :
           llvm::zip(atom.args, clause.body[result.atoms.back()].args))
        match(part, arg, result.terms, residue);
    }
    for (Term &entry : result.terms)
      if (!entry)
        entry = term(clause);
    return result;
  }

  Step propose(ClauseId id) {
    const Clause &clause = (*derivation)[id].clause;
    if (clause.body.empty() || clause.usedVars().size() > 4)
      return step::Delete{id};
    auto atom = [&] { return dice.below(clause.body.size()); };
    const Clause &pattern =
        derivation->definitions()[dice.below(derivation->definitions().size())]
            .clause;
    switch (dice.below(12)) {
    case 0:
      return step::Split{id,
                         context.make(Op::Eq, {term(clause), term(clause)})};
    case 1:
      return step::Cases{id, term(clause)};
    case 2:
    case 3:
      return step::Merge{id, 0, atom(), mode};
    case 4:
      return step::Add{
          id, dice.among(problem.predicates), mode, {term(clause)}};
    case 5:
      return step::Fold{id, pattern.head.predicate, instance(pattern, clause)};
    case 6:
      return step::Use{id, pattern.head.predicate, instance(pattern, clause)};
    case 7:
      if (dice.below(2) == 0)
        return step::Drop{id, {atom()}, std::nullopt};
      return step::Drop{id,
                        {},
                        SmallVector<Term, 4>{context.make(
                            Op::Distinct, {term(clause), term(clause)})}};
    default:
      return step::Unfold{id, atom()};
    }
  }

  static constexpr Mode mode{2};
};
} // namespace

static bool hasFold(const Derivation &derivation) {
  return llvm::any_of(derivation.openClauses(), [&](ClauseId id) {
    return !derivation[id].folds.empty();
  });
}

TEST(RandomDerivation, KeepsEveryFactIfItDescends) {
  unsigned folded = 0;
  unsigned lostWithoutDescent = 0;
  std::set<size_t> rules;
  for (unsigned seed = 0; seed < 300; ++seed) {
    Walk walk(seed);
    if (llvm::errorToBool(walk.derivation->checkDescent())) {
      lostWithoutDescent += walk.keepsFacts() ? 0 : 1;
      continue;
    }
    folded += hasFold(*walk.derivation) ? 1 : 0;
    for (const Derivation::Record &record : walk.derivation->records())
      rules.insert(record.step.index());
    bool keepsFacts = walk.keepsFacts();
    std::string text = writeHistory({walk.theory, std::move(walk.derivation)});
    ASSERT_TRUE(keepsFacts) << "seed " << seed << '\n' << text;

    llvm::Expected<History> again =
        replayHistory(walk.context, walk.solver, walk.problem, text, {});
    ASSERT_TRUE(bool(again)) << llvm::toString(again.takeError()) << text;
    ASSERT_EQ(writeHistory(*again), text);
  }
  // The walks must reach the cases that matter, on both sides of the check.
  EXPECT_GT(folded, 30U);
  EXPECT_GT(lostWithoutDescent, 10U);
  EXPECT_GE(rules.size(), 9U);
}
