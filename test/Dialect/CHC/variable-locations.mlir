// RUN: chc-opt %s --mlir-print-debuginfo --mlir-print-local-scope | FileCheck %s

// CHECK: %x: !smt.int loc("{{.*}}":[[@LINE+2]]:1)
// CHECK-SAME: %y: !smt.int loc("own":7:3)
chc.clause(%x: !smt.int, %y: !smt.int loc("own":7:3)) {
  chc.head false
}
