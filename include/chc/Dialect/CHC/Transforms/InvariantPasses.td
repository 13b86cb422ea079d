//===- InvariantPasses.td - Passes that find invariants ----*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_INVARIANTPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_INVARIANTPASSES_TD

include "mlir/Pass/PassBase.td"

def InferInvariantsPass : Pass<"chc-infer-invariants", "::mlir::ModuleOp"> {
  let summary = "Find inductive invariants by guess and check";
  let description = [{
    Attaches a formula for each predicate that every clause with a head
    preserves, as the `chc.model` operations of an `unknown` answer. Its reason
    says whether they satisfy the goals too; the verdict, with its certificate,
    is left to `--chc-solve`. A module that has a verdict stays as it is.

    The levels are `affine` (equalities and signs), `bounds` (also constant
    bounds and differences), `guarded` (also those under a condition), `clauses`
    (also the short clauses that the goals need) and `polynomial` (also parity,
    and equalities up to degree 3).
  }];
  let options = [
    Option<"level", "level", "std::string", [{"polynomial"}],
           "affine, bounds, guarded, clauses or polynomial">,
    Option<"shrink", "shrink", "bool", "false",
           "If the goals are satisfied, keep only what they need">,
    Option<"budget", "budget", "unsigned", "2000",
           "The work to allow, in nominal milliseconds">
  ];
  let dependentDialects = ["::chc::CHCDialect"];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_INVARIANTPASSES_TD
