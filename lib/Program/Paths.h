//===- Paths.h - Symbolic execution of one function -------------*- C++ -*-===//

#ifndef CHC_LIB_PROGRAM_PATHS_H
#define CHC_LIB_PROGRAM_PATHS_H

#include "chc/Logic/Clause.h"
#include "chc/Program/Program.h"

namespace chc::functional {

/// A path through a function. Its clause has no head yet.
struct Path {
  Clause clause;
  /// The values of the function's parameters, over the clause's variables.
  SmallVector<Term> inputs;
  /// Likewise of its results, if the path returns.
  SmallVector<Term> outputs;
};

/// What the paths through a function are wanted for.
struct PathQuery {
  /// The predicate that relates a callee's arguments to its results.
  llvm::function_ref<Predicate(const Function &)> returns;
  /// If this is set, the paths are those on which the property fails.
  std::optional<unsigned> property;
  /// The predicate of the arguments on which a callee refutes the property.
  /// Null if it never does.
  llvm::function_ref<Predicate(const Function &)> fails;
  /// Whether selectors, testers and equations between data become cases, and
  /// so patterns. If not, they stay in the constraints.
  bool usePatterns = true;
  /// Gives up after this many cases.
  size_t maxCases = SIZE_MAX;
};

/// The paths exclude each other, except in a relation, and cover every run.
std::optional<std::vector<Path>>
findPaths(Context &context, const Function &function, const PathQuery &query);

} // namespace chc::functional

#endif // CHC_LIB_PROGRAM_PATHS_H
