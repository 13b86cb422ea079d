//===- CHCDialect.td - The chc dialect ---------------------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCDIALECT_TD
#define CHC_DIALECT_CHC_IR_CHCDIALECT_TD

include "mlir/Dialect/SMT/IR/SMTTypes.td"
include "mlir/IR/OpBase.td"

def CHCDialect : Dialect {
  let name = "chc";
  let summary = "constrained Horn clauses over algebraic data types";
  let description = [{
    A module of this dialect is a *problem*: datatypes, predicates, and clauses
    over them. It is satisfiable if `false` cannot be derived from its clauses.
    Integers, Booleans, bit-vectors, arrays and their operations come from the
    `smt` dialect. A value of the datatype `@list` has the type
    `!smt.sort<"list">`, which is printed as the alias `!list`.

    The module attribute `chc.relation` says how a transformed problem relates
    to its source: `"equisatisfiable"`, or `"implies"` if its satisfiability
    only implies the source's. Without it, a module that has a `chc.history`
    only implies its source, and any other is its own source.
  }];
  let cppNamespace = "::chc";
  let dependentDialects = ["::mlir::smt::SMTDialect"];
  let hasCanonicalizer = 1;
  let hasConstantMaterializer = 1;
  let hasOperationAttrVerify = 1;

  let extraClassDeclaration = [{
    /// The version of the text and of the bytecode that this build writes, and
    /// the newest that it reads.
    static constexpr unsigned version = 1;

    static constexpr ::llvm::StringLiteral relationName = "chc.relation";
    static constexpr ::llvm::StringLiteral equisatisfiable = "equisatisfiable";
    static constexpr ::llvm::StringLiteral implies = "implies";
  }];
}

class CHCOp<string mnemonic, list<Trait> traits = []>
    : Op<CHCDialect, mnemonic, traits>;

def CHCValue : Type<CPred<"::mlir::smt::isAnyNonFuncSMTValueType($_self)">,
                    "an smt value type">;

// Where the parts of a problem stand.
defvar InProblem = ParentOneOf<["::mlir::ModuleOp", "::chc::HistoryOp"]>;

#endif // CHC_DIALECT_CHC_IR_CHCDIALECT_TD
