//===- Z3Solver.cpp - Quantifier-free queries to Z3 -----------------------===//

#include "Z3Solver.h"
#include "BuiltIn.h"
#include "SizeFacts.h"
#include "chc/Logic/Evaluate.h"

using namespace chc;
using namespace chc::smt;

Z3Solver::Z3Solver(Context &context)
    : context(context), bridge(context),
      solver(Z3_mk_simple_solver(bridge.get())) {
  Z3_solver_inc_ref(bridge.get(), solver);
  context.spend(contextMilliseconds * Context::workPerMillisecond);
}

void Z3Solver::setLimit(unsigned milliseconds) {
  if (std::exchange(limit, milliseconds) == milliseconds)
    return;
  Z3_context z3 = bridge.get();
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  Z3_params_set_uint(z3, params, bridge.symbol("rlimit"),
                     milliseconds * resourcesPerMillisecond);
  // Z3 would take over the process's handler of interrupts.
  Z3_params_set_bool(z3, params, bridge.symbol("ctrl_c"), false);
  Z3_solver_set_params(z3, solver, params);
  Z3_params_dec_ref(z3, params);
}

/// Fails if a value cannot be read, or rests on a wrong `Size`.
bool Z3Solver::readModel(ArrayRef<Term> conjunction, Substitution &model) {
  Z3_context z3 = bridge.get();
  Z3_model found = Z3_solver_get_model(z3, solver);
  if (!found)
    return false;
  Z3_model_inc_ref(z3, found);
  bool complete = true;
  model = variablesOf(conjunction);
  for (Term &entry : model) {
    if (!entry)
      continue;
    Z3_ast value = nullptr;
    bool evaluated = Z3_model_eval(z3, found, bridge.toZ3(entry), true, &value);
    entry = evaluated ? bridge.fromZ3(value) : nullptr;
    complete &= entry && entry->isValue;
  }
  Z3_model_dec_ref(z3, found);
  return complete && llvm::none_of(conjunction, [&](Term formula) {
           return evaluate(context, formula, model) == context.boolean(false);
         });
}

unsigned smt::resourcesUsed(Z3_context z3, Z3_solver solver) {
  Z3_stats stats = Z3_solver_get_statistics(z3, solver);
  Z3_stats_inc_ref(z3, stats);
  unsigned used = 0;
  for (unsigned i = 0, e = Z3_stats_size(z3, stats); i < e; ++i)
    if (StringRef(Z3_stats_get_key(z3, stats, i)) == "rlimit count" &&
        Z3_stats_is_uint(z3, stats, i))
      used = Z3_stats_get_uint_value(z3, stats, i);
  Z3_stats_dec_ref(z3, stats);
  return used;
}

void Z3Solver::charge() {
  unsigned used = resourcesUsed(bridge.get(), solver) - resourcesCharged;
  resourcesCharged += used;
  context.spend(Context::workPerMillisecond / 10 +
                used * Context::workPerMillisecond / resourcesPerMillisecond);
}

Answer Z3Solver::check(ArrayRef<Term> conjunction, Substitution &model,
                       unsigned milliseconds) {
  Z3_context z3 = bridge.get();
  setLimit(milliseconds);
  Z3_solver_push(z3, solver);
  for (Term formula : conjunction)
    Z3_solver_assert(z3, solver, bridge.toZ3(formula));
  for (Term fact : sizeFacts(context, conjunction))
    Z3_solver_assert(z3, solver, bridge.toZ3(fact));
  Z3_lbool result = Z3_solver_check(z3, solver);
  Answer answer = result == Z3_L_FALSE ? Answer::Unsat : Answer::Unknown;
  if (result == Z3_L_TRUE && readModel(conjunction, model))
    answer = Answer::Sat;
  Z3_solver_pop(z3, solver, 1);
  charge();
  // An interrupted search may leave the solver in a state not to be trusted.
  if (result == Z3_L_UNDEF)
    Z3_solver_reset(z3, solver);
  return answer;
}
