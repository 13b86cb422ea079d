//===- chc-opt.cpp - Runs passes on a module ------------------------------===//

#include "chc/Conversion/Passes.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Tools/Startup.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/SMT/IR/SMTDialect.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "mlir/Transforms/Passes.h"

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  registry.insert<chc::CHCDialect, mlir::arith::ArithDialect,
                  mlir::cf::ControlFlowDialect, mlir::func::FuncDialect,
                  mlir::scf::SCFDialect, mlir::smt::SMTDialect>();
  chc::registerCHCConversionPasses();
  mlir::registerCanonicalizer();
  mlir::registerCSE();
  return chc::runOnLargeStack([&] {
    return mlir::asMainReturnCode(
        mlir::MlirOptMain(argc, argv, "chc-opt", registry));
  });
}
