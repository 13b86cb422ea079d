// RUN: chc-solve --unbounded-integers %s > %t; test $? -eq 2
// RUN: FileCheck %s < %t

// Only the callers' arguments count for an assertion in a private function.
// CHECK: proved not negative
func.func private @double(%n: i64) -> i64 {
  %zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %two = arith.constant 2 : i64
  %natural = arith.cmpi sge, %n, %zero : i64
  cf.assert %natural, "not negative"
  %last = arith.cmpi eq, %n, %zero : i64
  %result = scf.if %last -> i64 {
    scf.yield %zero : i64
  } else {
    %less = arith.subi %n, %one : i64
    %rest = func.call @double(%less) : (i64) -> i64
    %sum = arith.addi %rest, %two : i64
    scf.yield %sum : i64
  }
  return %result : i64
}

// CHECK-NEXT: proved doubles
// CHECK-NEXT: refuted never six
// CHECK-NEXT:   // the arguments of @main
// CHECK-NEXT:   %arg0 = arith.constant 3 : i64
func.func @main(%n: i64) {
  %zero = arith.constant 0 : i64
  %six = arith.constant 6 : i64
  %natural = arith.cmpi sge, %n, %zero : i64
  scf.if %natural {
    %found = func.call @double(%n) : (i64) -> i64
    %twice = arith.addi %n, %n : i64
    %same = arith.cmpi eq, %found, %twice : i64
    cf.assert %same, "doubles"
    %other = arith.cmpi ne, %found, %six : i64
    cf.assert %other, "never six"
  }
  return
}
