//===- CHCEnums.h - Enumerations of the chc dialect -------------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCENUMS_H
#define CHC_DIALECT_CHC_IR_CHCENUMS_H

#include "mlir/IR/BuiltinAttributes.h"

#include "chc/Dialect/CHC/IR/CHCEnums.h.inc"

#endif // CHC_DIALECT_CHC_IR_CHCENUMS_H
