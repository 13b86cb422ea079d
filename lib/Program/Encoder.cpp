//===- Encoder.cpp - Turns functions and properties into clauses ----------===//

#include "chc/Program/Encoder.h"
#include "Paths.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Substitution.h"
#include "chc/Program/Tuples.h"

using namespace chc;
using namespace chc::functional;

static void flattenSort(Context &context, Sort sort,
                        SmallVectorImpl<Sort> &components) {
  assemble(context, sort, [&](Sort component) {
    components.push_back(component);
    return component->someValue;
  });
}

static SmallVector<Sort> inputSorts(Context &context,
                                    const Function &function) {
  SmallVector<Sort> sorts;
  for (Term param : function.params)
    flattenSort(context, param->sort, sorts);
  return sorts;
}

/// Gives the clause of `path` its head, and leaves only patterns in its atoms.
/// The variables that `path.inputs` needs are kept.
static Clause makeClause(Context &context, Path &path, Predicate head) {
  Clause clause = std::move(path.clause);
  clause.head.predicate = head;
  if (head)
    for (Term term : llvm::concat<Term>(path.inputs, path.outputs))
      flatten(context, term, clause.head.args);

  llvm::DenseMap<Term, Term> standIns;
  auto toPattern = [&](Term sub) -> Term {
    if (sub->isVar() || sub->isValue)
      return sub;
    if (sub->is(Op::Construct))
      return nullptr;
    Term &var = standIns[sub];
    if (!var) {
      var = clause.addVar(context, sub->sort);
      clause.constraints.push_back(context.equal(var, sub));
    }
    return var;
  };
  for (Atom &atom : clause.body)
    for (Term &arg : atom.args)
      arg = rewrite(context, simplify(context, arg), toPattern);
  for (Term &arg : clause.head.args)
    arg = rewrite(context, simplify(context, arg), toPattern);
  if (head)
    compactVars(context, clause);
  return clause;
}

Encoder::Encoder(Context &context, Program &program)
    : context(context), program(program) {
  // This adds functions, which it must visit too.
  for (size_t next = 0; next < program.functions.size();)
    boundPaths(program.functions[next++]);
  findFailures();
}

Predicate Encoder::predicateOf(const Function &function) {
  if (Predicate known = predicates.lookup(&function))
    return known;
  SmallVector<Sort> sorts = inputSorts(context, function);
  size_t numInputs = sorts.size();
  for (Sort sort : function.resultSorts)
    flattenSort(context, sort, sorts);
  PredicateNode *predicate =
      context.declarePredicate(function.name, sorts, function.location);
  if (!function.isRelation) {
    Mode &mode = predicate->declaredMode.emplace();
    for (size_t i = numInputs; i < std::min<size_t>(sorts.size(), 64); ++i)
      mode.outputs |= uint64_t(1) << i;
  }
  return predicates[&function] = predicate;
}

Predicate Encoder::predicateOf(Failure failure) {
  auto found = failurePredicates.find(failure);
  if (found == failurePredicates.end())
    return nullptr;
  if (!found->second) {
    const Function &function = *failure.first;
    found->second = context.declarePredicate(function.name + ".fails",
                                             inputSorts(context, function),
                                             function.location);
    failures[found->second] = failure;
  }
  return found->second;
}

/// Makes a function of each branch that something follows, so that the paths
/// of consecutive branches add up instead of multiplying.
void Encoder::outlineJoins(const Function &function, Block &block) {
  for (Statement &statement : block.statements) {
    if (!statement.condition || &statement == &block.statements.back()) {
      for (Block &branch : statement.branches)
        outlineJoins(function, branch);
      continue;
    }
    if (statement.kind != Statement::Kind::If)
      continue;
    Function &part =
        program.addPart(context, function, "join", statement.location);
    part.body.results = statement.results;
    part.body.statements.push_back(std::move(statement));
    part.params = freeVars(part.body);
    for (Term result : part.body.results)
      part.resultSorts.push_back(result->sort);
    statement = Statement::makeCall(part, part.params, part.location);
    statement.results = part.body.results;
  }
}

