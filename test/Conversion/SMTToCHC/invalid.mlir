// RUN: chc-opt %s --convert-smt-to-chc --split-input-file --verify-diagnostics

// expected-error @+1 {{the module has no 'smt.solver'}}
module {}

// -----

smt.solver() : () -> () {}
// expected-error @+1 {{'smt.solver' is not part of the module's first 'smt.solver', and would be lost}}
smt.solver() : () -> () {}

// -----

smt.solver() : () -> () {
  // expected-error @+1 {{uninterpreted functions and constants are not supported}}
  %x = smt.declare_fun "x" : !smt.int
}

// -----

smt.solver() : () -> () {
  // expected-error @+1 {{is not a Boolean, integer, bit-vector, array or datatype}}
  %p = smt.declare_fun "p" : !smt.func<(!smt.sort<"free">) !smt.bool>
}

// -----

smt.solver() : () -> () {
  // expected-error @+1 {{is not a Boolean, integer, bit-vector, array or datatype}}
  %0 = smt.forall {
  ^bb0(%x: !smt.sort<"free">, %b: !smt.bool):
    smt.yield %b : !smt.bool
  }
}

// -----

smt.solver() : () -> () {
  // expected-error @+1 {{'smt.push' has no meaning here in a Horn problem}}
  smt.push 1
}

// -----

smt.solver() : () -> () {
  %false = smt.constant false
  smt.check sat {} unknown {} unsat {}
  // expected-error @+1 {{'smt.assert' follows the 'smt.check'}}
  smt.assert %false
}

// -----

smt.solver() : () -> () {
  %false = smt.constant false
  smt.check sat {
    // expected-error @+1 {{'smt.assert' follows the 'smt.check'}}
    smt.assert %false
  } unknown {} unsat {}
}

// -----

smt.solver() : () -> () {
  %p = smt.declare_fun "p" : !smt.bool
  %q = smt.declare_fun "q" : !smt.bool
  %either = smt.or %p, %q
  // expected-error @+1 {{this is not a Horn clause}}
  smt.assert %either
}
