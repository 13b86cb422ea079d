//===- Comparisons.cpp - Compares datatypes through integers --------------===//

#include "chc/Strategy/Comparisons.h"
#include "Blocks.h"
#include "Matching.h"
#include "Observers.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

static constexpr unsigned trials = 60;

namespace {
/// Two variables of a goal, and the position of the atom that compares them.
/// Without one, a constraint says that they differ.
struct Comparison {
  Term left;
  Term right;
  std::optional<unsigned> test;
  /// If not null, both sides are compared with this input of the goal, which
  /// gives two goals about one computation each.
  Term source = nullptr;
};

/// Takes one goal apart. After a failure the caller undoes its steps.
class Cut {
public:
  Cut(Program &program, Derivation &derivation, ClauseId id,
      Comparison comparison)
      : program(program), context(program.context()), derivation(derivation),
        id(id), test(comparison.test), numOwnAtoms(clause().body.size()),
        sides{comparison.left, comparison.right}, source(comparison.source) {}

  /// Leaves the case in which both sides are `ordered`.
  bool assumeOrdered(Predicate ordered);
  /// Leaves the case in which `fold` has one result for both sides. Its
  /// parameter, if it has one, is the result of `witness`.
  bool assumeAlike(Predicate fold, Predicate witness = nullptr);
  /// Makes a goal of what is left that speaks of any two values.
  bool finish();

private:
  const Clause &clause() const { return derivation[id].clause; }
  Term resultOf(unsigned atom) const { return clause().body[atom].args.back(); }
  Term difference(Term left, Term right) const {
    return simplify(context, context.negation(context.equal(left, right)));
  }
  void moveTo(ClauseId next);
  bool add(Predicate predicate, SmallVector<Term, 4> inputs);
  bool splitOff(Term failure, ArrayRef<unsigned> atoms);
  bool makeGoal(const step::Drop &drop);

  Program &program;
  Context &context;
  Derivation &derivation;
  ClauseId id;
  std::optional<unsigned> test;
  unsigned numOwnAtoms;
  Term sides[2];
  Term source;
  /// The position of the fold of `source`.
  std::optional<unsigned> spare;
};

class Splitter {
public:
  Splitter(Program &program, Catamorphisms &catamorphisms, const Budget &budget)
      : program(program), context(program.context()),
        catamorphisms(catamorphisms), budget(budget) {}
  std::shared_ptr<Theory> run();

private:
  std::vector<Comparison> comparisonsIn(const Clause &goal) const;
  bool split(ClauseId id, Comparison comparison);
  Predicate introduce(std::vector<Clause> clauses);
  Predicate templateFor(Template kind, Sort sort);
  Predicate chooseValue(Sort numeral);

  Program &program;
  Context &context;
  Catamorphisms &catamorphisms;
  const Budget &budget;
  std::unique_ptr<Derivation> derivation;
};
} // namespace

void Cut::moveTo(ClauseId next) {
  carry(derivation, id, next, sides);
  carry(derivation, id, next, source);
  id = next;
}

bool Cut::add(Predicate predicate, SmallVector<Term, 4> inputs) {
  std::optional<ClauseIds> results =
      attempt(derivation, step::Add{id, predicate, program.modeOf(predicate),
                                    std::move(inputs)});
  if (!results || results->empty())
    return false;
  moveTo(results->front());
  return true;
}

bool Cut::makeGoal(const step::Drop &drop) {
  std::optional<ClauseIds> results = attempt(derivation, drop);
  return results && llvm::none_of(*results, [&](ClauseId goal) {
           return program.testsSatisfy(derivation[goal].clause, trials);
         });
}

