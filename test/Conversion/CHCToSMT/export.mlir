// The stock exporter and z3 take the result, whatever the names and constants.

// RUN: chc-opt %s --convert-chc-to-smt -o %t.mlir
// RUN: FileCheck %s < %t.mlir
// RUN: mlir-translate --export-smtlib %t.mlir | z3 -in | FileCheck %s --check-prefix=SAT
// RUN: sed 's/bound = smt.int.constant 5/bound = smt.int.constant 4/' %s \
// RUN:   | chc-opt --convert-chc-to-smt | mlir-translate --export-smtlib \
// RUN:   | z3 -in | FileCheck %s --check-prefix=UNSAT

// SAT-NOT: error
// SAT: {{^sat}}
// UNSAT-NOT: error
// UNSAT: {{^unsat}}

// CHECK: module attributes {chc.relation = "implies"}
// CHECK: smt.set_logic "HORN"
// CHECK: smt.declare_fun "in_range" : !smt.func<(!smt.int) !smt.bool>
// CHECK: smt.declare_fun "{{and.+}}" : !smt.bool
// CHECK-NOT: smt.int.abs
// CHECK: smt.check
module attributes {chc.relation = "implies"} {
  chc.predicate @"in range"(!smt.int)
  chc.predicate @and()
  chc.predicate @in_range(!smt.bv<4>, !smt.array<[!smt.int -> !smt.bool]>)
  chc.clause() {
    %start = smt.int.constant -5
    chc.head @"in range"(%start) : !smt.int
  }
  chc.clause(%x: !smt.int as "let", %y: !smt.int as "1 y") {
    %zero = smt.int.constant 0
    %one = smt.int.constant 1
    %negative = smt.int.cmp lt %x, %zero
    chc.constraint %negative
    %next = smt.int.add %x, %one
    %equal = smt.eq %y, %next : !smt.int
    chc.constraint %equal
    chc.atom @"in range"(%x) : !smt.int
    chc.head @"in range"(%y) : !smt.int
  }
  chc.clause(%x: !smt.int as "in_range") {
    %distance = smt.int.abs %x
    %bound = smt.int.constant 5
    %far = smt.int.cmp gt %distance, %bound
    chc.constraint %far
    chc.atom @"in range"(%x) : !smt.int
    chc.head @and
  }
  chc.clause() {
    chc.atom @and
    chc.head false
  }
}
