// A machine with one predicate for each state: it counts up in twos, and must
// never finish on an odd number.

// RUN: chc-opt %s --convert-smt-to-chc -o %t.mlir
// RUN: FileCheck %s < %t.mlir
// RUN: chc-translate --export-smtlib %s | z3 -in | FileCheck %s --check-prefix=SAT
// RUN: chc-opt %t.mlir --convert-chc-to-smt | mlir-translate --export-smtlib \
// RUN:   | z3 -in | FileCheck %s --check-prefix=SAT
// RUN: chc-opt %t.mlir --convert-chc-to-smt --convert-smt-to-chc | FileCheck %s
// RUN: sed 's/bv<2> :/bv<3> :/' %s | chc-translate --export-smtlib | z3 -in \
// RUN:   | FileCheck %s --check-prefix=UNSAT

// SAT: {{^sat}}
// UNSAT: {{^unsat}}

// CHECK:      chc.predicate @running(!smt.bv<4>)
// CHECK-NEXT: chc.predicate @done(!smt.bv<4>)
// CHECK-NEXT: chc.clause() {
// CHECK:        chc.head @running
// CHECK:      chc.clause(%count: !smt.bv<4>) {
// CHECK:        chc.atom @running(%count)
// CHECK:        chc.head @running
// CHECK:      chc.clause(%count: !smt.bv<4>) {
// CHECK:        chc.atom @running(%count)
// CHECK:        chc.head @done(%count)
// CHECK:        chc.atom @done
// CHECK:        chc.head false
!state = !smt.func<(!smt.bv<4>) !smt.bool>
func.func @main() {
  smt.solver() : () -> () {
    smt.set_logic "HORN"
    %running = smt.declare_fun "running" : !state
    %done = smt.declare_fun "done" : !state
    %zero = smt.bv.constant #smt.bv<0> : !smt.bv<4>
    %step = smt.bv.constant #smt.bv<2> : !smt.bv<4>

    %start = smt.apply_func %running(%zero) : !state
    smt.assert %start

    %steps = smt.forall ["count"] {
    ^bb0(%count: !smt.bv<4>):
      %here = smt.apply_func %running(%count) : !state
      %next = smt.bv.add %count, %step : !smt.bv<4>
      %again = smt.apply_func %running(%next) : !state
      %finish = smt.apply_func %done(%count) : !state
      %both = smt.and %again, %finish
      %rule = smt.implies %here, %both
      smt.yield %rule : !smt.bool
    }
    smt.assert %steps

    %bad = smt.exists {
    ^bb0(%count: !smt.bv<4>):
      %finished = smt.apply_func %done(%count) : !state
      %low = smt.bv.extract %count from 0 : (!smt.bv<4>) -> !smt.bv<1>
      %one = smt.bv.constant #smt.bv<1> : !smt.bv<1>
      %odd = smt.eq %low, %one : !smt.bv<1>
      %both = smt.and %finished, %odd
      smt.yield %both : !smt.bool
    }
    %safe = smt.not %bad
    smt.assert %safe
    smt.check sat {} unknown {} unsat {}
  }
  return
}
