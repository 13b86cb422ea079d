//===- Theory.h - A problem and what is proved about it ---------*- C++ -*-===//

#ifndef CHC_RULES_THEORY_H
#define CHC_RULES_THEORY_H

#include "chc/Rules/Derivation.h"
#include "chc/SMT/Solver.h"
#include "llvm/ADT/DenseSet.h"

#include <memory>

namespace chc {

/// A finished piece of a theory.
struct Proof {
  enum class Kind : uint8_t {
    /// Adds `clauses`, which define fresh predicates, to the program.
    Extension,
    /// Proves `model` of the definitions and of the program, and the claims.
    Lemma,
    /// A lemma that also opens every goal: the problem is satisfiable.
    Conclusion,
    /// Its open clauses are the problem of the next theory.
    Rebase,
    /// The next theory has integers or Booleans for `sorts`.
    Encoding,
  };

  Kind kind;
  std::unique_ptr<Derivation> derivation;
  Model model;
  std::vector<Clause> clauses;
  std::vector<Sort> sorts;
  /// Positions of earlier proofs of the same theory.
  std::vector<unsigned> dependencies;
};

/// A problem, and facts about the least model of its program. A proof relies
/// only on proofs that were finished before it, so none relies on itself.
///
/// Theories form a chain from the imported problem: if one's problem is
/// satisfiable, so is its parent's. Facts do not carry over.
class Theory : public std::enable_shared_from_this<Theory> {
public:
  struct Functionality {
    Mode mode;
    unsigned proof;
  };
  struct Totality {
    Mode mode;
    Term precondition;
    unsigned proof;
  };
  /// `model` holds of the head wherever the body of `definition` does.
  struct Lemma {
    const Clause *definition;
    Term model;
    unsigned proof;
  };

  static std::shared_ptr<Theory> create(Context &context, Solver &solver,
                                        Problem problem);

  Context &context() const { return *ownContext; }
  Solver &solver() const { return *ownSolver; }

  /// `extend` moves what these two refer to.
  const Problem &problem() const { return given; }
  const ClauseIndex &index() const { return *clauseIndex; }
  bool isProgram(Predicate predicate) const {
    return providers.contains(predicate);
  }
  /// The extension that declared `predicate`, if one did.
  std::optional<unsigned> providerOf(Predicate predicate) const {
    return providers.lookup(predicate);
  }
  /// The satisfiable clauses of `predicate`, with their equalities solved.
  ArrayRef<Clause> rulesOf(Predicate predicate);

  ArrayRef<Functionality> functionalityOf(Predicate predicate) const;
  ArrayRef<Totality> totalityOf(Predicate predicate) const;
  const Lemma *lemmaOf(Predicate definition) const;
  /// What is proved of the program's predicates.
  const Model &invariants() const { return proved; }
  /// The constraints of `clause`, and the invariants of its atoms.
  SmallVector<Term> hypotheses(const Clause &clause) const;
  /// With `Effort::Plain` Z3 is not asked: for guesses that often fail.
  enum class Effort : bool { Plain, Full };
  /// If the invariants are needed, their proofs are appended to `uses`.
  bool entails(const Clause &clause, Term formula, Effort effort,
               std::vector<unsigned> *uses = nullptr) const;

  llvm::Error extend(std::vector<Clause> clauses);
  /// Checks descent, that each open clause holds in `model`, and that so does
  /// each clause of a program predicate that `model` interprets. On success it
  /// takes `derivation`; on failure it leaves it as it was.
  llvm::Error establish(std::unique_ptr<Derivation> &derivation, Model model);
  /// Like `establish`, for a derivation that opens every goal.
  llvm::Error conclude(std::unique_ptr<Derivation> &derivation, Model model);
  /// The open clauses of a derivation that opens every goal, with the clauses
  /// of the program that they need, as a problem of their own.
  llvm::Expected<std::shared_ptr<Theory>>
  rebase(std::unique_ptr<Derivation> &derivation);
  /// See `encodeSorts`.
  llvm::Expected<std::shared_ptr<Theory>> encode(ArrayRef<Sort> sorts);

  /// The problem that `rebase` would give.
  Problem derivedProblem(const Derivation &derivation) const;

  const std::deque<Proof> &proofs() const { return finished; }
  /// The proofs that those at `roots` rely on, themselves included, in order.
  std::vector<unsigned> proofsNeededBy(ArrayRef<unsigned> roots) const;
  /// The proof that the problem is satisfiable, once there is one.
  const Proof *conclusion() const { return concluded; }
  /// The theory that this one came from, and how; null for the first.
  Theory *parent() const { return previous.get(); }
  const Proof *transition() const { return entry.get(); }
  /// Whether the problem is satisfiable if the imported one is.
  bool isExact() const { return exact; }

private:
  Theory(Context &context, Solver &solver, Problem problem);
  llvm::Error checkOpensGoals(const Derivation &derivation) const;
  llvm::Error checkFinished(const Derivation &derivation) const;
  llvm::Error checkModel(const Derivation &derivation, const Model &model,
                         std::vector<unsigned> &uses) const;
  bool holds(const Clause &clause, const Model &model,
             std::vector<unsigned> &uses) const;
  bool refutes(const Clause &clause, ArrayRef<Term> formulas, Effort effort,
               std::vector<unsigned> *uses) const;
  Proof makeProof(Proof::Kind kind, std::unique_ptr<Derivation> derivation);
  std::shared_ptr<Theory> successor(Problem problem, Proof proof, bool isExact);

  Context *ownContext;
  Solver *ownSolver;
  Problem given;
  std::optional<ClauseIndex> clauseIndex;
  llvm::DenseMap<Predicate, std::optional<unsigned>> providers;
  llvm::DenseMap<Predicate, std::vector<Clause>> rules;
  llvm::DenseMap<Predicate, SmallVector<Functionality, 1>> functional;
  llvm::DenseMap<Predicate, SmallVector<Totality, 1>> total;
  llvm::DenseMap<Predicate, Lemma> lemmas;
  Model proved;
  /// The proofs behind each entry of `proved`.
  llvm::DenseMap<Predicate, SmallVector<unsigned, 1>> invariantProofs;
  std::deque<Proof> finished;
  const Proof *concluded = nullptr;
  std::shared_ptr<Theory> previous;
  std::unique_ptr<Proof> entry;
  bool exact = true;
};

/// Fails unless each variable of `term` is among `vars`, with its sort.
llvm::Error checkScope(Term term, ArrayRef<Variable> vars);
/// Fails unless `clause` is well sorted.
llvm::Error checkClause(const Clause &clause);

} // namespace chc

#endif // CHC_RULES_THEORY_H
