//===- Import.cpp - Reads Horn clauses in Prolog --------------------------===//

#include "chc/Frontend/Prolog/Import.h"
#include "Checker.h"
#include "chc/Frontend/Formula.h"
#include "chc/Logic/SExpr.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace chc::prolog;

namespace {
/// The head of a goal, and the body of a fact, are null.
struct Rule {
  const Node *head;
  const Node *body;
  Location location;
};

/// Builds the formula of one clause, once all types are known.
class Builder {
public:
  Builder(Context &context, Types &types, const Checker &checker,
          const Predicates &predicates, FirstError &fail)
      : formula(context), context(context), types(types), checker(checker),
        predicates(predicates), fail(fail) {}

  Term build(const Node &node);

  Formula formula;

private:
  Term buildVariable(const Node &node, Sort sort);
  Term buildChoice(const Node &node);
  Term buildPattern(const Node &node, const Meaning &meaning);
  Term buildSymbol(const Symbol &symbol, Sort sort, ArrayRef<Term> args);
  Term apply(const Meaning &meaning, ArrayRef<Term> args);

  Context &context;
  Types &types;
  const Checker &checker;
  const Predicates &predicates;
  FirstError &fail;
  llvm::SmallDenseMap<StringRef, Term> variables;
};

class Importer {
public:
  explicit Importer(Context &context)
      : context(context), types(context, fail),
        checker(types, predicates, fail) {}

  llvm::Expected<Problem> run(ArrayRef<const Node *> sentences);

private:
  void checkTables(const Node &tables);
  void sortOut(const Node &sentence);
  PredicateInfo *introduce(const Node &head);
  void declarePredicate(const Node &head);
  void declareMode(const Node &head);
  void declareAll(Problem &problem, bool keepsFf);
  void addClauses(const Rule &rule, Problem &problem, bool keepsFf);

  Context &context;
  FirstError fail;
  Types types;
  Predicates predicates;
  Checker checker;
  std::vector<const Node *> typeDeclarations;
  std::vector<const Node *> predicateDeclarations;
  std::vector<const Node *> modeDeclarations;
  std::vector<Rule> rules;
};
} // namespace

/// Heads goals, unless some body calls it.
static constexpr Functor ff = {"ff", 0};

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

Term Builder::buildVariable(const Node &node, Sort sort) {
  Term &var = variables[node.name];
  if (!var || node.isAnonymous())
    var = formula.addVariable(sort, node.name);
  return var;
}

Term Builder::buildChoice(const Node &node) {
  // Each guard, or null, with its branch.
  std::vector<std::pair<Term, Term>> branches;
  size_t numGuards = 0;
  for (const Node *arg : node.args) {
    bool isGuarded = arg != node.args.back() && arg->is("->", 2);
    numGuards += isGuarded ? 1 : 0;
    Term guard = isGuarded ? build(arg->arg(0)) : nullptr;
    branches.emplace_back(guard, build(isGuarded ? arg->arg(1) : *arg));
  }
  if (numGuards + node.height > SExprReader::maxNesting)
    fail(node.location, "terms are nested deeper than the limit of " +
                            llvm::Twine(SExprReader::maxNesting));
  if (fail)
    return nullptr;
  SmallVector<Term> reversed;
  auto disjunction = [&] {
    return context.disjunction(SmallVector<Term>(llvm::reverse(reversed)));
  };
  for (auto [guard, branch] : llvm::reverse(branches)) {
    if (guard)
      reversed = {context.make(Op::Ite, {guard, branch, disjunction()})};
    else
      reversed.push_back(branch);
  }
  return disjunction();
}

Term Builder::buildPattern(const Node &node, const Meaning &meaning) {
  const Node &pattern = node.arg(meaning.side);
  const Symbol *symbol = checker.meaningOf(pattern).symbol;
  if (!symbol || symbol->kind != Symbol::Kind::Constructor)
    return fail(pattern.location, "expected a constructor around '_'");
  Term subject = build(node.arg(1 - meaning.side));
  if (!subject)
    return nullptr;
  Term test =
      context.test(subject->sort->constructors[symbol->constructor], subject);
  return meaning.op == Op::Eq ? test : context.negation(test);
}

Term Builder::buildSymbol(const Symbol &symbol, Sort sort,
                          ArrayRef<Term> args) {
  if (symbol.kind == Symbol::Kind::Constructor)
    return context.construct(sort->constructors[symbol.constructor], args);
  const Constructor *constructor =
      args[0]->sort->constructors[symbol.constructor];
  return symbol.kind == Symbol::Kind::Tester
             ? context.test(constructor, args[0])
             : context.select(constructor, symbol.field, args[0]);
}

