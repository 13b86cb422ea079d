//===- Evaluator.h - Runs clauses as a program ------------------*- C++ -*-===//

#ifndef CHC_ANALYSIS_EVALUATOR_H
#define CHC_ANALYSIS_EVALUATOR_H

#include "chc/Analysis/Plan.h"
#include "chc/Analysis/TestData.h"
#include "chc/Logic/Substitution.h"
#include "chc/Rules/Refutation.h"

#include <memory>

namespace chc {

/// Computes true ground atoms from their inputs, and remembers them. What the
/// inputs leave open is guessed, and long runs are cut short, so it may miss
/// answers; but each that it gives is true.
class Evaluator {
public:
  struct Options {
    /// Whether answers keep their derivations, for `explain`.
    bool keepDerivations = false;
    /// The most calls that one run may make, and how deep they may nest.
    unsigned fuel = 2000;
    unsigned depth = 150;
  };

  struct Answer {
    ArrayRef<Term> args;
    /// With `keepDerivations`: the clause's position in the problem, the values
    /// of its plan's variables, and the answer for each of its atoms.
    unsigned clause;
    ArrayRef<Term> values;
    ArrayRef<const Answer *> premises;
  };

  /// A clause that is ready to run.
  struct Query {
    Plan plan;
    /// What solving its equalities did to the variables.
    Substitution solution;
    unsigned position = 0;
    size_t numVars = 0;
  };

  /// Chooses a mode for each predicate.
  Evaluator(Context &context, const Problem &problem, Options options);
  ~Evaluator();
  /// Takes in the predicates that `problem` has gained.
  void update(const Problem &problem);

  Context &context() const { return ownContext; }
  TestData &data() { return testData; }
  Options options;

  /// The mode in which `predicate` runs best. It proves nothing.
  Mode modeOf(Predicate predicate) const;
  /// Whether that mode needs no guesses.
  bool isDirected(Predicate predicate) const;

  /// Makes calls of `predicate` stop at their first answer.
  void assumeFunctional(Predicate predicate);

  /// At most a few of the true atoms with these inputs.
  ArrayRef<Answer> call(Predicate predicate, ArrayRef<Term> inputs);

  /// Prepares the body of `clause`; none if it is plainly unsatisfiable.
  std::optional<Query> prepare(const Clause &clause);
  /// Tries `trials` times to make the body true with random inputs. Passes each
  /// success, as a value for each variable of the clause, to `found`, and stops
  /// and returns true when that does.
  bool sample(const Query &query, unsigned trials,
              llvm::function_ref<bool(ArrayRef<Term>)> found);
  /// Whether `trials` tries find a way to make the body of `clause` true.
  /// Half of them are on tiny values, and costly ones count for several.
  bool canSatisfy(const Clause &clause, unsigned trials);
  /// Whether one of `trials` tries of the body runs out of fuel, or has a call
  /// that needs its own answers.
  bool runsAway(const Clause &clause, unsigned trials);
  /// Within `found`: the derivation of the present success, if the query was
  /// prepared from the problem's clause at `position`.
  Refutation explain(const Query &query, unsigned position);

  /// Frees the answers.
  void forget();
  size_t memory() const { return allocator.getBytesAllocated(); }

private:
  friend class ModeChooser;
  struct Procedure;
  struct Frame;

  Procedure &procedureOf(Predicate predicate) const;
  /// The solved clauses of `predicate`.
  ArrayRef<Query> rulesOf(Predicate predicate) const;
  /// Plans the clauses for `mode`, and gives their guesswork.
  unsigned setMode(Predicate predicate, Mode mode, ModeOracle oracle);
  ArrayRef<Answer> solve(Procedure &procedure, ArrayRef<Term> inputs);
  bool run(Frame &frame, unsigned next);
  bool runCall(Frame &frame, unsigned next);
  bool runGuess(Frame &frame, unsigned next);
  Term guessWithin(const Instruction &guess, ArrayRef<Term> values);
  std::vector<Term> valuesOf(const Query &query, ArrayRef<Term> values);

  Context &ownContext;
  TestData testData;
  llvm::DenseMap<Predicate, std::unique_ptr<Procedure>> procedures;
  llvm::BumpPtrAllocator allocator;
  const Frame *success = nullptr;
  unsigned fuelLeft = 0;
  unsigned nesting = 0;
  /// How often a call has needed its own answers.
  unsigned cycles = 0;
};

} // namespace chc

#endif // CHC_ANALYSIS_EVALUATOR_H
