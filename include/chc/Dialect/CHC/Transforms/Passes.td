//===- Passes.td - All passes on the chc dialect -----------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_PASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_PASSES_TD

// A file named *Passes.td in this folder is a group, with a header of its own.
include "chc/Dialect/CHC/Transforms/ExportPasses.td"
include "chc/Dialect/CHC/Transforms/RefutePasses.td"
include "chc/Dialect/CHC/Transforms/RulePasses.td"
include "chc/Dialect/CHC/Transforms/StrategyPasses.td"
include "chc/Dialect/CHC/Transforms/SolvePasses.td"
include "chc/Dialect/CHC/Transforms/InvariantPasses.td"

#endif // CHC_DIALECT_CHC_TRANSFORMS_PASSES_TD
