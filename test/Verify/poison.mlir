// RUN: chc-solve %s > %t; test $? -eq 2
// RUN: FileCheck %s < %t

// Poison may be discarded, so a run that makes it cannot just be left out.
// CHECK:      refuted no poison from arith.addi in flagged
// CHECK-NEXT:   // the arguments of @flagged
// CHECK-NEXT:   %arg0 = arith.constant 127 : i8
// CHECK-NEXT: proved no poison from arith.subi in flagged
// CHECK-NEXT: refuted no poison from arith.shli in flagged
func.func @flagged(%x: i8) {
  %one = arith.constant 1 : i8
  %up = arith.addi %x, %one overflow<nsw> : i8
  %down = arith.subi %up, %one overflow<nsw> : i8
  %constant = arith.shli %x, %one : i8
  %variable = arith.shli %one, %x : i8
  return
}

// A run with undefined behaviour is left out.
// CHECK: proved divisor
func.func @divide(%x: i8, %y: i8) {
  %zero = arith.constant 0 : i8
  %quotient = arith.divsi %x, %y : i8
  %nonzero = arith.cmpi ne, %y, %zero : i8
  cf.assert %nonzero, "divisor"
  return
}
