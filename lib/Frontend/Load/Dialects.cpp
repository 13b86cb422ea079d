//===- Dialects.cpp - The dialects that an input may use ------------------===//

#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Frontend/Load/Load.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/SMT/IR/SMTDialect.h"

void chc::registerInputDialects(mlir::DialectRegistry &registry) {
  registry.insert<CHCDialect, mlir::arith::ArithDialect,
                  mlir::cf::ControlFlowDialect, mlir::func::FuncDialect,
                  mlir::scf::SCFDialect, mlir::smt::SMTDialect>();
}
