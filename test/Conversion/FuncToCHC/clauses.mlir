// RUN: chc-opt %s --convert-func-to-chc="unbounded-integers property=positive" \
// RUN:   | chc-translate --export-prolog | FileCheck %s --implicit-check-not=other
// RUN: not chc-opt %s --convert-func-to-chc=property=absent 2>&1 \
// RUN:   | FileCheck %s --check-prefix=ABSENT
// ABSENT: error: there is no property 'absent'

// An assertion in a callee fails for the arguments that its callers give.
// CHECK: false :- {{.*}}'check.fails'(
// CHECK: 'check.fails'([[X:[A-Z0-9]+]]) :- [[X]]=<0.
func.func private @check(%x: i32) {
  %zero = arith.constant 0 : i32
  %ok = arith.cmpi sgt, %x, %zero : i32
  cf.assert %ok, "positive"
  return
}

func.func @main(%x: i32) {
  func.call @check(%x) : (i32) -> ()
  return
}

func.func @other(%b: i1) {
  cf.assert %b, "other"
  return
}