/// Chooses the first form of `function` that does not have too many paths:
/// as written, with its joins outlined, or also without patterns. The last has
/// one path for each leaf of its branches.
void Encoder::boundPaths(Function &function) {
  size_t size = 0;
  function.body.forEachStatement([&](const Statement &) { ++size; });
  auto returns = [&](const Function &callee) { return predicateOf(callee); };
  PathQuery query;
  query.returns = returns;
  query.maxCases = 128 + 8 * size;
  std::optional<std::vector<Path>> paths = findPaths(context, function, query);
  if (!paths) {
    outlineJoins(function, function.body);
    query.maxCases *= 8;
    paths = findPaths(context, function, query);
  }
  if (!paths) {
    withoutPatterns.insert(&function);
    query.usePatterns = false;
    query.maxCases = SIZE_MAX;
    paths = findPaths(context, function, query);
  }
  Predicate head = predicateOf(function);
  std::vector<Clause> &clauses = definitions[head];
  for (Path &path : paths.value())
    clauses.push_back(makeClause(context, path, head));
}

void Encoder::findFailures() {
  llvm::DenseMap<const Function *, SmallVector<const Function *>> callers;
  SmallVector<Failure> pending;
  for (const Function &function : program.functions)
    function.body.forEachStatement([&](const Statement &statement) {
      if (statement.callee)
        callers[statement.callee].push_back(&function);
      else if (statement.kind == Statement::Kind::Assert)
        pending.push_back({&function, statement.property});
    });
  while (!pending.empty()) {
    Failure failure = pending.pop_back_val();
    if (failurePredicates.try_emplace(failure, nullptr).second)
      for (const Function *caller : callers[failure.first])
        pending.push_back({caller, failure.second});
  }
}

void Encoder::encodeFailure(Failure failure, Predicate head,
                            std::vector<Clause> &clauses,
                            std::vector<GoalOrigin> *origins) {
  auto returns = [&](const Function &callee) { return predicateOf(callee); };
  auto fails = [&](const Function &callee) {
    return predicateOf({&callee, failure.second});
  };
  PathQuery query;
  query.returns = returns;
  query.property = failure.second;
  query.fails = fails;
  query.usePatterns = !withoutPatterns.contains(failure.first);
  std::vector<Path> paths = findPaths(context, *failure.first, query).value();
  for (Path &path : paths) {
    Clause clause = makeClause(context, path, head);
    if (llvm::is_contained(clause.body, clause.head))
      continue;
    clauses.push_back(std::move(clause));
    if (origins)
      origins->push_back({failure.second, failure.first, path.inputs});
  }
}

const std::vector<Clause> &Encoder::clausesOf(Predicate predicate) {
  auto [entry, isNew] = definitions.try_emplace(predicate);
  if (isNew)
    encodeFailure(failures.lookup(predicate), predicate, entry->second,
                  nullptr);
  return entry->second;
}

/// Adds the clauses of `roots`, and of every predicate that is called.
Problem Encoder::complete(std::vector<Clause> clauses,
                          ArrayRef<Predicate> roots) {
  llvm::DenseSet<Predicate> reached;
  auto reach = [&](Predicate predicate) {
    if (reached.insert(predicate).second)
      llvm::append_range(clauses, clausesOf(predicate));
  };
  llvm::for_each(roots, reach);
  for (size_t next = 0; next < clauses.size(); ++next)
    for (size_t i = 0; i < clauses[next].body.size(); ++i)
      reach(clauses[next].body[i].predicate);
  return makeProblem(std::move(clauses));
}

Goals Encoder::encodeProperties(ArrayRef<unsigned> properties) {
  Goals result;
  std::vector<Clause> goals;
  for (unsigned property : properties)
    for (const Function &function : program.functions)
      if (function.isEntry && failurePredicates.contains({&function, property}))
        encodeFailure({&function, property}, nullptr, goals, &result.origins);
  result.problem = complete(std::move(goals), {});
  return result;
}

Problem Encoder::encodeFunctions() {
  SmallVector<Predicate> roots;
  for (const Function &function : program.functions) {
    bool asserts = false;
    function.body.forEachStatement([&](const Statement &statement) {
      asserts |= statement.kind == Statement::Kind::Assert;
    });
    if (!asserts)
      roots.push_back(predicateOf(function));
  }
  return complete({}, roots);
}
