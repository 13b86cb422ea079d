//===- RefutePasses.td - Passes that refute ----------------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_REFUTEPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_REFUTEPASSES_TD

include "mlir/Pass/PassBase.td"

def RefutePass : Pass<"chc-refute", "::mlir::ModuleOp"> {
  let summary = "Search for a ground derivation of false";
  let description = [{
    Attaches `chc.answer unsat` with a checked certificate if it finds one.
    Otherwise it attaches `chc.answer unknown`, unless the module has an answer
    already. If the module has a history, the search is in its source: a
    derivation from transformed clauses would prove nothing.
  }];
  let options = [
    Option<"budget", "budget", "unsigned", "2000",
           "The allowance of work, in nominal milliseconds">,
    Option<"samples", "samples", "bool", "true",
           "Whether to test on random inputs too">
  ];
  let dependentDialects = ["::chc::CHCDialect"];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_REFUTEPASSES_TD
