//===- Passes.h - All conversions to and from the chc dialect ---*- C++ -*-===//

#ifndef CHC_CONVERSION_PASSES_H
#define CHC_CONVERSION_PASSES_H

#include "mlir/Pass/Pass.h"

namespace chc {

// These are for code that builds pipelines. The file of a pass includes the
// header of its own group instead: see CHCToSMT.cpp.
#define GEN_PASS_DECL
#include "chc/Conversion/Passes.h.inc"

/// Defines `registerCHCConversionPasses`.
#define GEN_PASS_REGISTRATION
#include "chc/Conversion/Passes.h.inc"

} // namespace chc

#endif // CHC_CONVERSION_PASSES_H
