//===- Abstraction.cpp - Abstracts datatypes by folds ---------------------===//

#include "Blocks.h"
#include "chc/Strategy/Catamorphisms.h"

using namespace chc;
using llvm::Error;

namespace {
class Abstraction {
public:
  Abstraction(Program &program, ArrayRef<Predicate> plain,
              ArrayRef<Predicate> linked, const Budget &budget)
      : program(program), context(program.context()), folds(plain),
        numPlain(plain.size()), budget(budget),
        derivation(std::make_unique<Derivation>(program.theory())) {
    llvm::append_range(folds, linked);
  }
  llvm::Expected<std::unique_ptr<Derivation>> run(const Clause *claim);

private:
  /// The variables of a definition are the arguments of its subject, then the
  /// parameters, which all folds share, then the folds' results.
  using Summary = Pattern;
  using Parameters = SmallVector<Term, 2>;

  bool isFold(const Atom &atom) const {
    return llvm::is_contained(folds, atom.predicate);
  }
  static Term valueOf(const Atom &fold) {
    return *llvm::find_if(fold.args,
                          [](Term t) { return !t->sort->isBasic(); });
  }
  SmallVector<unsigned, 2> slotsOf(Predicate fold) const;
  const Summary &summaryOf(Predicate subject, Sort sort, size_t numFolds);
  std::vector<Parameters> parametersIn(ClauseId id) const;
  ClauseId foldWith(ClauseId id, const Summary &summary, ArrayRef<Term> args,
                    const Parameters &parameters);
  ClauseId foldValues(ClauseId id, ArrayRef<Term> values);
  Error abstract(ClauseId id);
  Error expand(ClauseId id, SmallVector<Term> leaves);

  Program &program;
  Context &context;
  /// The linked ones come last.
  std::vector<Predicate> folds;
  size_t numPlain;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
  SmallVector<Sort, 2> parameterSorts;
  std::map<std::tuple<Predicate, Sort, size_t>, Summary> summaries;
  llvm::DenseMap<Predicate, unsigned> firstParameter;
  std::deque<ClauseId> pending;
  unsigned numClauses = 0;
};
} // namespace

/// For each parameter of `fold`: the next shared parameter of its sort, or
/// UINT_MAX if there are too few.
SmallVector<unsigned, 2> Abstraction::slotsOf(Predicate fold) const {
  SmallVector<unsigned, 2> slots;
  for (Term input : program.inputs(makeGenericAtom(context, fold))) {
    if (!input->sort->isBasic())
      continue;
    unsigned slot = 0;
    while (slot < parameterSorts.size() &&
           (parameterSorts[slot] != input->sort ||
            llvm::is_contained(slots, slot)))
      ++slot;
    slots.push_back(slot < parameterSorts.size() ? slot : UINT_MAX);
  }
  return slots;
}

/// The definition for the predicate `subject`, or for the datatype `sort`.
const Abstraction::Summary &Abstraction::summaryOf(Predicate subject, Sort sort,
                                                   size_t numFolds) {
  if (auto known = summaries.find({subject, sort, numFolds});
      known != summaries.end())
    return known->second;
  Clause clause;
  SmallVector<Term, 4> args;
  for (Sort argSort : subject ? ArrayRef(subject->sorts) : ArrayRef(sort)) {
    args.push_back(
        clause.addVar(context, argSort, argSort->isBasic() ? "X" : "Xs"));
    if (argSort->isBasic())
      clause.head.args.push_back(args.back());
  }
  if (subject)
    clause.body.push_back({subject, args});
  Parameters parameters;
  for (Sort parameterSort : parameterSorts)
    parameters.push_back(clause.addVar(context, parameterSort, "P"));
  clause.head.args.append(parameters);
  for (Term value : args)
    for (Predicate fold : ArrayRef(folds).take_front(numFolds)) {
      Atom atom = makeGenericAtom(context, fold);
      if (valueOf(atom)->sort != value->sort)
        continue;
      SmallVector<unsigned, 2> slots = slotsOf(fold);
      unsigned *slot = slots.begin();
      for (auto [i, arg] : llvm::enumerate(atom.args))
        if (program.modeOf(fold).isOutput(i))
          arg = clause.head.args.emplace_back(
              clause.addVar(context, arg->sort, fold->name));
        else
          arg = arg->sort->isBasic() ? parameters[*slot++] : value;
      clause.body.push_back(std::move(atom));
    }
  nameDefinition(context, clause,
                 (subject ? subject->name : sort->name) + "_summary");
  firstParameter[clause.head.predicate] = args.size();

  ClauseId id = cantFail(derivation->apply(step::Define{clause})).front();
  Step first = subject ? Step(step::Unfold{id, 0}) : step::Cases{id, args[0]};
  llvm::append_range(pending, cantFail(derivation->apply(first)));
  return summaries.try_emplace({subject, sort, numFolds}, program, clause)
      .first->second;
}

