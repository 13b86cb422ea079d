//===- CHCRecordOps.td - Version, history and answer -------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCRECORDOPS_TD
#define CHC_DIALECT_CHC_IR_CHCRECORDOPS_TD

include "chc/Dialect/CHC/IR/CHCClauseOps.td"
include "mlir/IR/EnumAttr.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def VersionOp : CHCOp<"version", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "the version of the dialect in which a module is written";
  let description = [{
    It comes first in a module, so that a newer version is refused before the
    parser meets syntax that it does not know. Without it, a module is read as
    version 1.

    ```mlir
    chc.version 1
    ```
  }];
  let arguments = (ins I32Attr:$number);
  let assemblyFormat = "custom<Version>($number) attr-dict";
  let hasVerifier = 1;
}

def HistoryOp : CHCOp<"history", [
  HasParent<"::mlir::ModuleOp">, IsolatedFromAbove, NoRegionArguments,
  NoTerminator, SingleBlock, SymbolTable
]> {
  let summary = "the source problem, and the steps that led from it";
  let description = [{
    The body is the problem as it was before the first transformation, with
    symbols of its own. The derivation is text, one line a string. A pass
    replays it on the source rather than trust it.

    ```mlir
    chc.history {
      chc.predicate @p()
      chc.clause() {
        chc.atom @p
        chc.head false
      }
    } derivation []
    ```
  }];
  let arguments = (ins StrArrayAttr:$derivation);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $bodyRegion `derivation` custom<Lines>($derivation) attr-dict
  }];
  let hasVerifier = 1;
}

def AnswerKind : I32EnumAttr<"AnswerKind", "a verdict", [
  I32EnumAttrCase<"Sat", 0, "sat">,
  I32EnumAttrCase<"Unsat", 1, "unsat">,
  I32EnumAttrCase<"Unknown", 2, "unknown">
]> {
  let cppNamespace = "::chc";
}

def AnswerOp : CHCOp<"answer", [
  HasParent<"::mlir::ModuleOp">, IsolatedFromAbove, NoRegionArguments,
  NoTerminator
]> {
  let summary = "the verdict on the problem, with its evidence";
  let description = [{
    `sat` may hold a model, as `chc.model` operations. `unknown` may give a
    reason, and hold invariants. The certificate is text, one line a string.

    ```mlir
    chc.answer unknown reason "timeout"
    ```
  }];
  let arguments = (ins AnswerKind:$verdict, OptionalAttr<StrAttr>:$reason,
                       OptionalAttr<StrArrayAttr>:$certificate);
  let regions = (region MaxSizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $verdict (`reason` $reason^)? attr-dict-with-keyword ($bodyRegion^)?
    (`certificate` custom<Lines>($certificate)^)?
  }];
  let hasRegionVerifier = 1;
}

def ModelOp : BinderOp<"model", [HasParent<"::chc::AnswerOp">]> {
  let summary = "interprets a predicate by a formula";
  let description = [{
    The variables are the predicate's arguments. A predicate that has no
    `chc.model` is true everywhere.

    ```mlir
    chc.answer sat {
      chc.model @length(%xs: !list, %n: !smt.int) {
        %c0 = smt.int.constant 0
        %0 = smt.int.cmp ge %n, %c0
        chc.yield %0
      }
    }
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$predicate,
                       StrArrayAttr:$variableNames);
  let assemblyFormat = [{
    $predicate `` custom<Binder>($variableNames, $bodyRegion) attr-dict
  }];
}

def YieldOp : CHCOp<"yield", [HasParent<"::chc::ModelOp">, Pure, Terminator]> {
  let summary = "the formula of a model";
  let description = [{
    ```mlir
    chc.yield %formula
    ```
  }];
  let arguments = (ins BoolType:$formula);
  let assemblyFormat = "$formula attr-dict";
}

#endif // CHC_DIALECT_CHC_IR_CHCRECORDOPS_TD
