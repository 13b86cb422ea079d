//===- Campaign.h - The strategies at work on one problem -------*- C++ -*-===//

#ifndef CHC_LIB_STRATEGY_CAMPAIGN_H
#define CHC_LIB_STRATEGY_CAMPAIGN_H

#include "chc/Analysis/Invariants.h"
#include "chc/Strategy/Catamorphisms.h"
#include "chc/Strategy/Elimination.h"
#include "chc/Strategy/LemmaDiscovery.h"
#include "chc/Strategy/Normalize.h"
#include "chc/Strategy/Prover.h"

#include <set>

namespace chc {

/// The strategies at work on one form of the problem.
class Campaign {
public:
  Campaign(TheoryPtr theory, const ProverOptions &options)
      : options(options), program(std::move(theory), options.useSamples),
        theory(program.theory()), induction(program), catamorphisms(program) {}

  const TheoryPtr &result() const { return program.sharedTheory(); }
  bool testsRefute(unsigned trials);
  /// Gives each strategy that is due a share of `milliseconds`.
  bool playRound(unsigned round, double milliseconds, const Budget &budget);
  /// One on the result of `chc::splitComparisons`; or null.
  std::unique_ptr<Campaign> splitComparisons(const Budget &budget);
  /// One for induction alone that starts afresh, and knows guarded invariants,
  /// such as the exact size of a prefix. Null if this one has them.
  std::unique_ptr<Campaign> restartWithGuards(const Budget &budget);
  bool isOver() const {
    return !tasks.empty() &&
           llvm::all_of(tasks, [](const Task &task) { return task.isOver; });
  }

private:
  enum class Turn : uint8_t { Won, More, Over };
  /// Which of the problem's catamorphisms an abstraction has.
  enum class OwnFolds : uint8_t { OfGoals, All, Linked };
  /// Takes the only goal, or else one with a head, under which it becomes a
  /// lemma.
  using GoalProver = llvm::function_ref<Turn(const Clause &, const Budget &)>;
  struct Task {
    StringRef name;
    unsigned firstRound;
    double share;
    std::function<Turn(unsigned, const Budget &)> run;
    bool isOver = false;
  };

  void traceFacts();
  void plan();
  bool speaksOf(const Clause &goal, Sort result);
  void planAbstraction();
  bool concludeDirectly(const Model &model);
  Turn summarize(InvariantLevel level, const Budget &budget);
  Turn induce(unsigned round, const Budget &budget);
  Turn solveDirectly(unsigned round, const Budget &budget);
  Turn solveDerived(llvm::Expected<std::unique_ptr<Derivation>> derivation,
                    unsigned round, const Budget &budget,
                    Predicate claim = nullptr);
  Turn proveEachGoal(GoalProver prover, const Budget &budget);
  Turn eliminate(const Clause &goal, const EliminationOptions &choices,
                 unsigned round, const Budget &budget);
  Turn abstract(const Clause &goal, OwnFolds own, ArrayRef<Template> templates,
                unsigned round, const Budget &budget);

  ProverOptions options;
  Program program;
  Theory &theory;
  InductionProver induction;
  Catamorphisms catamorphisms;
  std::optional<LemmaDiscovery> discovery;
  /// Invariants up to this level are established.
  InvariantLevel keptLevel = InvariantLevel::Bounds;
  std::vector<Task> tasks;
  /// The goals, and their folds, whose abstraction was too weak.
  std::set<std::pair<std::string, std::vector<Predicate>>> tried;
};

} // namespace chc

#endif // CHC_LIB_STRATEGY_CAMPAIGN_H
