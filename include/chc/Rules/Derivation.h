//===- Derivation.h - The rules, and the record of their use ----*- C++ -*-===//

#ifndef CHC_RULES_DERIVATION_H
#define CHC_RULES_DERIVATION_H

#include "chc/Rules/Descent.h"
#include "chc/Rules/Step.h"

#include <deque>

namespace chc {

class Theory;

/// Where an atom of a derived clause came from.
struct AtomHistory {
  /// Its relation to the atoms of the clause's definition.
  Arcs arcs;
  /// How many unfoldings led to it. Only strategies read this.
  unsigned depth = 0;
};

struct FoldedAtom {
  Atom atom;
  /// The terms for the definition's variables.
  SmallVector<Term, 8> terms;
  SizeChangeGraph graph;
};

struct DerivedClause {
  /// The body holds the atoms of the program only.
  Clause clause;
  std::vector<AtomHistory> history;
  std::vector<FoldedAtom> folds;
  /// The position of the definition that it comes from; none for a goal.
  std::optional<unsigned> definition;
  /// What has become of the definition's variables.
  SmallVector<Term, 8> origin;
  /// The clause that it replaced, and what that step did to the variables.
  std::optional<ClauseId> parent;
  Substitution solution;
  /// Whether no step has replaced it.
  bool open = true;

  /// The clause with its folded atoms in the body.
  Clause whole() const;
};

struct Definition {
  Clause clause;
  /// Set if the definition stands for one of these claims.
  std::optional<step::Functional> functional;
  std::optional<step::Total> total;
};

/// A sequence of steps over the program of a theory, and the clauses that they
/// made. Each step ends by solving the equalities of its results, joining
/// equal atoms, and removing the results that this shows to be unsatisfiable.
///
/// If the descent check passes, the open clauses derive each true instance of a
/// definition, and derive `false` if an opened goal does.
class Derivation {
public:
  struct Record {
    Step step;
    /// The clause that the step replaced.
    std::optional<ClauseId> operand;
    ClauseIds results;
  };

  explicit Derivation(Theory &theory) : owner(&theory) {}

  /// Gives the new clauses, or says which side condition fails and changes
  /// nothing.
  llvm::Expected<ClauseIds> apply(const Step &step);

  /// Undoes the steps since `mark` gave `position`.
  size_t mark() const { return log.size(); }
  void rollback(size_t position);

  Theory &theory() const { return *owner; }
  /// The reference holds until the clause's step is undone.
  const DerivedClause &operator[](ClauseId id) const { return clauses[id]; }
  size_t numClauses() const { return clauses.size(); }
  ClauseIds openClauses() const;
  const std::deque<Definition> &definitions() const { return defined; }
  const Definition *definitionOf(Predicate predicate) const;
  const std::deque<Record> &records() const { return log; }

  /// The graph that folding `id` with this instance of a definition would have.
  SizeChangeGraph graphOf(ClauseId id, unsigned definition,
                          const Instance &instance) const;
  llvm::Error checkDescent() const;
  /// Whether the open clauses are also satisfiable if the source is.
  bool isExact() const;
  /// The positions of the theory's proofs that the steps rely on.
  ArrayRef<unsigned> dependencies() const { return needed; }

private:
  /// The sizes of the tables before a step.
  struct Undo {
    size_t clauses;
    size_t defined;
    size_t calls;
    size_t needed;
    bool exact = true;
  };

  llvm::Error run(const step::Goal &step);
  llvm::Error run(const step::Define &step);
  llvm::Error run(const step::Functional &step);
  llvm::Error run(const step::Total &step);
  llvm::Error run(const step::Unfold &step);
  llvm::Error run(const step::Split &step);
  llvm::Error run(const step::Cases &step);
  llvm::Error run(const step::Merge &step);
  llvm::Error run(const step::Add &step);
  llvm::Error run(const step::Fold &step);
  llvm::Error run(const step::Use &step);
  llvm::Error run(const step::Drop &step);
  llvm::Error run(const step::Delete &step);
  llvm::Error run(const step::Witness &step);

  void emit(DerivedClause derived);
  void emitWith(DerivedClause derived, Term constraint);
  void open(Definition definition);
  llvm::Error requireProgram(Predicate predicate);
  llvm::Error requireEntailed(ClauseId id, Term formula,
                              const llvm::Twine &complaint);
  llvm::Expected<Term> conditionOf(ClauseId id, const Clause &pattern,
                                   const Instance &instance) const;
  DerivedClause folded(ClauseId id, unsigned definition,
                       const Instance &instance) const;
  void recordRecursion(ClauseId id, unsigned claim, const Atom &call);
  std::optional<unsigned> positionOf(Predicate definition) const;
  bool dropsOnlyFolded(const DerivedClause &before,
                       const DerivedClause &after) const;

  Theory *owner;
  std::deque<DerivedClause> clauses;
  std::deque<Definition> defined;
  /// Of the definitions in `defined` that are no totality claims, by their
  /// heads.
  llvm::DenseMap<Predicate, unsigned> positions;
  /// The recursive uses of totality claims.
  std::vector<SizeChangeGraph> calls;
  std::vector<unsigned> needed;
  std::deque<Record> log;
  std::vector<Undo> undo;
};

} // namespace chc

#endif // CHC_RULES_DERIVATION_H