/// Makes a goal of the case `failure`, with `atoms` of those added, and
/// without the comparison and the atoms that only it needs.
bool Cut::splitOff(Term failure, ArrayRef<unsigned> atoms) {
  std::optional<ClauseIds> cases =
      attempt(derivation, step::Split{id, failure});
  if (!cases || cases->size() != 2)
    return false;
  Term compared[] = {sides[0], sides[1]};
  carry(derivation, id, cases->front(), compared);
  Clause failing = derivation[cases->front()].clause;
  llvm::erase(failing.constraints, difference(compared[0], compared[1]));
  step::Drop drop{cases->front(), {}, failing.constraints};
  SmallVector<unsigned> own;
  for (unsigned i : program.dataflowOrder(failing)) {
    if (i < numOwnAtoms && i != test) {
      own.push_back(i);
    } else if (!llvm::is_contained(atoms, i)) {
      drop.atoms.push_back(i);
      failing.body[i].args.clear();
    }
  }
  drop.atoms.append(findUnused(program, std::move(failing), own));
  llvm::sort(drop.atoms);
  moveTo(cases->back());
  return makeGoal(drop);
}

bool Cut::assumeOrdered(Predicate ordered) {
  return llvm::all_of(sides, [&](Term side) {
    unsigned atom = clause().body.size();
    return add(ordered, {side}) &&
           splitOff(context.negation(resultOf(atom)), atom);
  });
}

bool Cut::assumeAlike(Predicate fold, Predicate witness) {
  if (witness && !add(witness, {sides[0], sides[1]}))
    return false;
  unsigned first = clause().body.size();
  auto addFold = [&](Term value) {
    SmallVector<Term, 4> inputs{value};
    if (witness)
      inputs.push_back(resultOf(first - 1));
    return add(fold, inputs);
  };
  auto splitOffDifference = [&](unsigned a, unsigned b) {
    return splitOff(difference(resultOf(a), resultOf(b)), {a, b});
  };
  if (!llvm::all_of(sides, addFold))
    return false;
  if (!source)
    return splitOffDifference(first, first + 1);
  if (!addFold(source) || !splitOffDifference(first, first + 2) ||
      !splitOffDifference(first + 1, first + 2))
    return false;
  spare = first + 2;
  return true;
}

bool Cut::finish() {
  step::Drop drop{id, {}, SmallVector<Term, 4>()};
  for (unsigned i = 0; i < numOwnAtoms; ++i)
    if (i != test)
      drop.atoms.push_back(i);
  if (spare)
    drop.atoms.push_back(*spare);
  if (!test)
    drop.constraints->push_back(difference(sides[0], sides[1]));
  return makeGoal(drop);
}

std::vector<Comparison> Splitter::comparisonsIn(const Clause &goal) const {
  std::vector<Comparison> found;
  Pattern pattern(program, goal);
  auto consider = [&](ArrayRef<Term> sides, std::optional<unsigned> test) {
    if (sides.size() != 2 || !sides[0]->isVar() || !sides[1]->isVar() ||
        sides[0] == sides[1] || sides[0]->sort != sides[1]->sort)
      return;
    Sort sort = sides[0]->sort;
    if (isIntegerList(sort))
      for (Term input : pattern.inputs())
        if (input->sort == sort && !llvm::is_contained(sides, input))
          found.push_back({sides[0], sides[1], test, input});
    if (isIntegerList(sort) || (!test && isNumeral(sort)))
      found.push_back({sides[0], sides[1], test});
  };
  for (Term constraint : goal.constraints)
    if (constraint->is(Op::Not) && constraint->arg(0)->is(Op::Eq))
      consider(constraint->arg(0)->args(), std::nullopt);
  for (auto [i, atom] : llvm::enumerate(goal.body))
    if (SmallVector<Term, 4> outputs = program.outputs(atom);
        outputs.size() == 1 && outputs[0]->is(Op::Bool) &&
        program.isTotal(atom.predicate))
      consider(program.inputs(atom), i);
  return found;
}

Predicate Splitter::introduce(std::vector<Clause> clauses) {
  Predicate predicate = clauses.front().head.predicate;
  cantFail(program.theory().extend(std::move(clauses)));
  program.analyze(predicate, budget.share(0.5));
  return predicate;
}

Predicate Splitter::templateFor(Template kind, Sort sort) {
  for (Predicate fold : catamorphisms.fromTemplate(kind, budget.share(0.5)))
    if (fold->sorts[0] == sort)
      return fold;
  return nullptr;
}