/// The values at which the parameters matter: those of the clause's own
/// definition, and those that its folds have.
std::vector<Abstraction::Parameters>
Abstraction::parametersIn(ClauseId id) const {
  constexpr size_t maxInstances = 4;
  const DerivedClause &derived = (*derivation)[id];
  bool isSummary = firstParameter.contains(derived.clause.head.predicate);
  Parameters usual;
  for (auto [i, sort] : llvm::enumerate(parameterSorts))
    usual.push_back(
        isSummary
            ? derived
                  .origin[firstParameter.lookup(derived.clause.head.predicate) +
                          i]
            : sort->someValue);
  std::vector<Parameters> all;
  auto add = [&](const Parameters &next) {
    if (all.size() < maxInstances && !llvm::is_contained(all, next))
      all.push_back(next);
  };
  if (isSummary)
    add(usual);
  for (const Atom &atom : derived.clause.body) {
    if (!isFold(atom))
      continue;
    Parameters next = usual;
    SmallVector<unsigned, 2> slots = slotsOf(atom.predicate);
    unsigned *slot = slots.begin();
    for (Term input : program.inputs(atom))
      if (input->sort->isBasic())
        next[*slot++] = input;
    if (!slots.empty())
      add(next);
  }
  // A goal without such folds is most likely about its own integers.
  if (all.empty() && parameterSorts.size() == 1)
    for (const Atom &atom : derived.clause.body)
      for (Term input : program.inputs(atom))
        if (input->sort == parameterSorts[0])
          add({input});
  if (all.empty())
    add(usual);
  return all;
}

ClauseId Abstraction::foldWith(ClauseId id, const Summary &summary,
                               ArrayRef<Term> args,
                               const Parameters &parameters) {
  const Clause &definition = summary.clause();
  Substitution terms(args);
  terms.append(parameters);
  terms.resize(definition.vars.size());
  size_t mark = derivation->mark();
  ClauseId next = id;
  if (std::optional<Instance> instance =
          summary.complete(*derivation, next, terms)) {
    Atom head = instantiate(context, definition.head, instance->terms);
    if (llvm::none_of((*derivation)[id].folds,
                      [&](const FoldedAtom &old) { return old.atom == head; }))
      if (auto folded =
              attempt(*derivation, step::Fold{next, head.predicate, *instance});
          folded && !folded->empty())
        return folded->front();
  }
  derivation->rollback(mark);
  return id;
}

/// Says of each value what holds of the folds of all values.
ClauseId Abstraction::foldValues(ClauseId id, ArrayRef<Term> values) {
  ArrayRef<Atom> atoms = (*derivation)[id].clause.body;
  bool hasLinked = llvm::any_of(atoms, [&](const Atom &atom) {
    return llvm::is_contained(ArrayRef(folds).drop_front(numPlain),
                              atom.predicate);
  });
  for (const Parameters &parameters : parametersIn(id))
    for (Term value : values)
      if (llvm::any_of(atoms, [&](const Atom &atom) {
            return occursIn(value, valueOf(atom));
          }))
        id = foldWith(id,
                      summaryOf(nullptr, value->sort,
                                hasLinked ? folds.size() : numPlain),
                      value, parameters);
  return id;
}

