//===- Passes.h - All passes on the chc dialect -----------------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_PASSES_H
#define CHC_DIALECT_CHC_TRANSFORMS_PASSES_H

#include "mlir/Pass/Pass.h"

namespace chc {

// These are for code that builds pipelines. The file of a pass includes the
// header of its own group instead: see EmitSmtLib.cpp.
#define GEN_PASS_DECL
#include "chc/Dialect/CHC/Transforms/Passes.h.inc"

/// Defines `registerCHCTransformsPasses`.
#define GEN_PASS_REGISTRATION
#include "chc/Dialect/CHC/Transforms/Passes.h.inc"

} // namespace chc

#endif // CHC_DIALECT_CHC_TRANSFORMS_PASSES_H