/// An equation with a Boolean constant becomes a literal.
static Term equate(Context &context, Term a, Term b, bool isEqual) {
  if (a->is(Op::Bool))
    std::swap(a, b);
  if (b->is(Op::Bool))
    return b->isTrue() == isEqual ? a : context.negation(a);
  return isEqual ? context.equal(a, b) : context.negation(context.equal(a, b));
}

Term Builder::apply(const Meaning &meaning, ArrayRef<Term> args) {
  using Kind = Meaning::Kind;
  Term a = args.front();
  Term b = args.back();
  auto minus = [&](Term term) {
    return term->is(Op::Int)
               ? context.integer(-term->value())
               : context.make(Op::Mul, {context.integer(-1), term});
  };
  switch (meaning.kind) {
  case Kind::Minus:
    return minus(a);
  case Kind::Minimum:
  case Kind::Maximum:
    return context.make(
        Op::Ite,
        {context.make(meaning.kind == Kind::Minimum ? Op::Le : Op::Ge, args), a,
         b});
  case Kind::Quotient:
  case Kind::Remainder: {
    // These truncate, as SMT-LIB's do if the dividend is not negative.
    Op op = meaning.kind == Kind::Quotient ? Op::Div : Op::Mod;
    return context.make(Op::Ite, {context.make(Op::Ge, {a, context.integer(0)}),
                                  context.make(op, args),
                                  minus(context.make(op, {minus(a), b}))});
  }
  default:
    return meaning.op == Op::Eq
               ? equate(context, a, b, meaning.kind == Kind::Operator)
               : context.make(meaning.op, args);
  }
}

Term Builder::build(const Node &node) {
  using Kind = Meaning::Kind;
  const Meaning &meaning = checker.meaningOf(node);
  Sort sort = types.sortOf(meaning.type, node.location);
  if (fail)
    return nullptr;
  switch (meaning.kind) {
  case Kind::Variable:
    return buildVariable(node, sort);
  case Kind::Number:
    return sort->isBool() ? context.boolean(node.name == "1")
                          : context.integer(*parseInteger(node.name));
  case Kind::True:
  case Kind::False:
    return context.boolean(meaning.kind == Kind::True);
  case Kind::Choice:
    return buildChoice(node);
  case Kind::Pattern:
    return buildPattern(node, meaning);
  case Kind::Operand:
    return build(node.arg(0));
  default:
    break;
  }
  SmallVector<Term, 4> args;
  for (const Node *arg : node.args)
    args.push_back(build(*arg));
  if (fail)
    return nullptr;
  if (meaning.kind == Kind::Atom)
    return formula.addAtom(predicates.find(functorOf(node))->second.predicate,
                           args, node.location);
  return meaning.kind == Kind::Symbol ? buildSymbol(*meaning.symbol, sort, args)
                                      : apply(meaning, args);
}

//===----------------------------------------------------------------------===//
// Programs
//===----------------------------------------------------------------------===//

/// A plain table leaves the meaning as it is. One with modes drops answers.
void Importer::checkTables(const Node &tables) {
  for (const Node *table : operandsOf(",", tables))
    if (!table->is("/", 2))
      fail(table->location,
           "expected 'name/arity': a table with modes is not supported");
}

void Importer::sortOut(const Node &sentence) {
  if (sentence.is("?-", 1))
    return rules.push_back({nullptr, sentence.args[0], sentence.location});
  if (!sentence.is(":-", 1)) {
    const Node &head = sentence.is(":-", 2) ? sentence.arg(0) : sentence;
    return rules.push_back(
        {head.isCompound() && functorOf(head) == Functor("false", 0) ? nullptr
                                                                     : &head,
         &head == &sentence ? nullptr : sentence.args[1], head.location});
  }
  const Node &directive = sentence.arg(0);
  if (directive.is("type", 1))
    typeDeclarations.push_back(directive.args[0]);
  else if (directive.is("pred", 1))
    llvm::append_range(predicateDeclarations,
                       operandsOf(",", directive.arg(0)));
  else if (directive.is("mode", 1))
    llvm::append_range(modeDeclarations, operandsOf(",", directive.arg(0)));
  else if (directive.is("table", 1))
    checkTables(directive.arg(0));
  else if (!directive.is("use_module") && !directive.is("module", 2) &&
           !directive.is("dynamic", 1) && !directive.is("discontiguous", 1))
    fail(directive.location, "unknown directive " +
                                 describe(functorOf(directive)) +
                                 "; a goal is written 'false :- ...'");
}

