//===- ProgramRewriter.cpp - Rewrites a whole program by rules ------------===//

#include "ProgramRewriter.h"
#include "chc/Analysis/Tactics.h"
#include "chc/Logic/Simplify.h"

using namespace chc;

bool chc::isRecord(Sort sort) {
  return sort->constructors.size() == 1 && !sort->isRecursive();
}

namespace {
class ProgramRewriter {
public:
  ProgramRewriter(Theory &theory, const ProgramRewrite &rewrite)
      : theory(theory), context(theory.context()), rewrite(rewrite),
        derivation(std::make_unique<Derivation>(theory)) {}
  TheoryPtr run(const Budget &budget);

private:
  static constexpr size_t maxCopies = 32;

  /// A clause to rewrite, and how many clauses its splits have made of one.
  struct Task {
    ClauseId id;
    size_t copies;
  };

  bool push(const Step &step, size_t copies);
  Term addFields(Clause &clause, Sort sort, StringRef name);
  void appendFields(Term term, Substitution &fields);
  Predicate copyOf(Predicate predicate);
  std::optional<Step> findSplit(ClauseId id, bool mayMultiply) const;
  std::optional<Step> findReplacement(ClauseId id) const;
  SmallVector<Term, 4> withoutSigns(ClauseId id) const;
  bool foldAtoms(ClauseId id);
  bool split(Task task, const step::Split &step);
  bool process(Task task);

  Theory &theory;
  Context &context;
  const ProgramRewrite &rewrite;
  std::unique_ptr<Derivation> derivation;
  llvm::DenseMap<Predicate, Predicate> copies;
  std::deque<Task> tasks;
};
} // namespace

bool ProgramRewriter::push(const Step &step, size_t copies) {
  std::optional<ClauseIds> results = attempt(*derivation, step);
  if (results)
    for (ClauseId id : llvm::reverse(*results))
      tasks.push_front({id, copies * results->size()});
  return results.has_value();
}

/// A term of `sort` with a new variable for each field of a record.
Term ProgramRewriter::addFields(Clause &clause, Sort sort, StringRef name) {
  if (!isRecord(sort))
    return clause.head.args.emplace_back(clause.addVar(context, sort, name));
  SmallVector<Term> args;
  for (const Field &field : sort->constructors[0]->fields)
    args.push_back(addFields(clause, field.sort, field.name));
  return context.construct(sort->constructors[0], args);
}

void ProgramRewriter::appendFields(Term term, Substitution &fields) {
  if (!isRecord(term->sort))
    return fields.push_back(term);
  const Constructor *constructor = term->sort->constructors[0];
  for (unsigned i = 0; i < constructor->fields.size(); ++i)
    appendFields(simplify(context, context.select(constructor, i, term)),
                 fields);
}

Predicate ProgramRewriter::copyOf(Predicate predicate) {
  if (Predicate known = copies.lookup(predicate))
    return known;
  Clause definition;
  Atom atom{predicate, {}};
  Mode mode;
  ArrayRef<Clause> rules = theory.rulesOf(predicate);
  for (auto [i, sort] : llvm::enumerate(predicate->sorts)) {
    StringRef name;
    for (const Clause &rule : rules)
      if (rule.head.args[i]->isVar())
        name = rule.vars[rule.head.args[i]->index].name;
    size_t first = definition.vars.size();
    atom.args.push_back(addFields(definition, sort, name));
    if (predicate->declaredMode.value_or(Mode()).isOutput(i))
      for (size_t j = first; j < std::min<size_t>(definition.vars.size(), 64);)
        mode.outputs |= uint64_t(1) << j++;
  }
  SmallVector<Sort> sorts;
  for (const Variable &var : definition.vars)
    sorts.push_back(var.sort);
  PredicateNode *copy =
      context.declarePredicate(predicate->name, sorts, predicate->location);
  if (predicate->declaredMode)
    copy->declaredMode = mode;
  definition.head.predicate = copy;
  definition.body = {atom};
  definition.location = predicate->location;

  ClauseId id = cantFail(derivation->apply(step::Define{definition})).front();
  for (ClauseId rule : cantFail(derivation->apply(step::Unfold{id, 0})))
    tasks.push_back({rule, 1});
  return copies[predicate] = copy;
}

/// A disjunction that hides an equation hides the value of a variable, too.
static Term guardOfEquation(Term constraint) {
  auto isEquation = [](Term part) {
    return part->is(Op::Eq) || part->is(Op::Test) ||
           (part->is(Op::And) && containsOp(part, Op::Eq));
  };
  if (!constraint->is(Op::Or) || llvm::none_of(constraint->args(), isEquation))
    return nullptr;
  const Term *guard = llvm::find_if_not(constraint->args(), isEquation);
  return guard == constraint->args().end() ? constraint->arg(0) : *guard;
}

/// A split that removes a record, a selector, a tester or a hidden equation.
std::optional<Step> ProgramRewriter::findSplit(ClauseId id,
                                               bool mayMultiply) const {
  const Clause &clause = (*derivation)[id].clause;
  for (Term var : clause.usedVars())
    if (isRecord(var->sort))
      return step::Cases{id, var};
  if (!mayMultiply || llvm::all_of(clause.vars, [](const Variable &var) {
        return var.sort->isBasic();
      }))
    return std::nullopt;
  std::optional<Step> split;
  clause.forEachTerm([&](Term term) {
    walk(term, [&](Term sub) {
      if (!split && (sub->is(Op::Select) || sub->is(Op::Test)) &&
          sub->arg(0)->isVar())
        split = step::Cases{id, sub->arg(0)};
      if (!split && sub->is(Op::Ite) && sub->sort->isDatatype())
        split = step::Split{id, sub->arg(0)};
      return !split && !sub->isGround();
    });
  });
  for (Term constraint : clause.constraints)
    if (Term guard = split ? nullptr : guardOfEquation(constraint))
      split = step::Split{id, guard};
  return split;
}

