//===- FuncPasses.td - Conversions of functions ------------*- tablegen -*-===//

#ifndef CHC_CONVERSION_FUNCPASSES_TD
#define CHC_CONVERSION_FUNCPASSES_TD

include "mlir/Pass/PassBase.td"

def ConvertFuncToCHCPass : Pass<"convert-func-to-chc", "::mlir::ModuleOp"> {
  let summary = "Turn functions and their assertions into clauses";
  let description = [{
    Replaces the functions by a problem that is satisfiable exactly if no call
    of a public function fails a `cf.assert`. A function becomes a predicate
    over its arguments and results, with one clause for each path; an assertion
    becomes goals. Only what the assertions reach is kept. Without assertions,
    every function is.

    The functions may use the integer operations of `arith`, `scf.if`,
    `scf.for`, `scf.while`, `scf.index_switch`, `func.call`, and the operations
    that build terms in a clause. `smt.assert` ends, without a result, each run
    in which its operand is false. `builtin.unrealized_conversion_cast` converts
    between the integer types and `!smt.bool`, `!smt.bv` or `!smt.int`.
  }];
  let options = [
    Option<"unboundedIntegers", "unbounded-integers", "bool", "false",
           "Read integers wider than i1 as unbounded rather than wrapping">,
    Option<"property", "property", "std::string", "",
           "Convert only the assertion with this message">
  ];
  let dependentDialects = ["::chc::CHCDialect"];
}

#endif // CHC_CONVERSION_FUNCPASSES_TD
