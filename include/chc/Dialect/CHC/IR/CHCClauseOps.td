//===- CHCClauseOps.td - Predicates and clauses ------------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCCLAUSEOPS_TD
#define CHC_DIALECT_CHC_IR_CHCCLAUSEOPS_TD

include "chc/Dialect/CHC/IR/CHCDialect.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"

def PredicateOp : CHCOp<"predicate", [
  InProblem, Symbol, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let summary = "declares a predicate";
  let description = [{
    `mode` is what the user claims about inputs and outputs: a hint, never a
    fact. `proved` records a mode in which the predicate was shown to be
    `functional` (at most one output for each input), `total` (at least one),
    or both. Text can be edited, so no verdict rests on this record. Only the
    first 64 arguments can be outputs.

    `as` and `auxiliary` are as for `chc.datatype`.

    ```mlir
    chc.predicate @length(!list, !smt.int) mode(in, out)
    chc.predicate @min(!list, !smt.int) proved(in, out) functional
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
                       OptionalAttr<StrAttr>:$userName, UnitAttr:$auxiliary,
                       TypeArrayAttr:$argumentTypes,
                       OptionalAttr<DenseBoolArrayAttr>:$mode,
                       OptionalAttr<DenseBoolArrayAttr>:$provedMode,
                       UnitAttr:$functional, UnitAttr:$total);
  let assemblyFormat = [{
    (`auxiliary` $auxiliary^)? $sym_name `` custom<Signature>($argumentTypes)
    (`as` $userName^)? (`mode` `` custom<Mode>($mode)^)?
    (`proved` `` custom<Mode>($provedMode)^)? (`functional` $functional^)?
    (`total` $total^)? attr-dict
  }];
  let hasVerifier = 1;
}

// An op whose region has variables, with the user's names, as its arguments.
class BinderOp<string mnemonic, list<Trait> traits> : CHCOp<mnemonic, traits # [
  IsolatedFromAbove, SingleBlock,
  DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>,
  DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let regions = (region SizedRegion<1>:$bodyRegion);
  let hasRegionVerifier = 1;
}

def ClauseOp : BinderOp<"clause", [InProblem]> {
  let summary = "a constrained Horn clause";
  let description = [{
    For all values of the variables: if every `chc.constraint` and `chc.atom`
    of the body holds, so does the `chc.head`. The other operations of the body
    build terms: those of this dialect, and the quantifier-free ones of `smt`.

    A variable has the name of its SSA value, unless that is a number or `arg`
    and a number, or `as` gives another.

    ```mlir
    // length([X|Xs], N + 1) :- length(Xs, N).
    chc.clause(%X: !smt.int, %Xs: !list, %N: !smt.int as "n'") {
      chc.atom @length(%Xs, %N) : !list, !smt.int
      %0 = chc.construct @list::@cons(%X, %Xs) : !smt.int, !list
      %c1 = smt.int.constant 1
      %1 = smt.int.add %N, %c1
      chc.head @length(%0, %1) : !list, !smt.int
    }
    ```
  }];
  let arguments = (ins StrArrayAttr:$variableNames);
  let assemblyFormat = [{
    `` custom<Binder>($variableNames, $bodyRegion) attr-dict
  }];
}

def DefinitionOp : BinderOp<"definition", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "what a predicate that a transformation introduced stands for";
  let description = [{
    It has the form of a clause whose head is the defined predicate. It is not
    a clause of the problem: it is what folding matches against, and it gives
    the predicate its meaning in an explanation.

    ```mlir
    chc.definition @new1(%Xs: !list, %N: !smt.int) {
      chc.atom @length(%Xs, %N) : !list, !smt.int
      chc.head @new1(%N) : !smt.int
    }
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$predicate,
                       StrArrayAttr:$variableNames);
  let assemblyFormat = [{
    $predicate `` custom<Binder>($variableNames, $bodyRegion) attr-dict
  }];
}

defvar InClause = ParentOneOf<["::chc::ClauseOp", "::chc::DefinitionOp"]>;

def AtomOp : CHCOp<"atom", [
  InClause, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let summary = "an atom of a clause's body";
  let description = [{
    It has no result, so an atom cannot be negated or put under a disjunction:
    every clause that can be written is a Horn clause.

    ```mlir
    chc.atom @length(%xs, %n) : !list, !smt.int
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$predicate, Variadic<CHCValue>:$args);
  let assemblyFormat = [{
    $predicate `` custom<Arguments>($args, type($args)) attr-dict
  }];
}

def ConstraintOp : CHCOp<"constraint", [InClause]> {
  let summary = "a constraint of a clause's body";
  let description = [{
    ```mlir
    %0 = smt.int.cmp le %x, %y
    chc.constraint %0
    ```
  }];
  let arguments = (ins BoolType:$condition);
  let assemblyFormat = "$condition attr-dict";
}

def HeadOp : CHCOp<"head", [
  InClause, Terminator, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let summary = "the conclusion of a clause";
  let description = [{
    A clause whose head is `false` is a *goal*.

    ```mlir
    chc.head @length(%xs, %n) : !list, !smt.int
    chc.head false
    ```
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$predicate,
                       Variadic<CHCValue>:$args);
  let assemblyFormat = [{
    ($predicate^) : (`false`)? `` custom<Arguments>($args, type($args))
    attr-dict
  }];
  let hasVerifier = 1;
}

#endif // CHC_DIALECT_CHC_IR_CHCCLAUSEOPS_TD
