//===- Program.h - A theory read as a functional program --------*- C++ -*-===//

#ifndef CHC_STRATEGY_PROGRAM_H
#define CHC_STRATEGY_PROGRAM_H

#include "chc/Analysis/Evaluator.h"
#include "chc/Analysis/Invariants.h"
#include "chc/Analysis/Tactics.h"

#include <map>

namespace chc {

/// What unfolding an atom would do.
struct Unfolding {
  enum class Kind : uint8_t {
    /// At most one clause applies.
    Determinate,
    /// A constructor is there to be taken apart, and conditions pick the
    /// clause.
    Guarded,
    /// There is a constructor, but a variable must be split as well.
    Partial,
    /// It waits for variables.
    Blocked,
  };

  Kind kind;
  /// The variables of the inputs that the clauses tell apart.
  SmallVector<Term, 2> splits;
};

/// What the strategies know of a theory's predicates: how they run, and which
/// are proved functional and total.
class Program {
public:
  Program(std::shared_ptr<Theory> theory, bool useSamples);

  /// Tries to prove `roots` and their callees functional and total, where that
  /// is not yet done. New invariants may let a proof succeed.
  void analyze(ArrayRef<Predicate> roots, const Budget &budget);
  void analyze(const Budget &budget) {
    analyze(owner->problem().predicates, budget);
  }

  /// The clauses that no extension added.
  Problem ownProblem() const;
  /// Invariants of those, which are not yet established.
  Invariants findInvariants(InvariantLevel level, const Budget &budget);

  const std::shared_ptr<Theory> &sharedTheory() const { return owner; }
  Theory &theory() const { return *owner; }
  Context &context() const { return owner->context(); }
  Evaluator &evaluator() { return runner; }
  bool usesSamples() const { return useSamples; }

  Mode modeOf(Predicate predicate) const { return runner.modeOf(predicate); }
  SmallVector<Term, 4> inputs(const Atom &atom) const {
    return inputsOf(atom, modeOf(atom.predicate));
  }
  SmallVector<Term, 4> outputs(const Atom &atom) const {
    return outputsOf(atom, modeOf(atom.predicate));
  }
  bool isFunctional(Predicate predicate) const {
    return !owner->functionalityOf(predicate).empty();
  }
  /// Whether it is total, perhaps under a precondition.
  bool isTotal(Predicate predicate) const {
    return !owner->totalityOf(predicate).empty();
  }

  /// Whether tests find the body of `clause` true. Never so without samples.
  bool testsSatisfy(const Clause &clause, unsigned trials);

  /// The atoms of `clause`, each after those that compute its inputs.
  SmallVector<unsigned> dataflowOrder(const Clause &clause) const;

  /// With `inContext`, the clause's constraints may rule out clauses too.
  Unfolding inspect(const Clause &clause, const Atom &atom, bool inContext);

  /// Merges, and unfolds determinate atoms, until neither applies, and deletes
  /// the clause if it is plainly unsatisfiable.
  Survivor reduce(Derivation &derivation, ClauseId id);

  /// Gives a clause the conclusions of the proved lemmas whose atoms it has.
  /// Whoever proves lemmas about the program sets this.
  std::function<Survivor(Derivation &, ClauseId)> useLemmas;

private:
  /// One clause that may apply to an atom, over the atom's own variables.
  struct Case {
    /// What it needs of the inputs.
    Term guard;
    /// Those among the inputs that it gives a constructor, or tests.
    SmallVector<unsigned, 2> splits;
    /// Whether it gives one of them a constructor with new variables.
    bool grows = false;
    /// Whether it has no atoms, and asks nothing of their datatypes.
    bool isFact = false;
  };
  struct Cases {
    SmallVector<Case, 2> cases;
    bool consumesConstructor = false;
  };

  const Cases &casesOf(const Atom &generic, unsigned numVars);
  std::optional<Case> caseOf(const Atom &generic, unsigned numVars,
                             const Clause &rule);
  std::optional<Survivor> unfoldDeterminate(Derivation &derivation, ClauseId id,
                                            bool inContext);

  std::shared_ptr<Theory> owner;
  Evaluator runner;
  bool useSamples;

  std::map<std::pair<Predicate, SmallVector<Term, 4>>, Cases> knownCases;
};

} // namespace chc

#endif // CHC_STRATEGY_PROGRAM_H
