//===- Paths.cpp - Symbolic execution of one function ---------------------===//

#include "Paths.h"
#include "chc/Logic/Simplify.h"
#include "chc/Logic/Unify.h"
#include "chc/Program/Tuples.h"

using namespace chc;
using namespace chc::functional;

namespace {
/// A place in a block.
struct Frame {
  const Block *block;
  unsigned next;
};

/// A run up to some place. Its terms are over the variables of its clause.
struct State {
  Clause clause;
  /// The value of each variable of the function that is defined so far.
  Substitution values;
  /// The blocks that are being run, the innermost last.
  SmallVector<Frame, 4> frames;
  /// The operands of the next step, once they have been read.
  std::optional<SmallVector<Term>> operands;
};

class Explorer {
public:
  Explorer(Context &context, const Function &function, const PathQuery &query)
      : context(context), function(function), query(query) {}
  std::optional<std::vector<Path>> run();

private:
  void step(State state);
  void readOperands(State &state, const Statement *statement);
  Term findCase(Term term, bool isCondition);
  void splitOn(const State &state, Term subject);
  void leaveBlock(State state);
  void call(State state, const Statement &statement);
  void branch(State state, const Statement &statement);
  void require(State state, const Statement &statement);
  void finish(State state, bool returns);
  bool shareCalls(State &state);
  bool constrain(State &state, Term formula);
  Term freshValue(State &state, Sort sort);

  Context &context;
  const Function &function;
  const PathQuery &query;
  /// The runs to be continued, the next last.
  std::vector<State> pending;
  std::vector<Path> paths;
  size_t numCases = 0;
};
} // namespace

Term Explorer::freshValue(State &state, Sort sort) {
  return assemble(context, sort, [&](Sort component) {
    return state.clause.addVar(context, component);
  });
}

/// Returns false if no run is left.
bool Explorer::constrain(State &state, Term formula) {
  if (formula->is(Op::Bool))
    return formula->isTrue();
  // The inputs and the arguments of calls are to stay variables.
  SmallVector<Term> kept;
  for (Term param : function.params)
    collectVars(state.values[param->index], kept);
  for (const Atom &atom : state.clause.body)
    llvm::copy_if(atom.args, std::back_inserter(kept),
                  [](Term arg) { return arg->isVar(); });

  state.clause.constraints.push_back(formula);
  Substitution solution;
  if (!solveEqualities(context, state.clause.constraints, solution, kept))
    return false;
  if (solution.empty())
    return true;
  auto update = [&](Term term) {
    return term ? instantiate(context, term, solution) : term;
  };
  state.clause.mapTerms(update);
  llvm::transform(state.values, state.values.begin(), update);
  if (state.operands)
    llvm::transform(*state.operands, state.operands->begin(), update);
  return true;
}

/// What `term` must be split on to be free of selectors, testers, choices of
/// data, equations between data and connectives of Boolean variables: a
/// datatype variable, a formula, or null.
/// A condition may be such an equation itself, since it is split anyway.
Term Explorer::findCase(Term term, bool isCondition) {
  Term var = nullptr;
  Term formula = nullptr;
  walk(term, [&](Term sub) {
    if (var || sub->isGround())
      return false;
    if ((sub->is(Op::Select) || sub->is(Op::Test)) && sub->arg(0)->isVar())
      var = sub->arg(0);
    if (sub->is(Op::Ite) && sub->sort->isDatatype()) {
      Term inner = findCase(sub->arg(0), /*isCondition=*/true);
      formula = formula ? formula : inner ? inner : sub->arg(0);
      return false;
    }
    if (sub->is(Op::And) || sub->is(Op::Or))
      for (Term part : sub->args())
        if (!formula && (part->is(Op::Not) ? part->arg(0) : part)->isVar())
          formula = part;
    if (!sub->is(Op::Eq) || !sub->arg(0)->sort->isDatatype())
      return true;
    // `simplify` writes the tester of a constant constructor as an equation.
    if (sub->arg(0)->isVar() && sub->arg(1)->is(Op::Construct) &&
        sub->arg(1)->numArgs == 0) {
      var = sub->arg(0);
      return false;
    }
    Term inner = findCase(sub->arg(0), false);
    inner = inner ? inner : findCase(sub->arg(1), false);
    bool isWhole = sub == term || (term->is(Op::Not) && sub == term->arg(0));
    if (inner && inner->sort->isDatatype())
      var = inner;
    else if (!formula && (inner || !isCondition || !isWhole))
      formula = inner ? inner : sub;
    return false;
  });
  return var ? var : formula;
}

