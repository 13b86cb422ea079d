//===- Vocabulary.cpp - What invariants are made of -----------------------===//

#include "Points.h"
#include "chc/Logic/Polynomial.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/SetVector.h"

using namespace chc;
using namespace chc::invariants;

/// With at most so many measures, all are compared with each other.
static constexpr unsigned fewMeasures = 4;

namespace {
/// Reads the clauses for hints: which arguments exchange data, and which
/// comparisons and constants occur.
class Survey {
public:
  Survey(Context &context, const Problem &problem);

  unsigned groupOf(Predicate predicate, unsigned argument) const {
    return flow.findLeader(firstArgument.lookup(predicate) + argument);
  }

  llvm::DenseMap<Predicate, llvm::SmallSetVector<Term, 8>> mentioned;
  SmallVector<int64_t> constants;

private:
  void read(const Clause &clause);
  void mention(const Atom &atom, ArrayRef<Term> comparisons, unsigned numVars);

  Context &context;
  llvm::DenseMap<Predicate, unsigned> firstArgument;
  llvm::IntEqClasses flow;
  unsigned numNodes = 0;
};

class VocabularyBuilder {
public:
  VocabularyBuilder(Context &context, InvariantLevel level)
      : context(context), level(level) {}
  Vocabulary build(Predicate predicate, const Survey *survey,
                   ArrayRef<unsigned> groups);

private:
  void addPart(Term part, unsigned argument);
  void addFlag(Term formula);
  void addSubject(unsigned left, unsigned right, ArrayRef<int64_t> bounds);

  Context &context;
  InvariantLevel level;
  Vocabulary words;
  SmallVector<unsigned> argumentOfMeasure;
  SmallVector<Term> datatypeParts;
};
} // namespace

Survey::Survey(Context &context, const Problem &problem) : context(context) {
  constexpr size_t maxConstants = 6;
  for (Predicate predicate : problem.predicates) {
    firstArgument[predicate] = numNodes;
    numNodes += predicate->arity();
  }
  for (const Clause &clause : problem.clauses)
    read(clause);
  llvm::sort(constants, [](int64_t a, int64_t b) {
    return std::pair(std::abs(a), a) < std::pair(std::abs(b), b);
  });
  constants.erase(llvm::unique(constants), constants.end());
  constants.truncate(std::min(constants.size(), maxConstants));
}

/// Records the comparisons that speak only of arguments of `atom`.
void Survey::mention(const Atom &atom, ArrayRef<Term> comparisons,
                     unsigned numVars) {
  constexpr size_t maxMentioned = 48;
  Substitution renaming(numVars);
  for (auto [i, arg] : llvm::enumerate(atom.args))
    if (arg->isVar())
      renaming[arg->index] = context.var(i, arg->sort);
  auto &found = mentioned[atom.predicate];
  for (Term comparison : comparisons) {
    SmallVector<Term> vars;
    collectVars(comparison, vars);
    if (found.size() < maxMentioned &&
        llvm::all_of(vars, [&](Term var) { return renaming[var->index]; }))
      found.insert(instantiate(context, comparison, renaming));
  }
}

void Survey::read(const Clause &clause) {
  unsigned firstVar = numNodes;
  flow.grow(numNodes += clause.vars.size());
  auto join = [&](Term term, std::optional<unsigned> node) {
    walk(term, [&](Term sub) {
      if (sub->isVar() && sub->sort->isInt())
        node = flow.join(node.value_or(firstVar + sub->index),
                         firstVar + sub->index);
      return !sub->sort->isBool() || sub == term;
    });
  };
  auto noteConstant = [&](Term term) {
    if (term->is(Op::Int))
      if (std::optional<int64_t> small = toSmall(term->value()))
        constants.push_back(*small);
  };
  llvm::SmallSetVector<Term, 16> comparisons;
  clause.forEachTerm([&](Term term) {
    walk(term, [&](Term sub) {
      if ((sub->is(Op::Le) || sub->is(Op::Eq)) && sub->arg(0)->sort->isInt())
        comparisons.insert(sub);
      return true;
    });
  });
  for (Term comparison : comparisons) {
    join(comparison, std::nullopt);
    if (comparison->arg(0)->isVar())
      noteConstant(comparison->arg(1));
    else if (Term opposite = negate(context, comparison);
             opposite->is(Op::Le) && opposite->arg(0)->isVar())
      noteConstant(opposite->arg(1));
  }
  auto readAtom = [&](const Atom &atom) {
    for (auto [i, arg] : llvm::enumerate(atom.args)) {
      noteConstant(arg);
      if (arg->sort->isInt())
        join(arg, firstArgument.lookup(atom.predicate) + i);
    }
    mention(atom, comparisons.getArrayRef(), clause.vars.size());
  };
  llvm::for_each(clause.body, readAtom);
  if (!clause.isGoal())
    readAtom(clause.head);
}

void VocabularyBuilder::addFlag(Term formula) {
  words.properties.push_back(
      {simplify(context, formula), Property::Kind::Flag});
}

