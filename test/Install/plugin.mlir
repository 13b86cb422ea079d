// The stock mlir-opt is not instrumented, so it cannot load a sanitized plugin.
// UNSUPPORTED: sanitizers

// DEFINE: %{opt} = mlir-opt --load-dialect-plugin=%{build}/lib/libHornfold.so \
// DEFINE:   --load-pass-plugin=%{build}/lib/libHornfold.so %s

// RUN: %{opt} --canonicalize | FileCheck %s --check-prefix=FOLDED
// FOLDED:     chc.clause(%n: !smt.int)
// FOLDED-NOT: chc.select

// RUN: %{opt} --pass-pipeline='builtin.module(chc-emit-smtlib)' -o /dev/null \
// RUN:   | FileCheck %s --check-prefix=EMITTED
// EMITTED: (declare-fun even (Int) Bool)

// RUN: %{opt} --pass-pipeline='builtin.module(chc-solve)' | FileCheck %s --check-prefix=SOLVED
// SOLVED: chc.answer sat

chc.datatype @box {
  chc.constructor @box(!smt.int)
}
chc.predicate @even(!smt.int)
chc.clause() {
  %zero = smt.int.constant 0
  chc.head @even(%zero) : !smt.int
}
chc.clause(%n: !smt.int) {
  chc.atom @even(%n) : !smt.int
  %box = chc.construct @box::@box(%n) : !smt.int
  %same = chc.select @box::@box[0] %box : !smt.int
  %two = smt.int.constant 2
  %next = smt.int.add %same, %two
  chc.head @even(%next) : !smt.int
}
chc.clause() {
  %negative = smt.int.constant -2
  chc.atom @even(%negative) : !smt.int
  chc.head false
}