void Explorer::splitOn(const State &state, Term subject) {
  if (subject->sort->isDatatype()) {
    for (const Constructor *constructor :
         llvm::reverse(subject->sort->constructors)) {
      State next = state;
      SmallVector<Term> fields;
      for (const Field &field : constructor->fields)
        fields.push_back(freshValue(next, field.sort));
      ++numCases;
      if (constrain(next, context.equal(
                              subject, context.construct(constructor, fields))))
        pending.push_back(std::move(next));
    }
    return;
  }
  for (bool holds : {false, true}) {
    State next = state;
    auto decide = [&](Term sub) {
      return sub == subject ? context.boolean(holds) : nullptr;
    };
    for (Term &operand : *next.operands)
      operand = simplify(context, rewrite(context, operand, decide));
    ++numCases;
    if (constrain(next, holds ? subject : negate(context, subject)))
      pending.push_back(std::move(next));
  }
}

/// `statement` is null at the end of a block.
void Explorer::readOperands(State &state, const Statement *statement) {
  ArrayRef<Term> terms = state.frames.back().block->results;
  if (statement)
    terms = statement->condition ? ArrayRef(statement->condition)
                                 : ArrayRef(statement->args);
  state.operands.emplace();
  for (Term term : terms)
    state.operands->push_back(instantiate(context, term, state.values));
}

/// Equal calls of a function have equal results.
bool Explorer::shareCalls(State &state) {
  std::vector<Atom> &body = state.clause.body;
  for (size_t i = 1; i < body.size(); ++i) {
    std::optional<Mode> mode = body[i].predicate->declaredMode;
    for (size_t j = 0; mode && j < i; ++j) {
      if (body[j].predicate != body[i].predicate)
        continue;
      auto pairs = llvm::enumerate(body[i].args, body[j].args);
      if (llvm::any_of(pairs, [&](auto pair) {
            auto [k, a, b] = pair;
            return mode->isInput(k) && a != b;
          }))
        continue;
      SmallVector<Term> equations;
      for (auto [k, a, b] : pairs)
        equations.push_back(context.equal(a, b));
      body.erase(body.begin() + ptrdiff_t(i));
      return constrain(state, context.conjunction(equations)) &&
             shareCalls(state);
    }
  }
  return true;
}

void Explorer::finish(State state, bool returns) {
  if (!shareCalls(state))
    return;
  for (auto [term, name] : function.names) {
    // Only these can be a variable of the clause.
    Term root = term;
    while (root->is(Op::Select))
      root = root->arg(0);
    if (!root->isVar() || !state.values[root->index])
      continue;
    Term value = instantiate(context, term, state.values);
    if (value->isVar() && state.clause.vars[value->index].name.empty())
      state.clause.vars[value->index].name = name;
  }
  Path &path = paths.emplace_back();
  path.clause = std::move(state.clause);
  for (Term param : function.params)
    path.inputs.push_back(state.values[param->index]);
  if (returns)
    path.outputs = *state.operands;
}

