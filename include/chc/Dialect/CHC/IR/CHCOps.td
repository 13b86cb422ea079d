//===- CHCOps.td - All operations of the chc dialect -------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCOPS_TD
#define CHC_DIALECT_CHC_IR_CHCOPS_TD

include "chc/Dialect/CHC/IR/CHCClauseOps.td"
include "chc/Dialect/CHC/IR/CHCDatatypeOps.td"
include "chc/Dialect/CHC/IR/CHCRecordOps.td"

#endif // CHC_DIALECT_CHC_IR_CHCOPS_TD
