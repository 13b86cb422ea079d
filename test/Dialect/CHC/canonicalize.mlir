// RUN: chc-opt %s --canonicalize | FileCheck %s

!list = !smt.sort<"list">
chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(head: !smt.int, tail: !list)
}
chc.predicate @p(!smt.int)
chc.predicate @q(!list)
chc.predicate @r(!smt.bv<4>)

// CHECK-LABEL: chc.clause(%folds: !smt.int) {
// CHECK-NEXT:    %c0 = smt.int.constant 0
// CHECK-NEXT:    chc.atom @p(%c0)
// CHECK-NEXT:    chc.head @p(%folds)
chc.clause(%folds: !smt.int, %xs: !list) {
  %nil = chc.construct @list::@nil
  %size = chc.size %nil : !list
  chc.atom @p(%size) : !smt.int
  %list = chc.construct @list::@cons(%folds, %xs) : !smt.int, !list
  %isCons = chc.test @list::@cons %list
  chc.constraint %isCons
  %head = chc.select @list::@cons[0] %list : !smt.int
  chc.head @p(%head) : !smt.int
}

// CHECK-NOT: vacuous
chc.clause(%vacuous: !smt.int) {
  %nil = chc.construct @list::@nil
  %isCons = chc.test @list::@cons %nil
  chc.constraint %isCons
  chc.head @p(%vacuous) : !smt.int
}
chc.clause(%vacuous: !smt.int, %xs: !list) {
  %nil = chc.construct @list::@nil
  %list = chc.construct @list::@cons(%vacuous, %xs) : !smt.int, !list
  %equal = smt.eq %nil, %list : !list
  chc.constraint %equal
  chc.head @p(%vacuous) : !smt.int
}

// What SMT-LIB leaves unspecified stays.
// CHECK-LABEL: chc.clause(%unspecified: !smt.int) {
// CHECK:         smt.int.div
// CHECK:         chc.select
chc.clause(%unspecified: !smt.int) {
  %c0 = smt.int.constant 0
  %quotient = smt.int.div %c0, %c0
  chc.atom @p(%quotient) : !smt.int
  %nil = chc.construct @list::@nil
  %head = chc.select @list::@cons[0] %nil : !smt.int
  chc.atom @p(%head) : !smt.int
  chc.head @p(%unspecified) : !smt.int
}

// CHECK-LABEL: chc.clause(%constants: !smt.int) {
// CHECK-DAG:     %[[INT:.*]] = smt.int.constant -4
// CHECK-DAG:     %[[BITS:.*]] = smt.bv.constant #smt.bv<2> : !smt.bv<4>
// CHECK-NEXT:    chc.atom @p(%[[INT]])
// CHECK-NEXT:    chc.atom @r(%[[BITS]])
chc.clause(%constants: !smt.int) {
  %a = smt.int.constant -7
  %b = smt.int.constant 2
  %quotient = smt.int.div %a, %b
  chc.atom @p(%quotient) : !smt.int
  %nine = smt.bv.constant #smt.bv<9> : !smt.bv<4>
  %sum = smt.bv.add %nine, %nine : !smt.bv<4>
  chc.atom @r(%sum) : !smt.bv<4>
  chc.head @p(%constants) : !smt.int
}

// CHECK-LABEL: chc.clause(%solved: !smt.int, %ys: !list) {
// CHECK-NEXT:    %0 = smt.int.add %solved, %solved
// CHECK-NEXT:    chc.atom @p(%0)
// CHECK-NEXT:    chc.head @q(%ys)
chc.clause(%x: !smt.int, %solved: !smt.int, %xs: !list, %ys: !list) {
  chc.atom @p(%x) : !smt.int
  %twice = smt.int.add %solved, %solved
  %left = chc.construct @list::@cons(%x, %xs) : !smt.int, !list
  %right = chc.construct @list::@cons(%twice, %ys) : !smt.int, !list
  %equal = smt.eq %left, %right : !list
  chc.constraint %equal
  chc.head @q(%xs) : !list
}

// CHECK-LABEL: chc.clause(%occurs: !smt.int) {
// CHECK:         chc.constraint
chc.clause(%occurs: !smt.int) {
  %square = smt.int.mul %occurs, %occurs
  %equal = smt.eq %occurs, %square : !smt.int
  chc.constraint %equal
  chc.head @p(%occurs) : !smt.int
}

// CHECK-LABEL: chc.history
// CHECK-NEXT:    chc.clause(%unused: !smt.int) {
chc.history {
  chc.clause(%unused: !smt.int) {
    chc.head false
  }
} derivation []
