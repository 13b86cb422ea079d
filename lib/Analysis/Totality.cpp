//===- Totality.cpp - Proves that outputs exist ---------------------------===//

#include "chc/Analysis/Functions.h"
#include "chc/Analysis/Plan.h"
#include "chc/Analysis/Tactics.h"
#include "chc/Logic/Simplify.h"

using namespace chc;
using Kind = Instruction::Kind;

namespace {
/// Runs the plan of one clause on the symbolic inputs of a case, adding its
/// calls, until it covers the case, fails, or needs the case split.
class SymbolicRun {
public:
  SymbolicRun(Derivation &derivation, ClauseId id, const Plan &plan,
              ModeLookup modeOf)
      : id(id), derivation(derivation), context(derivation.theory().context()),
        plan(plan), modeOf(modeOf) {
    instance.atoms.resize(plan.clause.body.size());
    instance.terms.resize(plan.clause.vars.size());
  }
  bool run();

  ClauseId id;
  Instance instance;
  /// After a failure: the split that would let the run go on, if there is one.
  std::optional<Step> split;

private:
  const Clause &clause() const { return derivation[id].clause; }
  bool require(Term formula);
  bool match(Term pattern, Term term);
  bool call(unsigned position);
  bool execute(const Instruction &instruction);

  Derivation &derivation;
  Context &context;
  const Plan &plan;
  ModeLookup modeOf;
};

class TotalityProver {
public:
  TotalityProver(Theory &theory, ArrayRef<Predicate> group, ModeLookup modeOf,
                 const Budget &budget);
  bool run();

private:
  enum class Domain : uint8_t { Everything, Invariant, Naturals };
  Term preconditionOf(Predicate predicate, Domain domain) const;
  SmallVector<Term, 4> measuresOf(Predicate predicate, bool compound) const;
  bool cover(Derivation &derivation, ClauseId id, unsigned splits);
  bool coverAll(Derivation &derivation, Domain domain, bool compound);

  Theory &theory;
  Context &context;
  ArrayRef<Predicate> group;
  ModeLookup modeOf;
  const Budget &budget;
  llvm::DenseMap<Predicate, std::vector<Plan>> plans;
};
} // namespace

bool SymbolicRun::require(Term formula) {
  formula = simplify(context, formula);
  if (formula->is(Op::Bool))
    return formula->isTrue();
  if (plainlyEntails(derivation.theory(), clause(), formula))
    return true;
  if (!plainlyEntails(derivation.theory(), clause(), negate(context, formula)))
    split = step::Split{id, formula};
  return false;
}

bool SymbolicRun::match(Term pattern, Term term) {
  if (pattern->isVar() && !instance.terms[pattern->index]) {
    instance.terms[pattern->index] = term;
    return true;
  }
  if (!pattern->is(Op::Construct))
    return require(
        context.equal(substitute(context, pattern, instance.terms), term));
  if (term->isVar())
    split = step::Cases{id, term};
  return term->is(Op::Construct) && term->constructor == pattern->constructor &&
         llvm::all_of_zip(pattern->args(), term->args(),
                          [&](Term a, Term b) { return match(a, b); });
}

bool SymbolicRun::call(unsigned position) {
  const Atom &pattern = plan.clause.body[position];
  Mode mode = modeOf(pattern.predicate);
  SmallVector<Term, 4> inputs = inputsOf(pattern, mode);
  for (Term &input : inputs)
    input = instantiate(context, input, instance.terms);
  size_t found = llvm::find_if(clause().body,
                               [&](const Atom &atom) {
                                 return atom.predicate == pattern.predicate &&
                                        inputsOf(atom, mode) == inputs;
                               }) -
                 clause().body.begin();
  if (found == clause().body.size()) {
    std::optional<ClauseIds> added =
        attempt(derivation, step::Add{id, pattern.predicate, mode, inputs});
    if (!added || added->empty())
      return false;
    id = added->front();
  }
  instance.atoms[position] = found;
  return llvm::all_of_zip(outputsOf(pattern, mode),
                          outputsOf(clause().body[found], mode),
                          [&](Term a, Term b) { return match(a, b); });
}

bool SymbolicRun::execute(const Instruction &instruction) {
  if (instruction.kind == Kind::Call)
    return call(instruction.atom);
  if (instruction.kind == Kind::Guess)
    return match(instruction.target, instruction.target->sort->someValue);
  Term value = instantiate(context, instruction.term, instance.terms);
  if (instruction.kind == Kind::Check)
    return require(value);
  if (instruction.kind == Kind::Divide) {
    if (!require(
            context.equal(context.make(Op::Mod, {value, instruction.divisor}),
                          context.integer(0))))
      return false;
    value =
        simplify(context, context.make(Op::Div, {value, instruction.divisor}));
  }
  return match(instruction.target, value);
}

