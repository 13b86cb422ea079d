//===- CHCDatatypeOps.td - Datatypes and their values ------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_IR_CHCDATATYPEOPS_TD
#define CHC_DIALECT_CHC_IR_CHCDATATYPEOPS_TD

include "chc/Dialect/CHC/IR/CHCDialect.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def DatatypeOp : CHCOp<"datatype", [
  InProblem, IsolatedFromAbove, NoRegionArguments, NoTerminator, SingleBlock,
  Symbol, SymbolTable, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let summary = "declares an algebraic data type";
  let description = [{
    The body lists the constructors. Datatypes may refer to each other in any
    order. Each must have a finite value, and none may hold itself in an array.
    Each instance of a parametric datatype is a datatype of its own.

    `as` gives the user's name where it is not the symbol's, because symbols
    must be unique and the user's names need not be. An `auxiliary` datatype is
    not part of the problem: only definitions, models and other auxiliary
    declarations may mention it.

    ```mlir
    chc.datatype @list {
      chc.constructor @nil
      chc.constructor @cons(head: !smt.int, tail: !smt.sort<"list">)
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
                       OptionalAttr<StrAttr>:$userName, UnitAttr:$auxiliary);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    (`auxiliary` $auxiliary^)? $sym_name (`as` $userName^)?
    attr-dict-with-keyword $bodyRegion
  }];
  let hasVerifier = 1;
}

def ConstructorOp : CHCOp<"constructor", [
  HasParent<"::chc::DatatypeOp">, Symbol
]> {
  let summary = "declares a constructor of a datatype";
  let description = [{
    Operations refer to fields by position, so the fields' names are optional
    and need not be unique.

    ```mlir
    chc.constructor @node(left: !tree, !smt.int, right: !tree)
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
                       OptionalAttr<StrAttr>:$userName,
                       StrArrayAttr:$fieldNames, TypeArrayAttr:$fieldTypes);
  let assemblyFormat = [{
    $sym_name `` custom<Fields>($fieldNames, $fieldTypes) (`as` $userName^)?
    attr-dict
  }];
  let hasVerifier = 1;
}

class ConstructorUser<string mnemonic> : CHCOp<mnemonic, [
  Pure, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]>;

def ConstructOp : ConstructorUser<"construct"> {
  let summary = "applies a constructor";
  let description = [{
    Like `chc.select`, `chc.test` and `chc.size`, this may stand anywhere in
    the module that declares the datatype, such as in a `func.func`.

    ```mlir
    %nil = chc.construct @list::@nil
    %one = chc.construct @list::@cons(%x, %nil) : !smt.int, !list
    ```
  }];
  let arguments = (ins SymbolRefAttr:$constructor, Variadic<CHCValue>:$fields);
  let results = (outs SortType:$result);
  let assemblyFormat = [{
    custom<Constructor>($constructor, type($result)) ``
    custom<Arguments>($fields, type($fields)) attr-dict
  }];
}

def SelectOp : ConstructorUser<"select"> {
  let summary = "reads a field of a constructor";
  let description = [{
    If another constructor built the value, the result is unspecified, as in
    SMT-LIB: it is some function of the value. That is why the operation is
    pure.

    ```mlir
    %head = chc.select @list::@cons[0] %xs : !smt.int
    ```
  }];
  let arguments = (ins SymbolRefAttr:$constructor, I32Attr:$field,
                       SortType:$input);
  let results = (outs CHCValue:$result);
  let assemblyFormat = [{
    custom<Constructor>($constructor, type($input)) `` `[` $field `]` $input
    attr-dict `:` type($result)
  }];
  let hasFolder = 1;
}

def TestOp : ConstructorUser<"test"> {
  let summary = "whether a constructor built a value";
  let description = [{
    ```mlir
    %empty = chc.test @list::@nil %xs
    ```
  }];
  let arguments = (ins SymbolRefAttr:$constructor, SortType:$input);
  let results = (outs BoolType:$result);
  let assemblyFormat = [{
    custom<Constructor>($constructor, type($input)) $input attr-dict
  }];
  let hasFolder = 1;
}

def SizeOp : CHCOp<"size", [
  Pure, DeclareOpInterfaceMethods<SymbolUserOpInterface>
]> {
  let summary = "the size of a datatype's value";
  let description = [{
    0 for a constructor without fields. Otherwise 1 plus the sizes of the
    fields whose datatypes are mutually recursive with this one: the length of
    a list, or the number of nodes of a tree. Proofs use it as a measure.

    ```mlir
    %length = chc.size %xs : !list
    ```
  }];
  let arguments = (ins SortType:$input);
  let results = (outs IntType:$result);
  let assemblyFormat = "$input attr-dict `:` qualified(type($input))";
  let hasFolder = 1;
}

#endif // CHC_DIALECT_CHC_IR_CHCDATATYPEOPS_TD
