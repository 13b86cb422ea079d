// RUN: chc-solve %s > %t.wrapping; test $? -eq 2
// RUN: FileCheck %s --check-prefixes=CHECK,WRAPPING < %t.wrapping
// RUN: chc-solve --unbounded-integers %s > %t.unbounded; test $? -eq 2
// RUN: FileCheck %s --check-prefixes=CHECK,UNBOUNDED < %t.unbounded

// WRAPPING:      refuted grows
// WRAPPING-NEXT:   // the arguments of @increment
// WRAPPING-NEXT:   %arg0 = arith.constant 2147483647 : i32
// UNBOUNDED:     proved grows
func.func @increment(%x: i32) {
  %one = arith.constant 1 : i32
  %next = arith.addi %x, %one : i32
  %grows = arith.cmpi sgt, %next, %x : i32
  cf.assert %grows, "grows"
  return
}

// CHECK-NEXT: proved in range
// CHECK-NEXT: refuted never five
// CHECK-NEXT:   // the arguments of @count
// CHECK-NEXT:   %arg0 = arith.constant 5 : i8
func.func @count(%n: i8) {
  %zero = arith.constant 0 : i8
  %one = arith.constant 1 : i8
  %five = arith.constant 5 : i8
  %total = scf.for %i = %zero to %n step %one iter_args(%sum = %zero) -> i8 : i8 {
    %inside = arith.cmpi sge, %i, %zero : i8
    cf.assert %inside, "in range"
    %next = arith.addi %sum, %one : i8
    scf.yield %next : i8
  }
  %other = arith.cmpi ne, %total, %five : i8
  cf.assert %other, "never five"
  return
}

// The range ends at its bound, though the next multiple of the step would wrap.
// CHECK-NEXT: proved stays positive
func.func @stride(%n: i8) {
  %one = arith.constant 1 : i8
  %step = arith.constant 100 : i8
  scf.for %i = %one to %n step %step : i8 {
    %positive = arith.cmpi sge, %i, %one : i8
    cf.assert %positive, "stays positive"
  }
  return
}

// CHECK-NEXT: proved reaches zero
func.func @drain(%n: i8) {
  %zero = arith.constant 0 : i8
  %one = arith.constant 1 : i8
  %start = arith.maxsi %n, %zero : i8
  %end = scf.while (%i = %start) : (i8) -> i8 {
    %more = arith.cmpi sgt, %i, %zero : i8
    scf.condition(%more) %i : i8
  } do {
  ^round(%i: i8):
    %next = arith.subi %i, %one : i8
    scf.yield %next : i8
  }
  %done = arith.cmpi eq, %end, %zero : i8
  cf.assert %done, "reaches zero"
  return
}

// CHECK-NEXT: refuted no second case
// CHECK-NEXT:   // the arguments of @choose
// CHECK-NEXT:   %arg0 = arith.constant 7 : index
func.func @choose(%key: index) {
  %false = arith.constant false
  %true = arith.constant true
  %ok = scf.index_switch %key -> i1
  case 2 { scf.yield %true : i1 }
  case 7 { scf.yield %false : i1 }
  default { scf.yield %true : i1 }
  cf.assert %ok, "no second case"
  return
}