std::optional<Step> ProgramRewriter::findReplacement(ClauseId id) const {
  const Clause &clause = (*derivation)[id].clause;
  step::Drop drop{id, {}, clause.constraints};
  for (auto [i, atom] : llvm::enumerate(clause.body))
    if (rewrite.replaced.contains(atom.predicate)) {
      drop.atoms.push_back(i);
      drop.constraints->push_back(
          simplify(context, interpret(context, rewrite.replaced, atom)));
    }
  return drop.atoms.empty() ? std::nullopt : std::optional<Step>(drop);
}

/// The constraints other than `x >= 0`, unless the head's inputs compute with
/// `x`: then it tells this clause from another.
SmallVector<Term, 4> ProgramRewriter::withoutSigns(ClauseId id) const {
  const DerivedClause &derived = (*derivation)[id];
  Predicate original =
      derivation->definitions()[*derived.definition].clause.body[0].predicate;
  SmallVector<Term> computed;
  for (Term input :
       inputsOf(derived.clause.head, rewrite.forgetSigns->modeOf(original)))
    walk(input, [&](Term sub) {
      if (sub->sort->isInt() && !sub->isVar())
        collectVars(sub, computed);
      return sub->is(Op::Construct);
    });
  SmallVector<Term, 4> kept = derived.clause.constraints;
  for (Term var : derived.clause.usedVars())
    if (var->sort->isInt() && !llvm::is_contained(computed, var))
      llvm::erase(
          kept,
          simplify(context, context.make(Op::Ge, {var, context.integer(0)})));
  return kept;
}

bool ProgramRewriter::foldAtoms(ClauseId id) {
  step::Drop drop{id, allAtoms((*derivation)[id].clause), std::nullopt};
  for (unsigned atom : drop.atoms) {
    const Atom &call = (*derivation)[id].clause.body[atom];
    Instance instance{{atom}, {}};
    for (Term arg : call.args)
      appendFields(arg, instance.terms);
    std::optional<ClauseIds> folded =
        attempt(*derivation, step::Fold{id, copyOf(call.predicate), instance});
    if (!folded || folded->empty())
      return folded.has_value();
    id = folded->front();
  }
  drop.clause = id;
  if (rewrite.forgetSigns && (*derivation)[id].definition)
    if (SmallVector<Term, 4> kept = withoutSigns(id);
        kept != (*derivation)[id].clause.constraints)
      drop.constraints = kept;
  return (drop.atoms.empty() && !drop.constraints) ||
         attempt(*derivation, drop);
}

/// A split need not remove its cause, so it counts even if one case is left. If
/// that case is the clause as it was, the clause is split no further.
bool ProgramRewriter::split(Task task, const step::Split &step) {
  size_t mark = derivation->mark();
  if (!push(step, task.copies + 1))
    return false;
  const ClauseIds &results = derivation->records().back().results;
  auto isUnchanged = [&](const DerivedClause &result) {
    return result.solution.empty() &&
           result.clause.constraints ==
               (*derivation)[task.id].clause.constraints;
  };
  if (results.size() == 1 && isUnchanged((*derivation)[results[0]])) {
    derivation->rollback(mark);
    tasks.front() = {task.id, maxCopies};
  }
  return true;
}

bool ProgramRewriter::process(Task task) {
  auto [id, numCopies] = task;
  bool mayMultiply = numCopies < maxCopies;
  for (auto [i, atom] : llvm::enumerate((*derivation)[id].clause.body))
    if (rewrite.inlined.contains(atom.predicate) &&
        (*derivation)[id].clause.body.size() < 200 &&
        (mayMultiply || theory.rulesOf(atom.predicate).size() <= 1))
      return push(step::Unfold{id, unsigned(i)}, numCopies);
  if (std::optional<Step> replacement = findReplacement(id))
    return push(*replacement, numCopies);
  if (std::optional<Step> step = findSplit(id, mayMultiply)) {
    const auto *onGuard = std::get_if<step::Split>(&*step);
    return onGuard ? split(task, *onGuard) : push(*step, numCopies);
  }
  return !prune(*derivation, id) || foldAtoms(id);
}

TheoryPtr ProgramRewriter::run(const Budget &budget) {
  for (unsigned goal = theory.index().goals().size(); goal-- > 0;)
    push(step::Goal{goal}, 1);
  while (!tasks.empty()) {
    Task task = tasks.front();
    tasks.pop_front();
    if (budget.exhausted() || !process(task))
      return nullptr;
  }
  return llvm::expectedToOptional(theory.rebase(derivation)).value_or(nullptr);
}

TheoryPtr chc::rewriteProgram(const TheoryPtr &theory,
                              const ProgramRewrite &rewrite,
                              const Budget &budget) {
  TheoryPtr next = ProgramRewriter(*theory, rewrite).run(budget);
  return next ? next : theory;
}
