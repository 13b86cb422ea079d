//===- Spacer.cpp - Z3's Horn solver, in a child process ------------------===//

#include "chc/SMT/Spacer.h"
#include "Worker.h"
#include "Z3Solver.h"
#include "chc/Logic/Simplify.h"
#include "llvm/ADT/DenseSet.h"

using namespace chc;
using namespace chc::smt;

namespace {
/// One run of Spacer.
class Spacer {
public:
  Spacer(Context &context, const Problem &problem, Report report);
  ~Spacer();
  HornResult solve(const Model &known, const Model &fixed, bool inlines);

private:
  Z3_lbool query(const Model &known, const Model &fixed, bool inlines);
  void configure(bool inlines);
  Z3_ast toZ3(const Atom &atom);
  void addClause(const Clause &clause, const Model &known, const Model &fixed);
  void charge(uint64_t atLeast);
  void readDefinitions(Z3_ast answer, Model &model);
  std::vector<Atom> readRefutation(Z3_ast proof);
  Predicate predicateOf(Z3_ast atom);

  Context &context;
  const Problem &problem;
  Report report;
  Z3Bridge bridge;
  Z3_context z3;
  /// Only for its statistics, which count the work of the whole Z3 context.
  Z3_solver meter;
  unsigned resourcesCharged = 0;
  Z3_fixedpoint engine = nullptr;
  /// The null predicate is the head of the goals.
  llvm::MapVector<Predicate, Z3_func_decl> relations;
  llvm::DenseMap<Z3_func_decl, Predicate> predicates;
};
} // namespace

Spacer::Spacer(Context &context, const Problem &problem, Report report)
    : context(context), problem(problem), report(report), bridge(context),
      z3(bridge.get()), meter(Z3_mk_simple_solver(z3)) {
  Z3_solver_inc_ref(z3, meter);
  engine = Z3_mk_fixedpoint(z3);
  Z3_fixedpoint_inc_ref(z3, engine);
  report(contextMilliseconds * Context::workPerMillisecond);
  auto declare = [&](Predicate predicate, ArrayRef<Sort> sorts) {
    SmallVector<Z3_sort> domain;
    for (Sort sort : sorts)
      domain.push_back(bridge.toZ3(sort));
    Z3_func_decl relation =
        Z3_mk_func_decl(z3, bridge.freshSymbol(), domain.size(), domain.data(),
                        Z3_mk_bool_sort(z3));
    relations[predicate] = relation;
    predicates[relation] = predicate;
  };
  declare(nullptr, {});
  for (Predicate predicate : problem.predicates)
    declare(predicate, predicate->sorts);
}

Spacer::~Spacer() {
  Z3_fixedpoint_dec_ref(z3, engine);
  Z3_solver_dec_ref(z3, meter);
}

void Spacer::charge(uint64_t atLeast) {
  unsigned used = resourcesUsed(z3, meter) - resourcesCharged;
  uint64_t work = used * Context::workPerMillisecond / resourcesPerMillisecond;
  if (work < atLeast)
    return;
  resourcesCharged += used;
  report(work);
}

void Spacer::configure(bool inlines) {
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  Z3_params_set_symbol(z3, params, bridge.symbol("engine"),
                       bridge.symbol("spacer"));
  for (const char *name : {"xform.inline_linear", "xform.inline_eager"})
    Z3_params_set_bool(z3, params, bridge.symbol(name), inlines);
  // These lose arguments or predicates, and with them the model or the proof.
  for (const char *name :
       {"xform.slice", "xform.subsumption_checker", "xform.compress_unbound",
        "datalog.subsumption", "xform.tail_simplifier_pve"})
    Z3_params_set_bool(z3, params, bridge.symbol(name), false);
  Z3_fixedpoint_set_params(z3, engine, params);
  Z3_params_dec_ref(z3, params);
  Z3_fixedpoint_add_callback(
      z3, engine, this, nullptr,
      [](void *self) {
        static_cast<Spacer *>(self)->charge(2 * Context::workPerMillisecond);
      },
      nullptr);
}

