//===- Source.h - The problem that verdicts are about -----------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_SOURCE_H
#define CHC_DIALECT_CHC_IR_SOURCE_H

#include "chc/Dialect/CHC/IR/Bridge.h"

namespace chc {

/// The problem as it was before any transformation.
inline const Problem &sourceOf(const ModuleContents &contents) {
  return contents.history ? contents.history->source : contents.problem;
}

/// Whether the clauses are weakened and the history is gone, so that nothing in
/// the module can show the source to be unsatisfiable.
inline bool hasLostSource(const ModuleContents &contents) {
  return !contents.history &&
         contents.relation == ModuleContents::Relation::Implies;
}

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_SOURCE_H
