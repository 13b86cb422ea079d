// RUN: chc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{must hold one or more constructors, and nothing else}}
chc.datatype @empty {
^bb0:
}

// -----

// expected-error @+1 {{must hold one or more constructors, and nothing else}}
chc.datatype @odd {
  %0 = smt.constant true
}

// -----

chc.datatype @twice {
  // expected-note @+1 {{see existing symbol definition here}}
  chc.constructor @a
  // expected-error @+1 {{redefinition of symbol named 'a'}}
  chc.constructor @a
}

// -----

chc.datatype @d {
  // expected-error @+1 {{must have one name for each field}}
  "chc.constructor"() <{sym_name = "c", fieldNames = [], fieldTypes = [!smt.int]}> : () -> ()
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.datatype @d {
  // expected-error @+1 {{uses the undeclared datatype "tree"}}
  chc.constructor @c(!smt.sort<"tree">)
}

// -----

chc.datatype @d {
  // expected-error @+1 {{uses the type 'i32', which is not a Boolean, integer, bit-vector, array or datatype}}
  chc.constructor @c(x: i32)
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
// expected-error @+1 {{datatype 'stream' has no finite value}}
chc.datatype @stream {
  chc.constructor @more(!smt.int, !smt.sort<"stream">)
}

// -----

// expected-error @+1 {{datatype 'rose' holds itself in an array}}
chc.datatype @rose {
  chc.constructor @leaf
  chc.constructor @node(!smt.array<[!smt.int -> !smt.sort<"rose">]>)
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause() {
  // expected-error @+1 {{refers to @list::@snoc, which is not a constructor}}
  %0 = chc.construct @list::@snoc
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause(%xs: !smt.sort<"list">) {
  // expected-error @+1 {{refers to @list, which is not a constructor}}
  %0 = chc.test @list %xs
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.datatype @unit {
  chc.constructor @unit
}
chc.clause() {
  // expected-error @+1 {{refers to @list::@nil, which is not a constructor of}}
  %0 = "chc.construct"() <{constructor = @list::@nil}> : () -> !smt.sort<"unit">
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause(%x: !smt.int) {
  // expected-error @+1 {{has 1 arguments, but @list::@cons takes 2}}
  %0 = chc.construct @list::@cons(%x) : !smt.int
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause(%x: !smt.int) {
  // expected-error @+1 {{argument 1 has the type '!smt.int', but @list::@cons takes}}
  %0 = chc.construct @list::@cons(%x, %x) : !smt.int, !smt.int
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause(%xs: !smt.sort<"list">) {
  // expected-error @+1 {{reads field 2, but @list::@cons has 2 fields}}
  %0 = chc.select @list::@cons[2] %xs : !smt.int
  chc.head false
}

// -----

chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(!smt.int, !smt.sort<"list">)
}
chc.clause(%xs: !smt.sort<"list">) {
  // expected-error @+1 {{has the type '!smt.bool', but the field has the type '!smt.int'}}
  %0 = chc.select @list::@cons[0] %xs : !smt.bool
  chc.head false
}

// -----

func.func @f(%xs: !smt.sort<"list">) {
  // expected-error @+1 {{uses the undeclared datatype "list"}}
  %0 = chc.size %xs : !smt.sort<"list">
  return
}