Z3_ast Spacer::toZ3(const Atom &atom) {
  SmallVector<Z3_ast> args;
  for (Term arg : atom.args)
    args.push_back(bridge.toZ3(arg));
  return Z3_mk_app(z3, relations[atom.predicate], args.size(), args.data());
}

/// A predicate of `fixed` is replaced by its formula.
void Spacer::addClause(const Clause &clause, const Model &known,
                       const Model &fixed) {
  SmallVector<Z3_ast> body;
  for (const Atom &atom : clause.body) {
    bool isFixed = fixed.contains(atom.predicate);
    body.push_back(isFixed ? bridge.toZ3(interpret(context, fixed, atom))
                           : toZ3(atom));
    if (Term fact = interpret(context, known, atom); !fact->isTrue())
      body.push_back(bridge.toZ3(fact));
  }
  for (Term constraint : clause.constraints)
    body.push_back(bridge.toZ3(constraint));
  bool isFixed = fixed.contains(clause.head.predicate);
  if (isFixed)
    body.push_back(
        Z3_mk_not(z3, bridge.toZ3(interpret(context, fixed, clause.head))));
  Z3_ast rule = toZ3(isFixed ? Atom() : clause.head);
  if (!body.empty())
    rule = Z3_mk_implies(z3, Z3_mk_and(z3, body.size(), body.data()), rule);
  SmallVector<Z3_app> vars;
  for (Term var : clause.usedVars())
    vars.push_back(Z3_to_app(z3, bridge.toZ3(var)));
  if (!vars.empty())
    rule =
        Z3_mk_forall_const(z3, 0, vars.size(), vars.data(), 0, nullptr, rule);
  Z3_fixedpoint_add_rule(z3, engine, rule, bridge.freshSymbol());
}

/// Whether a goal can be reached.
Z3_lbool Spacer::query(const Model &known, const Model &fixed, bool inlines) {
  configure(inlines);
  for (auto [predicate, relation] : relations)
    Z3_fixedpoint_register_relation(z3, engine, relation);
  for (const Clause &clause : problem.clauses)
    addClause(clause, known, fixed);
  Z3_lbool result = Z3_fixedpoint_query(z3, engine, toZ3(Atom()));
  charge(0);
  return result;
}

Predicate Spacer::predicateOf(Z3_ast atom) {
  if (!Z3_is_app(z3, atom))
    return nullptr;
  return predicates.lookup(Z3_get_app_decl(z3, Z3_to_app(z3, atom)));
}

/// Reads a conjunction of formulas `forall xs. p(xs) = body`, and leaves out
/// those whose body is not a term.
void Spacer::readDefinitions(Z3_ast answer, Model &model) {
  if (Z3_get_ast_kind(z3, answer) == Z3_QUANTIFIER_AST)
    answer = Z3_get_quantifier_body(z3, answer);
  if (!Z3_is_app(z3, answer))
    return;
  Z3_app app = Z3_to_app(z3, answer);
  Z3_decl_kind kind = Z3_get_decl_kind(z3, Z3_get_app_decl(z3, app));
  if (kind == Z3_OP_AND)
    for (unsigned i = 0, e = Z3_get_app_num_args(z3, app); i < e; ++i)
      readDefinitions(Z3_get_app_arg(z3, app, i), model);
  if (kind != Z3_OP_EQ && kind != Z3_OP_IFF)
    return;
  Z3_ast head = Z3_get_app_arg(z3, app, 0);
  Predicate predicate = predicateOf(head);
  if (!predicate)
    return;
  SmallVector<Z3_ast> args(predicate->arity());
  for (auto [i, sort] : llvm::enumerate(predicate->sorts)) {
    Z3_ast bound = Z3_get_app_arg(z3, Z3_to_app(z3, head), i);
    if (Z3_get_ast_kind(z3, bound) != Z3_VAR_AST ||
        Z3_get_index_value(z3, bound) >= args.size())
      return;
    args[Z3_get_index_value(z3, bound)] = bridge.toZ3(context.var(i, sort));
  }
  if (Term formula = bridge.fromZ3(Z3_substitute_vars(
          z3, Z3_get_app_arg(z3, app, 1), args.size(), args.data())))
    model[predicate] = formula;
}

