// RUN: chc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{uses a bit-vector wider than 1048576 bits}}
chc.predicate @p(!smt.bv<1048577>)

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
// expected-error @+1 {{which is not a Boolean, integer, bit-vector, array or datatype}}
chc.predicate @p(!smt.sort<"list"[!smt.int]>)

// -----

// expected-error @+1 {{expected 'in' or 'out'}}
chc.predicate @p(!smt.int) mode(both)

// -----

// expected-error @+1 {{must have one 'in' or 'out' for each argument}}
chc.predicate @p(!smt.int) mode(in, out)

// -----

!i = !smt.int
// expected-error @+1 {{has an output beyond the 64th argument}}
chc.predicate @p(!i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i,
  !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i,
  !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i,
  !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i,
  !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i, !i)
  mode(in, in, in, in, in, in, in, in, in, in, in, in, in, in, in, in,
  in, in, in, in, in, in, in, in, in, in, in, in, in, in, in, in,
  in, in, in, in, in, in, in, in, in, in, in, in, in, in, in, in,
  in, in, in, in, in, in, in, in, in, in, in, in, in, in, in, in, out)

// -----

// expected-error @+1 {{must have a proved mode exactly if it is 'functional' or 'total'}}
chc.predicate @p(!smt.int) total

// -----

// expected-error @+1 {{must have a proved mode exactly if it is 'functional' or 'total'}}
chc.predicate @p(!smt.int) proved(out)

// -----

chc.datatype auxiliary @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
// expected-error @+1 {{is part of the problem, but uses the auxiliary datatype "list"}}
chc.predicate @p(!smt.sort<"list">)

// -----

chc.datatype auxiliary @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause() {
  // expected-error @+1 {{is part of the problem, but uses the auxiliary datatype "list"}}
  %0 = chc.construct @list::@nil
  chc.head false
}

// -----

chc.predicate auxiliary @p()
chc.clause() {
  // expected-error @+1 {{is part of the problem, but uses the auxiliary predicate @p}}
  chc.atom @p
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause() {
  // expected-error @+1 {{refers to @list, which is not a predicate}}
  chc.atom @list
  chc.head false
}

// -----

chc.predicate @p(!smt.int)
chc.clause() {
  // expected-error @+1 {{has 0 arguments, but @p takes 1}}
  chc.head @p
}

// -----

chc.predicate @p(!smt.int)
chc.clause(%b: !smt.bool) {
  // expected-error @+1 {{argument 0 has the type '!smt.bool', but @p takes '!smt.int'}}
  chc.atom @p(%b) : !smt.bool
  chc.head false
}

// -----

chc.clause(%x: !smt.int) {
  // expected-error @+1 {{is 'false', which takes no arguments}}
  chc.head false(%x) : !smt.int
}

// -----

// expected-error @+1 {{which is not a Boolean, integer, bit-vector, array or datatype}}
chc.clause(%f: !smt.func<(!smt.int) !smt.int>) {
  chc.head false
}

// -----

// expected-error @+1 {{must have one name for each variable}}
"chc.clause"() <{variableNames = ["x"]}> ({
  chc.head false
}) : () -> ()

// -----

// expected-error @+1 {{must end with 'chc.head'}}
chc.clause() {
  smt.yield
}

// -----

chc.clause() {
  // expected-error @+1 {{is not a quantifier-free term, so it cannot stand in 'chc.clause'}}
  %0 = smt.declare_fun : !smt.int
  chc.head false
}

// -----

chc.clause() {
  // expected-error @+1 {{is not a quantifier-free term}}
  %0 = smt.exists {
  ^bb0(%b: !smt.bool):
    smt.yield %b : !smt.bool
  }
  chc.head false
}

// -----

chc.clause() {
  // expected-error @+1 {{is not a quantifier-free term}}
  %0 = arith.constant 1 : i32
  chc.head false
}

// -----

chc.predicate @p()
// expected-error @+1 {{must have @p as its head}}
chc.definition @p() {
  chc.head false
}

// -----

chc.predicate @p()
// expected-error @+1 {{uses the undeclared datatype "list"}}
chc.definition @p(%xs: !smt.sort<"list">) {
  chc.head @p
}