/// Under the right reading of the digits, some of the program's functions are
/// affine, as the successor and the sum are.
Predicate Splitter::chooseValue(Sort numeral) {
  Evaluator &evaluator = program.evaluator();
  auto apply = [&](Predicate function, ArrayRef<Term> inputs) -> Term {
    ArrayRef<Evaluator::Answer> answers = evaluator.call(function, inputs);
    if (answers.empty())
      return nullptr;
    return answers[0].args[llvm::countr_zero(program.modeOf(function).outputs)];
  };
  auto isCollinear = [&](Predicate value, Predicate function) {
    SmallVector<Integer, 3> xs;
    SmallVector<Integer, 3> ys;
    for (unsigned size : {1, 2, 3}) {
      Term input = evaluator.data().generate(numeral, size);
      Term output =
          apply(function, SmallVector<Term>(function->arity() - 1, input));
      Term x = apply(value, input);
      Term y = output ? apply(value, output) : nullptr;
      if (!x || !y)
        return false;
      xs.push_back(x->value());
      ys.push_back(y->value());
    }
    return (ys[1] - ys[0]) * (xs[2] - xs[0]) ==
           (ys[2] - ys[0]) * (xs[1] - xs[0]);
  };
  auto score = [&](Predicate value) {
    unsigned count = 0;
    for (Predicate function : program.theory().problem().predicates)
      if (llvm::popcount(program.modeOf(function).outputs) == 1 &&
          llvm::count(function->sorts, numeral) == function->arity())
        for (unsigned trial = 0; trial < trials; ++trial)
          count += isCollinear(value, function) ? 1 : 0;
    return count;
  };
  Predicate plain = introduce(defineValue(context, numeral, false));
  Predicate swapped = introduce(defineValue(context, numeral, true));
  return score(plain) >= score(swapped) ? plain : swapped;
}

bool Splitter::split(ClauseId id, Comparison comparison) {
  size_t mark = derivation->mark();
  auto tryCut = [&](llvm::function_ref<bool(Cut &)> assume) {
    Cut cut(program, *derivation, id, comparison);
    if (assume(cut) && cut.finish())
      return true;
    derivation->rollback(mark);
    return false;
  };
  Sort sort = comparison.left->sort;
  if (isNumeral(sort))
    return tryCut([&](Cut &cut) { return cut.assumeAlike(chooseValue(sort)); });

  Predicate count = templateFor(Template::Count, sort);
  if (count && comparison.test)
    return tryCut([&](Cut &cut) {
      const Atom &test = (*derivation)[id].clause.body[*comparison.test];
      Predicate first = templateFor(Template::First, sort);
      return first &&
             cut.assumeAlike(count, introduce(defineTestWitness(
                                        program, test.predicate,
                                        program.outputs(test)[0], first)));
    });
  auto cutInOrder = [&](Template kind, Op order) {
    Predicate ordered = templateFor(kind, sort);
    return count && ordered && tryCut([&](Cut &cut) {
             return cut.assumeOrdered(ordered) &&
                    cut.assumeAlike(count, introduce(defineOrderWitness(
                                               context, sort, order)));
           });
  };
  return cutInOrder(Template::Rising, Op::Le) ||
         cutInOrder(Template::Falling, Op::Ge);
}

std::shared_ptr<Theory> Splitter::run() {
  Theory &theory = program.theory();
  derivation = std::make_unique<Derivation>(theory);
  bool changed = false;
  for (ClauseId id : openGoals(*derivation))
    changed |= llvm::any_of(
        comparisonsIn((*derivation)[id].clause), [&](Comparison comparison) {
          return !budget.exhausted() && split(id, comparison);
        });
  if (!changed)
    return nullptr;
  return llvm::expectedToOptional(theory.rebase(derivation)).value_or(nullptr);
}

std::shared_ptr<Theory> chc::splitComparisons(Program &program,
                                              Catamorphisms &catamorphisms,
                                              const Budget &budget) {
  if (!program.usesSamples())
    return nullptr;
  return Splitter(program, catamorphisms, budget).run();
}
