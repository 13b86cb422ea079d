// RUN: chc-opt %s --convert-chc-to-smt --split-input-file --verify-diagnostics

chc.datatype @unit {
  chc.constructor @unit
}
// expected-error @+1 {{the smt dialect has no datatypes}}
chc.predicate @p(!smt.sort<"unit">)

// -----

chc.datatype @unit {
  chc.constructor @unit
}
// expected-error @+1 {{the smt dialect has no datatypes}}
chc.clause() {
  %0 = chc.construct @unit::@unit
  %1 = chc.test @unit::@unit %0
  chc.constraint %1
  chc.head false
}

// -----

// expected-error @+1 {{'func.func' is not part of a Horn problem}}
func.func private @f()
