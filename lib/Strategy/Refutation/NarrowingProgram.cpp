//===- NarrowingProgram.cpp - Clauses compiled for narrowing --------------===//

#include "NarrowingProgram.h"
#include "chc/Logic/Polynomial.h"

using namespace chc;
using namespace chc::narrowing;

static std::optional<int64_t> asNumber(const Integer &value) {
  if (value < -maxNumber || value > maxNumber)
    return std::nullopt;
  return static_cast<int64_t>(value);
}

std::optional<int64_t> narrowing::asNumber(Term term) {
  if (term->is(Op::Bool))
    return term->index;
  if (term->is(Op::Int) || term->is(Op::BitVec))
    return ::asNumber(term->value());
  return std::nullopt;
}

namespace chc::narrowing {
/// Fills a rule. What no pattern can express gets a variable of its own.
class RuleCompiler {
public:
  RuleCompiler(Program &program, Rule &rule) : program(program), rule(rule) {}

  ArrayRef<Pattern> patterns(ArrayRef<Term> terms);
  void addConstraint(Term formula);
  void addDiffer(ArrayRef<Term> sides);

private:
  Pattern pattern(Term term);
  Pattern construct(Term term);
  unsigned nameOf(Term term);
  bool addLinear(Constraint::Kind kind, Term left, Term right);
  void addDefinition(Pattern target, Term term);

  Program &program;
  Rule &rule;
  llvm::DenseMap<Term, unsigned> names;
  llvm::DenseMap<Term, Pattern> built;
};
} // namespace chc::narrowing

ArrayRef<Pattern> RuleCompiler::patterns(ArrayRef<Term> terms) {
  Pattern *result = program.allocator.Allocate<Pattern>(terms.size());
  for (auto [i, term] : llvm::enumerate(terms))
    new (result + i) Pattern(pattern(term));
  return {result, terms.size()};
}

Pattern RuleCompiler::construct(Term term) {
  ArrayRef<Pattern> args = patterns(term->args());
  if (llvm::any_of(args, [](const Pattern &arg) {
        return arg.kind != Pattern::Kind::Ground;
      }))
    return {Pattern::Kind::Construct, 0, {}, term->constructor, args};
  void *memory = program.allocator.Allocate(
      sizeof(Cell) + args.size() * sizeof(Value), alignof(Cell));
  auto *cell = new (memory) Cell{term->constructor, true};
  for (auto [slot, arg] : llvm::zip(cell->args(), args))
    slot = arg.value;
  return {Pattern::Kind::Ground, 0, {cell, 0}};
}

Pattern RuleCompiler::pattern(Term term) {
  if (std::optional<int64_t> number = asNumber(term))
    return {Pattern::Kind::Ground, 0, {nullptr, *number}};
  if (term->is(Op::Construct)) {
    // Patterns are built as trees, so a large shared part must get a name.
    if (auto known = built.find(term); known != built.end())
      return known->second.kind == Pattern::Kind::Ground || term->weight < 256
                 ? known->second
                 : Pattern{Pattern::Kind::Var, nameOf(term)};
    Pattern result = construct(term);
    return built[term] = result;
  }
  if (term->is(Op::Add)) {
    Polynomial sum(term);
    std::optional<int64_t> offset = ::asNumber(sum.constant);
    if (offset && sum.summands.size() == 1 && sum.summands[0].coefficient == 1)
      return {Pattern::Kind::Var,
              nameOf(sum.summands[0].monomial),
              {nullptr, *offset}};
  }
  return {Pattern::Kind::Var, nameOf(term)};
}

unsigned RuleCompiler::nameOf(Term term) {
  if (term->isVar())
    return term->index;
  auto [entry, isNew] = names.try_emplace(term, rule.sorts.size());
  unsigned var = entry->second;
  if (!isNew)
    return var;
  rule.sorts.push_back(term->sort);
  bool isSum =
      term->is(Op::Add) || (term->is(Op::Mul) && term->arg(0)->isValue);
  if (!isSum || !addLinear(Constraint::Kind::Equal, term,
                           program.context.var(var, term->sort)))
    addDefinition({Pattern::Kind::Var, var}, term);
  return var;
}

