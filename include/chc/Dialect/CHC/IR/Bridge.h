//===- Bridge.h - Between a module and a Logic problem ----------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_BRIDGE_H
#define CHC_DIALECT_CHC_IR_BRIDGE_H

#include "chc/Dialect/CHC/IR/CHCEnums.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Logic/Clause.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

#include <string>

namespace chc {

/// All that a module says. Writing it and reading it back gives the same names,
/// locations and terms, and the same order of datatypes, predicates, clauses,
/// variables, atoms and constraints.
struct ModuleContents {
  enum class Relation : uint8_t {
    Equisatisfiable,
    /// The source is satisfiable if the problem is, but not conversely.
    Implies
  };

  /// Text can be edited, so a verdict must not rest on this record.
  struct ProvedMode {
    Mode mode;
    bool functional = false;
    bool total = false;
  };

  struct History {
    /// When read, it shares no datatype and no predicate with `problem`.
    Problem source;
    /// One line each.
    std::vector<std::string> derivation;
  };

  struct Answer {
    AnswerKind verdict = AnswerKind::Unknown;
    /// Only of `Unknown`.
    std::string reason;
    /// Of `Sat`; or of `Unknown`, where it need not satisfy the goals.
    Model model;
    /// One line each.
    std::vector<std::string> certificate;
  };

  Problem problem;
  /// `new(xs) :- c, atoms`. These and the model may mention predicates and
  /// datatypes that `problem` does not list, and it still will not when read.
  std::vector<Clause> definitions;
  llvm::DenseMap<Predicate, ProvedMode> provedModes;
  /// Of `problem` to its source.
  Relation relation = Relation::Equisatisfiable;
  std::optional<History> history;
  std::optional<Answer> answer;
};

/// Reads a verified module. Emits an error and fails if it holds anything but a
/// problem, such as functions that have not been converted.
llvm::FailureOr<ModuleContents> readModule(Context &context,
                                           mlir::ModuleOp module);

/// Replaces the operations of `module`; its other attributes stay. A pass that
/// calls this must list `CHCDialect` among its dependent dialects.
void writeModule(const ModuleContents &contents, mlir::ModuleOp module);

/// A new module that holds just `problem`.
mlir::OwningOpRef<mlir::ModuleOp> createModule(Problem problem,
                                               mlir::Location location);

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_BRIDGE_H