bool SymbolicRun::run() {
  Mode mode = modeOf(plan.clause.head.predicate);
  SmallVector<Term, 4> patterns = inputsOf(plan.clause.head, mode);
  SmallVector<Term, 4> inputs = inputsOf(clause().head, mode);
  return llvm::all_of_zip(patterns, inputs,
                          [](Term a, Term b) { return mayUnify(a, b); }) &&
         llvm::all_of_zip(patterns, inputs,
                          [&](Term a, Term b) { return match(a, b); }) &&
         llvm::all_of(plan.instructions,
                      [&](const Instruction &next) { return execute(next); });
}

TotalityProver::TotalityProver(Theory &theory, ArrayRef<Predicate> group,
                               ModeLookup modeOf, const Budget &budget)
    : theory(theory), context(theory.context()), group(group), modeOf(modeOf),
      budget(budget) {
  for (Predicate predicate : group)
    for (const Clause &rule : theory.rulesOf(predicate))
      plans[predicate].push_back(
          makePlan(context, rule, modeOf(predicate),
                   [&](Predicate p, Mode, bool) { return modeOf(p); }));
}

Term TotalityProver::preconditionOf(Predicate predicate, Domain domain) const {
  Atom atom = makeGenericAtom(context, predicate);
  SmallVector<Term> parts;
  if (domain == Domain::Naturals)
    for (Term input : inputsOf(atom, modeOf(predicate)))
      if (input->sort->isInt())
        parts.push_back(context.make(Op::Ge, {input, context.integer(0)}));
  if (domain != Domain::Everything)
    for (Term part : operandsOf(
             Op::And,
             simplify(context, interpret(context, theory.invariants(), atom))))
      if ((part->varMask & modeOf(predicate).outputs) == 0)
        parts.push_back(part);
  return simplify(context, context.conjunction(parts));
}

SmallVector<Term, 4> TotalityProver::measuresOf(Predicate predicate,
                                                bool compound) const {
  SmallVector<Term, 4> sizes;
  SmallVector<Term, 4> integers;
  for (Term input :
       inputsOf(makeGenericAtom(context, predicate), modeOf(predicate))) {
    if (input->sort->isRecursive())
      sizes.push_back(context.make(Op::Size, input));
    else if (input->sort->isInt())
      integers.push_back(input);
  }
  SmallVector<Term, 4> measures = sizes;
  if (compound || sizes.empty())
    measures.append(integers);
  if (compound && sizes.size() > 1)
    measures.push_back(context.make(Op::Add, sizes));
  for (Term low : integers)
    for (Term high : integers)
      if (compound && low != high && integers.size() <= 3)
        measures.push_back(context.make(
            Op::Add, {context.make(Op::Sub, {high, low}), context.integer(1)}));
  return measures;
}

bool TotalityProver::cover(Derivation &derivation, ClauseId id,
                           unsigned splits) {
  Predicate predicate = derivation[id].clause.head.predicate;
  for (auto [rule, plan] : llvm::enumerate(plans[predicate])) {
    SymbolicRun run(derivation, id, plan, modeOf);
    bool covers = run.run();
    id = run.id;
    if (covers) {
      ArrayRef<Variable> vars = theory.rulesOf(predicate)[rule].vars;
      run.instance.terms.resize(vars.size());
      return attempt(derivation,
                     step::Witness{id, unsigned(rule), run.instance})
          .has_value();
    }
    if (!run.split)
      continue;
    if (splits == 0 || budget.exhausted())
      return false;
    std::optional<ClauseIds> cases = branch(derivation, *run.split);
    return cases && llvm::all_of(*cases, [&](ClauseId next) {
             return cover(derivation, next, splits - 1);
           });
  }
  return !prune(derivation, id);
}

bool TotalityProver::coverAll(Derivation &derivation, Domain domain,
                              bool compound) {
  ClauseIds opened;
  for (Predicate predicate : group) {
    std::optional<ClauseIds> ids =
        attempt(derivation, step::Total{predicate, modeOf(predicate),
                                        preconditionOf(predicate, domain),
                                        measuresOf(predicate, compound)});
    if (!ids || ids->empty())
      return false;
    opened.append(*ids);
  }
  return llvm::all_of(opened, [&](ClauseId id) {
    return cover(derivation, id, /*splits=*/24);
  });
}

bool TotalityProver::run() {
  SmallVector<Term> tried;
  for (Domain domain :
       {Domain::Everything, Domain::Invariant, Domain::Naturals}) {
    SmallVector<Term> preconditions;
    for (Predicate predicate : group)
      preconditions.push_back(preconditionOf(predicate, domain));
    if (std::exchange(tried, preconditions) == preconditions)
      continue;
    for (bool compound : {false, true}) {
      auto derivation = std::make_unique<Derivation>(theory);
      if (!coverAll(*derivation, domain, compound))
        break;
      if (!llvm::errorToBool(theory.establish(derivation, {})))
        return true;
    }
  }
  return false;
}

bool chc::proveTotal(Theory &theory, ArrayRef<Predicate> group,
                     ModeLookup modeOf, const Budget &budget) {
  return TotalityProver(theory, group, modeOf, budget).run();
}
