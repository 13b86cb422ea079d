//===- CHCDialect.h - The chc dialect ---------------------------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCDIALECT_H
#define CHC_DIALECT_CHC_IR_CHCDIALECT_H

#include "mlir/IR/Dialect.h"

#include "chc/Dialect/CHC/IR/CHCDialect.h.inc"

#endif // CHC_DIALECT_CHC_IR_CHCDIALECT_H
