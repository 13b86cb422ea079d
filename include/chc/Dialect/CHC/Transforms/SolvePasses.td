//===- SolvePasses.td - The pass that decides a problem ----*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_SOLVEPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_SOLVEPASSES_TD

include "mlir/Pass/PassBase.td"

def SolvePass : Pass<"chc-solve", "::mlir::ModuleOp"> {
  let summary = "Decide the problem, and attach the checked answer";
  let description = [{
    Runs the portfolio of `chc-solve`, and adds a `chc.answer`. A verdict comes
    with its certificate, which has been checked. `sat` also holds a model of
    the module's own clauses if the proof has one, as it does for clauses over
    basic sorts.

    If the module has a history, the verdict and the certificate are about its
    source. Proofs go on from the derived clauses, and `unsat` needs a
    derivation of `false` from the source.
  }];
  let dependentDialects = ["::chc::CHCDialect"];
  let options = [
    Option<"timeout", "timeout", "double", "60",
           "Seconds until the answer is unknown, or 0 for no limit">,
    Option<"threads", "threads", "unsigned", "0",
           "Strategies that run at once, or 0 for one on each core">,
    Option<"memory", "memory", "unsigned", "900",
           "Megabytes for all processes together, or 0 for no limit">,
    Option<"only", "only", "std::string", "",
           "Run one side alone: prove or refute">,
    Option<"samples", "samples", "bool", "true",
           "Let strategies run the clauses on test data">,
    Option<"solver", "solver", "std::string", "",
           "The command of a Horn solver to use in place of Spacer">
  ];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_SOLVEPASSES_TD
