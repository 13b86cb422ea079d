//===- Encoder.h - Turns functions and properties into clauses --*- C++ -*-===//

#ifndef CHC_PROGRAM_ENCODER_H
#define CHC_PROGRAM_ENCODER_H

#include "chc/Logic/Clause.h"
#include "chc/Program/Program.h"
#include "llvm/ADT/DenseSet.h"

#include <map>

namespace chc::functional {

/// Where a goal clause comes from.
struct GoalOrigin {
  unsigned property;
  const Function *entry;
  /// The arguments of `entry`, over the variables of the clause. Those that
  /// the clause does not mention may have any value.
  SmallVector<Term> inputs;
};

struct Goals {
  /// The goals come first.
  Problem problem;
  /// One for each goal.
  std::vector<GoalOrigin> origins;
};

/// A function becomes a predicate that holds of the arguments and results of
/// the runs that return, with one clause for each path. A property becomes
/// goals from which `false` follows exactly if some run refutes it.
///
/// Certificates refer to these clauses, so they are part of that format.
class Encoder {
public:
  /// The encoder may move parts of the functions into new ones.
  Encoder(Context &context, Program &program);

  /// The goals of `properties`, and the clauses that they reach.
  Goals encodeProperties(ArrayRef<unsigned> properties);
  /// The clauses of every function that holds no assertion.
  Problem encodeFunctions();

private:
  /// A function and a property that it may refute.
  using Failure = std::pair<const Function *, unsigned>;

  void boundPaths(Function &function);
  void outlineJoins(const Function &function, Block &block);
  void findFailures();
  Predicate predicateOf(const Function &function);
  Predicate predicateOf(Failure failure);
  const std::vector<Clause> &clausesOf(Predicate predicate);
  void encodeFailure(Failure failure, Predicate head,
                     std::vector<Clause> &clauses,
                     std::vector<GoalOrigin> *origins);
  Problem complete(std::vector<Clause> clauses, ArrayRef<Predicate> roots);

  Context &context;
  Program &program;
  llvm::DenseMap<const Function *, Predicate> predicates;
  /// Has an entry for each possible failure; null until it is first needed.
  llvm::DenseMap<Failure, Predicate> failurePredicates;
  llvm::DenseMap<Predicate, Failure> failures;
  std::map<Predicate, std::vector<Clause>> definitions;
  llvm::DenseSet<const Function *> withoutPatterns;
};

} // namespace chc::functional

#endif // CHC_PROGRAM_ENCODER_H
