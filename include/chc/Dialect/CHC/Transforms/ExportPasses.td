//===- ExportPasses.td - Passes that export ----------------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_EXPORTPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_EXPORTPASSES_TD

include "mlir/Pass/PassBase.td"

def EmitSmtLibPass : Pass<"chc-emit-smtlib", "::mlir::ModuleOp"> {
  let summary = "Write the problem in SMT-LIB";
  let description = [{
    Writes what `chc-translate --export-smtlib` would, at any point of a
    pipeline, and leaves the module as it is. The module is still printed
    afterwards, so add `-o /dev/null` to get the SMT-LIB alone.
  }];
  let options = [
    Option<"file", "file", "std::string", [{"-"}],
           "The file to write, or - for standard output">
  ];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_EXPORTPASSES_TD
