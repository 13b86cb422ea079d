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

def ConvertSMTToCHCPass : Pass<"convert-smt-to-chc", "::mlir::ModuleOp"> {
  let summary = "Lift Horn-shaped assertions of the smt dialect to clauses";
  let description = [{
    Replaces the module by the problem that its one `smt.solver` poses, which
    may stand in a function. Each `smt.declare_fun` must give a Boolean, and
    becomes a predicate. Each `smt.assert` must amount to Horn clauses, in any
    of the spellings that the SMT-LIB importer takes. The problem is
    satisfiable exactly if the assertions are.

    The solver may use the `chc.datatype`s of the module. An assertion after
    `smt.check`, and `smt.push`, `smt.pop` and `smt.reset`, are refused.
  }];
  let dependentDialects = ["::chc::CHCDialect"];
}

#endif // CHC_CONVERSION_SMTPASSES_TD
