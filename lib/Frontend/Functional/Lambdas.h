//===- Lambdas.h - Tells which anonymous functions are equal ----*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_FUNCTIONAL_LAMBDAS_H
#define CHC_LIB_FRONTEND_FUNCTIONAL_LAMBDAS_H

#include "Instances.h"

#include <set>

namespace chc::functional {

class Lambdas {
public:
  /// An expression, written out without the names of its local variables.
  using Form = std::vector<uintptr_t>;

  explicit Lambdas(Instances &instances) : instances(instances) {}

  /// The same for two lambdas just if they have the same ground types, and
  /// differ only in the names of local variables. Their free variables then
  /// correspond in the order of their first uses.
  const Form *formOf(const Expr &code, const TypeValues &types, Location use);

private:
  Instances &instances;
  std::set<Form> forms;
  std::map<std::pair<const Expr *, TypeValues>, const Form *> known;
};

} // namespace chc::functional

#endif // CHC_LIB_FRONTEND_FUNCTIONAL_LAMBDAS_H