bool RuleCompiler::addLinear(Constraint::Kind kind, Term left, Term right) {
  Polynomial sum = difference(left, right);
  std::optional<int64_t> bound = ::asNumber(-sum.constant);
  if (!bound || llvm::any_of(sum.summands, [](const auto &summand) {
        return abs(summand.coefficient) > INT32_MAX;
      }))
    return false;
  Constraint constraint{kind};
  constraint.bound = *bound;
  for (const auto &[monomial, coefficient] : sum.summands) {
    constraint.vars.push_back(nameOf(monomial));
    constraint.factors.push_back(static_cast<int64_t>(coefficient));
  }
  rule.constraints.push_back(std::move(constraint));
  return true;
}

void RuleCompiler::addDefinition(Pattern target, Term term) {
  Constraint constraint{Constraint::Kind::Defines};
  constraint.sides = ArrayRef(target).copy(program.allocator);
  constraint.sort = term->sort;
  constraint.term = term;
  SmallVector<Term> vars;
  collectVars(term, vars);
  for (Term var : vars)
    constraint.vars.push_back(var->index);
  rule.constraints.push_back(std::move(constraint));
}

void RuleCompiler::addDiffer(ArrayRef<Term> sides) {
  Constraint constraint{Constraint::Kind::Differ};
  constraint.sides = patterns(sides);
  constraint.sort = sides[0]->sort;
  rule.constraints.push_back(std::move(constraint));
}

void RuleCompiler::addConstraint(Term formula) {
  using Kind = Constraint::Kind;
  bool negated = formula->is(Op::Not);
  Term atom = negated ? formula->arg(0) : formula;
  if (formula->is(Op::Le) &&
      addLinear(Kind::AtMost, atom->arg(0), atom->arg(1)))
    return;
  if (atom->is(Op::Eq)) {
    Sort sort = atom->arg(0)->sort;
    if (sort->isInt() && addLinear(negated ? Kind::Unequal : Kind::Equal,
                                   atom->arg(0), atom->arg(1)))
      return;
    if (negated && sort->isDatatype())
      return addDiffer(atom->args());
    if (!negated && !sort->isInt()) {
      unsigned target = atom->arg(1)->isVar() ? 1 : 0;
      return addDefinition(pattern(atom->arg(target)), atom->arg(1 - target));
    }
  }
  addDefinition(pattern(program.context.boolean(true)), formula);
}

Rule *Program::compile(const Case &source, std::optional<unsigned> position) {
  const Clause &clause = source.clause;
  Rule &rule = rules.emplace_back();
  rule.clause = position;
  rule.origin = source.origin;
  for (const Variable &var : clause.vars)
    rule.sorts.push_back(var.sort);
  RuleCompiler compiler(*this, rule);
  rule.head = compiler.patterns(clause.head.args);
  for (Term constraint : clause.constraints)
    compiler.addConstraint(constraint);
  for (const Atom &atom : clause.body) {
    if (disequalities->contains(atom.predicate)) {
      compiler.addDiffer(atom.args);
      rule.disequalities.push_back(atom);
    } else {
      rule.body.push_back(
          {&procedureOf(atom.predicate), compiler.patterns(atom.args)});
    }
  }
  context.spend(20 + 4 * rule.sorts.size());
  return &rule;
}

Program::Program(Context &context, const Problem &problem)
    : context(context), problem(problem) {
  std::vector<std::vector<Case>> cases;
  cases.reserve(problem.clauses.size());
  for (const Clause &clause : problem.clauses)
    cases.push_back(splitIntoCases(context, clause));
  disequalities.emplace(context, problem, cases);
  for (auto [position, clause] : llvm::enumerate(problem.clauses)) {
    Procedure &procedure = procedureOf(clause.head.predicate);
    for (const Case &each : cases[position])
      procedure.rules.push_back(compile(each, position));
  }
  analyze(*this);
}

Procedure &Program::procedureOf(Predicate predicate) {
  Procedure *&procedure = byPredicate[predicate];
  if (!procedure) {
    procedure = &procedures.emplace_back();
    procedure->predicate = predicate;
  }
  return *procedure;
}

void Program::addFact(const Atom &atom) {
  Case fact;
  fact.clause.head = atom;
  Rule *rule = compile(fact, std::nullopt);
  rule->size = 0;
  std::vector<Rule *> &all = procedureOf(atom.predicate).rules;
  all.insert(all.begin(), rule);
}

Procedure &Program::addQuery(const Clause &goal,
                             std::optional<unsigned> position) {
  Procedure &query = procedures.emplace_back();
  for (const Case &each : splitIntoCases(context, goal))
    query.rules.push_back(compile(each, position));
  return query;
}
