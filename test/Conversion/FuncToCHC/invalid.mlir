// RUN: chc-opt %s --split-input-file --verify-diagnostics \
// RUN:   --convert-func-to-chc=unbounded-integers

// expected-error @+1 {{a function without a body is not supported}}
func.func private @f()

// -----

// expected-error @+1 {{a function with several blocks is not supported}}
func.func @f() {
  cf.br ^next
^next:
  return
}

// -----

// expected-error @+1 {{the type 'f32' is not supported}}
func.func @f(%x: f32) {
  return
}

// -----

func.func @f() {
  // expected-error @+1 {{the type 'vector<2xi8>' is not supported}}
  %x = arith.constant dense<0> : vector<2xi8>
  return
}

// -----

func.func @f() {
  // expected-error @+1 {{'smt.declare_fun' is not supported in a function}}
  %x = smt.declare_fun "x" : !smt.int
  return
}

// -----

func.func @f(%x: !smt.int) {
  // expected-error @+1 {{this cast is not supported}}
  %b = builtin.unrealized_conversion_cast %x : !smt.int to i1
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @+1 {{this 'arith.andi' is not supported on unbounded integers}}
  %y = arith.andi %x, %x : i8
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @+1 {{this 'scf.for' is not supported on unbounded integers}}
  scf.for unsigned %i = %x to %x step %x : i8 {
  }
  return
}

// -----

func.func @f(%x: i1) {
  // expected-error @+1 {{a loop over i1 is not supported}}
  scf.for %i = %x to %x step %x : i1 {
  }
  return
}

// -----

// expected-error @+1 {{'chc.predicate' is not supported beside functions}}
chc.predicate @p()
func.func @f() {
  return
}

// -----

// expected-error @+1 {{unknown language "cobol"}}
module attributes {chc.language = "cobol"} {
}