/// The last argument of a step of a proof is its conclusion.
std::vector<Atom> Spacer::readRefutation(Z3_ast proof) {
  std::vector<Atom> atoms;
  llvm::DenseSet<Z3_ast> seen;
  std::vector<std::pair<Z3_ast, unsigned>> path{{proof, 0}};
  while (!path.empty()) {
    Z3_ast ast = path.back().first;
    Z3_app app = Z3_is_app(z3, ast) ? Z3_to_app(z3, ast) : nullptr;
    if (Predicate predicate = predicateOf(ast)) {
      Atom &atom = atoms.emplace_back(Atom{predicate, {}});
      for (unsigned i = 0; i < predicate->arity(); ++i) {
        Term arg = bridge.fromZ3(Z3_get_app_arg(z3, app, i));
        arg = arg ? simplify(context, arg) : nullptr;
        atom.args.push_back(arg && arg->isValue ? arg : nullptr);
      }
    } else if (app && path.back().second < Z3_get_app_num_args(z3, app)) {
      Z3_ast part = Z3_get_app_arg(z3, app, path.back().second++);
      if (seen.insert(part).second)
        path.emplace_back(part, 0);
      continue;
    }
    path.pop_back();
  }
  return atoms;
}

HornResult Spacer::solve(const Model &known, const Model &fixed, bool inlines) {
  Z3_lbool reached = query(known, fixed, inlines);
  if (reached == Z3_L_UNDEF)
    return giveUp("Spacer gave up");
  HornResult result;
  result.answer = reached == Z3_L_TRUE ? Answer::Unsat : Answer::Sat;
  Z3_ast answer = Z3_fixedpoint_get_answer(z3, engine);
  if (answer && reached == Z3_L_TRUE)
    result.hints = readRefutation(answer);
  else if (answer)
    readDefinitions(answer, result.model);
  return result;
}

/// Inlined predicates come back with quantifiers. With the others fixed they
/// are not recursive, so a second run soon finds formulas for them.
HornResult smt::completeModel(Context &context, const Problem &problem,
                              const Model &known, Model partial,
                              Report report) {
  if (partial.size() < problem.predicates.size()) {
    HornResult rest =
        Spacer(context, problem, report).solve(known, partial, false);
    if (rest.answer != Answer::Sat)
      return giveUp("the Horn solver's model could not be completed");
    for (const auto &entry : rest.model)
      partial.insert(entry);
  }
  HornResult result;
  result.answer = Answer::Sat;
  for (Predicate predicate : problem.predicates) {
    Atom atom = makeGenericAtom(context, predicate);
    Term both = context.conjunction(
        {interpret(context, partial, atom), interpret(context, known, atom)});
    result.model[predicate] = simplify(context, both);
  }
  return result;
}

static HornResult solve(Context &context, const Problem &problem,
                        const SpacerOptions &options, Report report) {
  Z3_global_param_set("memory_max_size", "500");
  // Spacer refuses `Size`, which to it is an uninterpreted function.
  Model known = options.known ? *options.known : Model();
  Model told;
  for (auto [predicate, formula] : known) {
    SmallVector<Term, 4> parts = operandsOf(Op::And, formula);
    llvm::erase_if(parts, [](Term part) { return containsOp(part, Op::Size); });
    told[predicate] = context.conjunction(parts);
  }
  HornResult result =
      Spacer(context, problem, report).solve(told, {}, options.inlines);
  if (result.answer != Answer::Sat)
    return result;
  report(answerIsKnown);
  result =
      completeModel(context, problem, told, std::move(result.model), report);
  for (auto &[predicate, formula] : result.model)
    if (Term all = known.lookup(predicate))
      formula = simplify(context, context.conjunction({formula, all}));
  return result;
}

HornResult chc::runSpacer(Context &context, const Problem &problem,
                          const SpacerOptions &options) {
  return runInChild(
      context, problem, {"Spacer", options.milliseconds},
      [&](Report report) { return solve(context, problem, options, report); });
}
