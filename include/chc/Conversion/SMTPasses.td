//===- SMTPasses.td - Conversions of the smt dialect -------*- tablegen -*-===//

#ifndef CHC_CONVERSION_SMTPASSES_TD
#define CHC_CONVERSION_SMTPASSES_TD

include "mlir/Pass/PassBase.td"

def ConvertCHCToSMTPass : Pass<"convert-chc-to-smt", "::mlir::ModuleOp"> {
  let summary = "Lower clauses without datatypes to the smt dialect";
  let description = [{
    Replaces the problem by one `smt.solver` that declares a function for each
    predicate, asserts each clause, and checks. It avoids what the stock
    `mlir-translate --export-smtlib` cannot write: negative constants, absolute
    values, and names that need quoting. Definitions, the history and an answer
    are dropped; a `chc.relation` of `"implies"` stays on the module.

    The `smt` dialect has no datatypes, so a problem that uses one is refused.
  }];
  let dependentDialects = ["::chc::CHCDialect", "::mlir::smt::SMTDialect"];
}

#endif // CHC_CONVERSION_SMTPASSES_TD