PredicateInfo *Importer::introduce(const Node &head) {
  if (!head.isCompound() ||
      (!head.quoted &&
       (!llvm::isAlpha(head.name[0]) || head.is("true", 0) ||
        head.is("false", 0) || head.is("fail", 0) || head.is("is", 2))))
    return fail(head.location,
                "this is not a Horn clause: expected a predicate, not '" +
                    head.name + "'");
  auto [entry, isNew] = predicates.try_emplace(functorOf(head));
  PredicateInfo &info = entry->second;
  if (isNew) {
    info.location = head.location;
    info.isQuoted = head.quoted;
    for (size_t i = 0; i < head.args.size(); ++i)
      info.types.push_back(types.make(Type::Kind::Open));
  }
  return &info;
}

void Importer::declarePredicate(const Node &head) {
  PredicateInfo *info = introduce(head);
  if (!info)
    return;
  // A declaration may be repeated, if the two agree.
  Types::Parameters parameters;
  for (auto [arg, type] : llvm::zip(head.args, info->types))
    types.unify(types.read(*arg, parameters), type, arg->location);
}

void Importer::declareMode(const Node &head) {
  auto *found = predicates.find(functorOf(head));
  if (!head.isCompound() || found == predicates.end()) {
    fail(head.location, "predicate " + describe(functorOf(head)) +
                            " has no clause and no declaration");
    return;
  }
  Mode mode;
  for (auto [i, arg] : llvm::enumerate(head.args)) {
    if (arg->is("out", 0) || arg->is("-", 0))
      mode.outputs |= i < 64 ? uint64_t(1) << i : 0;
    else if (!arg->is("in", 0) && !arg->is("+", 0) && !arg->is("?", 0))
      fail(arg->location, "expected 'in' or 'out'");
  }
  if (!found->second.mode)
    found->second.mode = mode;
}

void Importer::declareAll(Problem &problem, bool keepsFf) {
  problem.datatypes = types.plainDatatypes();
  for (auto &[functor, info] : predicates) {
    if (functor == ff && !keepsFf)
      continue;
    SmallVector<Sort> sorts;
    for (Type *type : info.types)
      sorts.push_back(types.sortOf(type, info.location));
    PredicateNode *predicate =
        context.declarePredicate(functor.first, sorts, info.location);
    predicate->declaredMode = info.mode;
    info.predicate = problem.predicates.emplace_back(predicate);
  }
}

void Importer::addClauses(const Rule &rule, Problem &problem, bool keepsFf) {
  Builder builder(context, types, checker, predicates, fail);
  bool isGoal = !rule.head || (functorOf(*rule.head) == ff && !keepsFf);
  Term head = isGoal ? context.boolean(false) : builder.build(*rule.head);
  Term body = rule.body ? builder.build(*rule.body) : context.boolean(true);
  if (!fail)
    fail(builder.formula.addClauses(context.make(Op::Implies, {body, head}),
                                    rule.location, problem));
}

llvm::Expected<Problem> Importer::run(ArrayRef<const Node *> sentences) {
  for (const Node *sentence : sentences)
    sortOut(*sentence);
  types.declare(typeDeclarations);
  for (const Node *head : predicateDeclarations)
    declarePredicate(*head);
  for (const Rule &rule : rules)
    if (rule.head)
      introduce(*rule.head);
  for (const Node *head : modeDeclarations)
    declareMode(*head);
  for (const Rule &rule : rules)
    if (!fail)
      checker.checkClause(rule.head, rule.body);
  checker.resolveOverloads();
  if (!fail)
    types.finish();
  if (fail)
    return fail.take();

  Problem problem;
  bool keepsFf = predicates.lookup(ff).isCalled;
  declareAll(problem, keepsFf);
  for (const Rule &rule : rules)
    if (!fail)
      addClauses(rule, problem, keepsFf);
  if (fail)
    return fail.take();
  if (keepsFf && llvm::none_of(problem.clauses, std::mem_fn(&Clause::isGoal))) {
    Clause &goal = problem.clauses.emplace_back();
    goal.body = {Atom{predicates[ff].predicate, {}}};
    goal.location = predicates[ff].location;
  }
  completeDatatypes(problem);
  return problem;
}

llvm::Expected<Problem> chc::importProlog(Context &context, StringRef text,
                                          StringRef file) {
  llvm::Expected<std::string> decoded = decodeInput(text, file);
  if (!decoded)
    return decoded.takeError();
  llvm::BumpPtrAllocator allocator;
  llvm::Expected<std::vector<const Node *>> sentences =
      parse(*decoded, context.intern(file), allocator);
  if (!sentences)
    return sentences.takeError();
  return Importer(context).run(*sentences);
}
