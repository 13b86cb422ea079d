// RUN: chc-opt %s | chc-opt | FileCheck %s
// RUN: chc-opt %s --mlir-print-op-generic | chc-opt | FileCheck %s
// RUN: chc-opt %s --emit-bytecode | chc-opt | FileCheck %s

// CHECK: !list = !smt.sort<"list">
!list = !smt.sort<"list">

// CHECK: module attributes {chc.relation = "implies"}
module attributes {chc.relation = "implies"} {
  // CHECK-NEXT: chc.version 1
  chc.version 1

  // CHECK-NEXT: chc.datatype @list {
  // CHECK-NEXT:   chc.constructor @nil{{$}}
  // CHECK-NEXT:   chc.constructor @cons(head: !smt.int, tail: !list)
  chc.datatype @list {
    chc.constructor @nil
    chc.constructor @cons(head: !smt.int, tail: !list)
  }
  // CHECK:      chc.datatype auxiliary @"a pair" as "list" {
  // CHECK-NEXT:   chc.constructor @pair(!smt.bv<8>, "the rest": !list) as "mk"
  chc.datatype auxiliary @"a pair" as "list" {
    chc.constructor @pair(!smt.bv<8>, "the rest": !list) as "mk"
  }

  // CHECK:      chc.predicate @length(!list, !smt.int) mode(in, out) proved(in, out) functional total
  // CHECK-NEXT: chc.predicate @ff(){{$}}
  // CHECK-NEXT: chc.predicate auxiliary @new1(!smt.int) as "new"
  chc.predicate @length(!list, !smt.int) mode(in, out) proved(in, out) functional total
  chc.predicate @ff()
  chc.predicate auxiliary @new1(!smt.int) as "new"

  // CHECK-NEXT: chc.clause(%X: !smt.int, %Xs: !list, %n_: !smt.int as "n'", %arg0: !smt.bool, %X_0: !smt.int as "X") {
  // CHECK-NEXT:   chc.atom @length(%Xs, %n_) : !list, !smt.int
  // CHECK-NEXT:   %0 = chc.construct @list::@cons(%X, %Xs) : !smt.int, !list
  // CHECK-NEXT:   %1 = chc.construct @list::@nil{{$}}
  // CHECK-NEXT:   %2 = chc.select @list::@cons[0] %Xs : !smt.int
  // CHECK-NEXT:   %3 = chc.test @list::@nil %Xs
  // CHECK-NEXT:   %4 = chc.size %Xs : !list
  // CHECK-NEXT:   chc.constraint %3
  // CHECK-NEXT:   chc.head @length(%0, %4) : !list, !smt.int
  chc.clause(%X: !smt.int, %Xs: !list, %N: !smt.int as "n'", %7: !smt.bool,
             %again: !smt.int as "X") {
    chc.atom @length(%Xs, %N) : !list, !smt.int
    %0 = chc.construct @list::@cons(%X, %Xs) : !smt.int, !list
    %1 = chc.construct @list::@nil
    %2 = chc.select @list::@cons[0] %Xs : !smt.int
    %3 = chc.test @list::@nil %Xs
    %4 = chc.size %Xs : !list
    chc.constraint %3
    chc.head @length(%0, %4) : !list, !smt.int
  }
  // CHECK:      chc.clause() {
  // CHECK-NEXT:   chc.atom @ff{{$}}
  // CHECK-NEXT:   chc.head false
  chc.clause() {
    chc.atom @ff
    chc.head false
  }

  // CHECK: chc.definition @new1(%Xs: !list, %N: !smt.int) {
  chc.definition @new1(%Xs: !list, %N: !smt.int) {
    chc.atom @length(%Xs, %N) : !list, !smt.int
    chc.head @new1(%N) : !smt.int
  }

  // CHECK:      chc.answer sat {
  // CHECK-NEXT:   chc.model @ff() {
  // CHECK:          chc.yield %false
  // CHECK:      } certificate [
  // CHECK-NEXT:   "first",
  // CHECK-NEXT:   "second"
  // CHECK-NEXT: ]
  chc.answer sat {
    chc.model @ff() {
      %false = smt.constant false
      chc.yield %false
    }
  } certificate ["first", "second"]

  // The source has symbols of its own.
  // CHECK-NEXT: chc.history {
  // CHECK-NEXT:   chc.predicate @length(!smt.int)
  // CHECK-NEXT: } derivation [
  // CHECK-NEXT:   "a step"
  chc.history {
    chc.predicate @length(!smt.int)
  } derivation ["a step"]

  // CHECK:      func.func @first
  // CHECK-NEXT:   chc.select @list::@cons[0]
  func.func @first(%xs: !list) -> !smt.int {
    %0 = chc.select @list::@cons[0] %xs : !smt.int
    return %0 : !smt.int
  }
}