void Explorer::leaveBlock(State state) {
  if (state.frames.size() > 1) {
    state.frames.pop_back();
    Frame &frame = state.frames.back();
    for (auto [var, value] : llvm::zip_equal(
             frame.block->statements[frame.next++].results, *state.operands))
      state.values[var->index] = value;
    state.operands.reset();
    pending.push_back(std::move(state));
    return;
  }
  SmallVector<Term> results;
  for (Term operand : *state.operands)
    flatten(context, operand, results);
  for (Term result : results)
    if (query.usePatterns && result->sort->isBool() && !result->isVar() &&
        !result->isValue)
      return splitOn(state, result);
  finish(std::move(state), /*returns=*/true);
}

void Explorer::call(State state, const Statement &statement) {
  Atom atom;
  for (Term arg : *state.operands)
    flatten(context, arg, atom.args);
  state.operands.reset();
  if (Predicate fails =
          query.property ? query.fails(*statement.callee) : nullptr) {
    State failing = state;
    failing.clause.body.push_back({fails, atom.args});
    failing.clause.location = statement.location;
    finish(std::move(failing), /*returns=*/false);
  }
  atom.predicate = query.returns(*statement.callee);
  for (Term var : statement.results) {
    state.values[var->index] = freshValue(state, var->sort);
    flatten(context, state.values[var->index], atom.args);
  }
  state.clause.body.push_back(std::move(atom));
  ++state.frames.back().next;
  if (shareCalls(state))
    pending.push_back(std::move(state));
}

void Explorer::branch(State state, const Statement &statement) {
  Term condition = statement.condition ? state.operands->front() : nullptr;
  state.operands.reset();
  auto enter = [&](State next, unsigned side, Term formula) {
    next.frames.push_back({&statement.branches[side], 0});
    if (!formula || constrain(next, formula))
      pending.push_back(std::move(next));
  };
  if (condition && condition->is(Op::Bool))
    return enter(std::move(state), condition->isTrue() ? 0 : 1, nullptr);
  numCases += 2;
  enter(state, 1, condition ? negate(context, condition) : nullptr);
  enter(std::move(state), 0, condition);
}

void Explorer::require(State state, const Statement &statement) {
  Term condition = state.operands->front();
  state.operands.reset();
  if (statement.kind == Statement::Kind::Assert &&
      query.property == statement.property) {
    State failing = state;
    failing.clause.location = statement.location;
    if (constrain(failing, negate(context, condition)))
      finish(std::move(failing), /*returns=*/false);
  }
  ++state.frames.back().next;
  if (constrain(state, condition))
    pending.push_back(std::move(state));
}

void Explorer::step(State state) {
  auto [block, next] = state.frames.back();
  const Statement *statement =
      next < block->statements.size() ? &block->statements[next] : nullptr;
  if (!statement && state.frames.size() == 1 && query.property)
    return;
  if (!state.operands)
    readOperands(state, statement);
  if (query.usePatterns)
    for (Term operand : *state.operands)
      if (Term subject = findCase(operand, statement && statement->condition))
        return splitOn(state, subject);
  if (!statement)
    return leaveBlock(std::move(state));
  if (statement->kind == Statement::Kind::Call)
    return call(std::move(state), *statement);
  if (statement->kind == Statement::Kind::If)
    return branch(std::move(state), *statement);
  require(std::move(state), *statement);
}

std::optional<std::vector<Path>> Explorer::run() {
  State &start = pending.emplace_back();
  start.clause.location = function.location;
  start.values.resize(function.numVars);
  for (Term param : function.params)
    start.values[param->index] = freshValue(start, param->sort);
  start.frames.push_back({&function.body, 0});
  while (!pending.empty()) {
    if (numCases > query.maxCases)
      return std::nullopt;
    State state = std::move(pending.back());
    pending.pop_back();
    step(std::move(state));
  }
  return std::move(paths);
}

std::optional<std::vector<Path>> functional::findPaths(Context &context,
                                                       const Function &function,
                                                       const PathQuery &query) {
  return Explorer(context, function, query).run();
}