/// Unfolds the folds of constructor terms down to `leaves`, the values that
/// were variables, and then drops the datatypes. A fold that looks ahead splits
/// a leaf, and is not followed further.
Error Abstraction::expand(ClauseId id, SmallVector<Term> leaves) {
  constexpr unsigned maxClauses = 1500;
  if (budget.exhausted() || numClauses > maxClauses)
    return makeError("the abstraction has too many cases");
  Survivor merged = mergeAll(*derivation, id);
  if (!merged)
    return Error::success();
  carry(*derivation, id, *merged, leaves);
  id = *merged;

  const Clause &clause = (*derivation)[id].clause;
  std::optional<std::pair<unsigned, Unfolding::Kind>> best;
  for (auto [i, atom] : llvm::enumerate(clause.body)) {
    Term value = valueOf(atom);
    if (!value->is(Op::Construct))
      continue;
    Unfolding::Kind kind = program.inspect(clause, atom, false).kind;
    bool isWithinLeaf = llvm::any_of(leaves, [&](Term leaf) {
      return leaf == value || isProperSubterm(value, leaf);
    });
    if ((!isWithinLeaf || kind == Unfolding::Kind::Determinate) &&
        (!best || kind < best->second))
      best = {i, kind};
  }
  if (!best) {
    ++numClauses;
    SmallVector<Term> values = leaves;
    for (const Atom &atom : clause.body)
      if (valueOf(atom)->isVar() && !llvm::is_contained(values, valueOf(atom)))
        values.push_back(valueOf(atom));
    llvm::erase_if(values, [](Term value) { return !value->isVar(); });
    if (prune(*derivation, id))
      dropDatatypes(*derivation, foldValues(id, values));
    return Error::success();
  }
  for (ClauseId next :
       cantFail(derivation->apply(step::Unfold{id, best->first}))) {
    SmallVector<Term> moved = leaves;
    carry(*derivation, id, next, moved);
    if (Error error = expand(next, moved))
      return error;
  }
  return Error::success();
}

Error Abstraction::abstract(ClauseId id) {
  Survivor merged = mergeAll(*derivation, id);
  if (merged && program.useLemmas)
    merged = program.useLemmas(*derivation, *merged);
  if (!merged || !prune(*derivation, *merged))
    return Error::success();
  id = *merged;
  std::vector<Atom> atoms = (*derivation)[id].clause.body;
  std::vector<Parameters> instances = parametersIn(id);
  step::Drop drop{id, {}, std::nullopt};
  for (auto [i, atom] : llvm::enumerate(atoms)) {
    if (isFold(atom))
      continue;
    drop.atoms.push_back(i);
    for (const Parameters &parameters : instances)
      drop.clause =
          foldWith(drop.clause, summaryOf(atom.predicate, nullptr, numPlain),
                   atom.args, parameters);
  }
  Survivor rest =
      drop.atoms.empty() ? id : advance(*derivation, drop.clause, drop);
  if (!rest)
    return Error::success();
  SmallVector<Term> leaves = (*derivation)[*rest].clause.usedVars();
  llvm::erase_if(leaves, [](Term var) { return !var->sort->isRecursive(); });
  return expand(foldValues(*rest, leaves), leaves);
}

llvm::Expected<std::unique_ptr<Derivation>>
Abstraction::run(const Clause *claim) {
  for (Predicate fold : folds) {
    SmallVector<Term, 4> inputs =
        program.inputs(makeGenericAtom(context, fold));
    llvm::erase_if(inputs, [](Term input) { return !input->sort->isBasic(); });
    for (auto [input, slot] : llvm::zip(inputs, slotsOf(fold)))
      if (slot == UINT_MAX)
        parameterSorts.push_back(input->sort);
  }
  if (claim)
    llvm::append_range(pending,
                       cantFail(derivation->apply(step::Define{*claim})));
  size_t numGoals = claim ? 0 : program.theory().index().goals().size();
  for (unsigned goal = 0; goal < numGoals; ++goal)
    llvm::append_range(pending, cantFail(derivation->apply(step::Goal{goal})));
  for (; !pending.empty(); pending.pop_front())
    if (Error error = abstract(pending.front()))
      return error;
  return std::move(derivation);
}

llvm::Expected<std::unique_ptr<Derivation>>
chc::abstractByCatamorphisms(Program &program, ArrayRef<Predicate> folds,
                             const Budget &budget, ArrayRef<Predicate> linked,
                             const Clause *claim) {
  return Abstraction(program, folds, linked, budget).run(claim);
}
