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
  /// What a definition is about: one or two atoms, or else one value. The
  /// variable `i` of the atoms stands for `args[i]`.
  struct Subject {
    std::vector<Atom> atoms;
    SmallVector<Term, 4> args;
  };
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
  bool areSiblings(const Atom &a, const Atom &b) const;
  Subject subjectOf(ArrayRef<Atom> atoms) const;
  const Summary &summaryOf(const Subject &subject, size_t numFolds);
  std::vector<Parameters> parametersIn(ClauseId id) const;
  ClauseId foldWith(ClauseId id, const Subject &subject, size_t numFolds,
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
  std::map<std::pair<std::vector<const void *>, size_t>, Summary> summaries;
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

/// Whether two atoms may divide one value between them, as `take` and `drop`
/// do. Only a joint definition can say that their counts add up.
bool Abstraction::areSiblings(const Atom &a, const Atom &b) const {
  auto isRecursive = [](Term term) { return term->sort->isRecursive(); };

  SmallVector<Term, 4> first = program.inputs(a);
  SmallVector<Term, 4> second = program.inputs(b);
  return a.predicate != b.predicate && llvm::any_of(first, isRecursive) &&
         std::is_permutation(first.begin(), first.end(), second.begin(),
                             second.end()) &&
         llvm::any_of(program.outputs(a), isRecursive) &&
         llvm::any_of(program.outputs(b), isRecursive) &&
         program.theory().index().isRecursive(a.predicate) &&
         llvm::none_of(folds, [](Predicate fold) {
           return llvm::any_of(fold->sorts, std::mem_fn(&SortNode::isBool));
         });
}

/// The atoms after the first share its inputs.
Abstraction::Subject Abstraction::subjectOf(ArrayRef<Atom> atoms) const {
  Subject subject;
  for (Atom atom : atoms) {
    for (auto [i, arg] : llvm::enumerate(atom.args)) {
      const Term *place = subject.args.end();
      if (!subject.atoms.empty() && program.modeOf(atom.predicate).isInput(i))
        for (auto [j, shared] : llvm::enumerate(atoms[0].args))
          if (shared == arg && program.modeOf(atoms[0].predicate).isInput(j))
            place = &subject.args[j];
      size_t index = place - subject.args.begin();
      if (index == subject.args.size())
        subject.args.push_back(arg);
      arg = context.var(index, arg->sort);
    }
    subject.atoms.push_back(std::move(atom));
  }
  return subject;
}

const Abstraction::Summary &Abstraction::summaryOf(const Subject &subject,
                                                   size_t numFolds) {
  std::vector<const void *> key{subject.atoms.empty() ? subject.args[0]->sort
                                                      : nullptr};
  for (const Atom &atom : subject.atoms) {
    key.push_back(atom.predicate);
    llvm::append_range(key, atom.args);
  }
  if (auto known = summaries.find({key, numFolds}); known != summaries.end())
    return known->second;
  Clause clause;
  clause.body = subject.atoms;
  SmallVector<Term, 4> args;
  for (Term actual : subject.args) {
    Sort sort = actual->sort;
    args.push_back(clause.addVar(context, sort, sort->isBasic() ? "X" : "Xs"));
    if (sort->isBasic())
      clause.head.args.push_back(args.back());
  }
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
                 (subject.atoms.empty() ? args[0]->sort->name
                                        : subject.atoms[0].predicate->name) +
                     "_summary");
  firstParameter[clause.head.predicate] = args.size();

  ClauseIds cases = cantFail(derivation->apply(step::Define{clause}));
  if (subject.atoms.empty())
    cases = cantFail(derivation->apply(step::Cases{cases.front(), args[0]}));
  for (unsigned atom = subject.atoms.size(); atom-- > 0;)
    for (ClauseId id : std::exchange(cases, {}))
      cases.append(cantFail(derivation->apply(step::Unfold{id, atom})));
  llvm::append_range(pending, cases);
  return summaries.try_emplace({key, numFolds}, program, clause).first->second;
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

ClauseId Abstraction::foldWith(ClauseId id, const Subject &subject,
                               size_t numFolds, const Parameters &parameters) {
  const Summary &summary = summaryOf(subject, numFolds);
  const Clause &definition = summary.clause();
  Substitution terms{ArrayRef(subject.args)};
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
        id = foldWith(id, {{}, {value}}, hasLinked ? folds.size() : numPlain,
                      parameters);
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
    if (isFold(atom) || llvm::is_contained(drop.atoms, i))
      continue;
    drop.atoms.push_back(i);
    SmallVector<Atom, 2> group{atom};
    for (size_t j = i + 1; j < atoms.size() && group.size() == 1; ++j)
      if (!llvm::is_contained(drop.atoms, j) && areSiblings(atom, atoms[j])) {
        drop.atoms.push_back(j);
        group.push_back(atoms[j]);
      }
    // One order, so that a pair has one definition.
    llvm::sort(group, [&](const Atom &a, const Atom &b) {
      ArrayRef<Predicate> all = program.theory().problem().predicates;
      return llvm::find(all, a.predicate) < llvm::find(all, b.predicate);
    });
    for (const Parameters &parameters : instances)
      drop.clause =
          foldWith(drop.clause, subjectOf(group), numPlain, parameters);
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
  llvm::append_range(pending, openGoals(*derivation, claim));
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