/// Adds what can be said of an argument, or of a field of a record.
void VocabularyBuilder::addPart(Term part, unsigned argument) {
  constexpr size_t maxMeasures = 64;
  constexpr size_t maxCases = 8;
  constexpr unsigned maxDepth = 3;
  Sort sort = part->sort;
  ArrayRef<const Constructor *> constructors = sort->constructors;
  if (sort->isBool())
    addFlag(part);
  if ((sort->isInt() || sort->isRecursive()) &&
      words.measures.size() < maxMeasures) {
    words.measures.push_back(
        simplify(context, sort->isInt() ? part : context.make(Op::Size, part)));
    argumentOfMeasure.push_back(argument);
  }
  if (!sort->isDatatype())
    return;
  if (constructors.size() == 1 && !sort->isRecursive()) {
    if (part->weight <= maxDepth)
      for (unsigned i = 0; i < constructors[0]->fields.size(); ++i)
        addPart(context.select(constructors[0], i, part), argument);
    return;
  }
  // Size tells the two constructors of a list apart.
  if (constructors.size() == 2 && !sort->isRecursive())
    addFlag(context.test(constructors[0], part));
  if (constructors.size() > 2 && constructors.size() <= maxCases &&
      (!sort->isRecursive() || level != InvariantLevel::Affine))
    for (const Constructor *constructor : constructors)
      addFlag(context.test(constructor, part));
  if (sort->holdsArray)
    return;
  for (Term other : datatypeParts)
    if (other->sort == sort)
      addFlag(context.equal(other, part));
  datatypeParts.push_back(part);
}

void VocabularyBuilder::addSubject(unsigned left, unsigned right,
                                   ArrayRef<int64_t> bounds) {
  Polynomial subject(words.measures[left]);
  if (right != Property::none)
    subject.add(Polynomial(words.measures[right]), Integer(-1));
  bool isSize = right == Property::none && words.measures[left]->is(Op::Size);
  for (int64_t bound : bounds) {
    subject.constant = -bound;
    if (!isSize || bound >= 0)
      words.properties.push_back({subject.atMostZero(context),
                                  Property::Kind::AtMost, left, right, bound});
  }
  subject.constant = 0;
  if (right != Property::none)
    words.properties.push_back(
        {subject.equalsZero(context), Property::Kind::Equal, left, right, 0});
}

Vocabulary VocabularyBuilder::build(Predicate predicate, const Survey *survey,
                                    ArrayRef<unsigned> groups) {
  for (auto [i, sort] : llvm::enumerate(predicate->sorts))
    addPart(context.var(i, sort), i);
  unsigned count = words.measures.size();
  if (level == InvariantLevel::Polynomial && count < fewMeasures)
    for (Term measure : words.measures)
      addFlag(
          context.equal(context.make(Op::Mod, {measure, context.integer(2)}),
                        context.integer(0)));
  size_t numFlags = words.properties.size();

  SmallVector<int64_t> bounds{-1, 0};
  auto areComparable = [&](unsigned left, unsigned right) {
    unsigned a = argumentOfMeasure[left];
    unsigned b = argumentOfMeasure[right];
    if (!groups.empty())
      return groups[a] == groups[b];
    return count <= fewMeasures ||
           (!predicate->sorts[a]->isInt() && !predicate->sorts[b]->isInt()) ||
           survey->groupOf(predicate, a) == survey->groupOf(predicate, b);
  };
  if (survey) {
    for (unsigned left = 0; left < count; ++left)
      for (unsigned right = left + 1; right < count; ++right)
        if (areComparable(left, right) &&
            words.properties.size() + 2 * count < maxProperties * 3 / 4)
          addSubject(left, right, bounds);
    for (int64_t constant : survey->constants)
      if (words.properties.size() + count * (bounds.size() + 2) <
          maxProperties * 7 / 8)
        bounds.append({constant - 1, constant});
    llvm::sort(bounds);
    bounds.erase(llvm::unique(bounds), bounds.end());
  }
  for (unsigned left = 0; left < count; ++left)
    addSubject(left, Property::none, bounds);

  std::vector<Property> &all = words.properties;
  if (survey)
    for (Term formula : survey->mentioned.lookup(predicate))
      if (!formula->is(Op::Bool) &&
          llvm::none_of(all, [&, opposite = negate(context, formula)](
                                 const Property &property) {
            return property.formula == formula || property.formula == opposite;
          }))
        all.insert(all.begin() + numFlags++,
                   {formula, Property::Kind::Mentioned});
  if (all.size() > maxProperties)
    all.erase(all.begin() + maxProperties, all.end());
  return std::move(words);
}

Vocabularies invariants::chooseVocabularies(Context &context,
                                            const Problem &problem,
                                            InvariantLevel level,
                                            const InvariantOptions &options) {
  std::optional<Survey> survey;
  if (level != InvariantLevel::Affine)
    survey.emplace(context, problem);
  Vocabularies result;
  for (Predicate predicate : problem.predicates)
    result[predicate] =
        VocabularyBuilder(context, level)
            .build(predicate, survey ? &*survey : nullptr,
                   options.groups ? options.groups->lookup(predicate)
                                  : SmallVector<unsigned>());
  return result;
}
