; RUN: chc-translate --import-smtlib %s -o %t.mlir
; RUN: chc-opt %t.mlir --chc-infer-invariants=level=affine | chc-opt \
; RUN:   | FileCheck %s --check-prefix=AFFINE
; RUN: chc-opt %t.mlir --chc-infer-invariants=shrink=true \
; RUN:   | FileCheck %s --check-prefix=SHRUNK
; RUN: chc-opt %t.mlir --chc-infer-invariants=budget=0 \
; RUN:   | FileCheck %s --check-prefix=NONE
; RUN: not chc-opt %t.mlir --chc-infer-invariants=level=cubic 2>&1 \
; RUN:   | FileCheck %s --check-prefix=BAD
; RUN: echo 'chc.answer unsat' | chc-opt --chc-infer-invariants \
; RUN:   | FileCheck %s --check-prefix=DECIDED

(set-logic HORN)
(declare-datatypes ((Stack 0)) (((empty) (on (top Int) (below Stack)))))
(declare-fun height (Stack Int) Bool)
(declare-fun positives (Stack Int) Bool)
(declare-fun unused (Int) Bool)
(assert (height empty 0))
(assert (forall ((x Int) (s Stack) (n Int))
  (=> (height s n) (height (on x s) (+ n 1)))))
(assert (positives empty 0))
(assert (forall ((x Int) (s Stack) (n Int))
  (=> (positives s n) (positives (on x s) (ite (> x 0) (+ n 1) n)))))
(assert (unused 7))
(assert (forall ((s Stack) (m Int) (n Int))
  (=> (and (positives s m) (height s n) (> m n)) false)))
(check-sat)

; AFFINE:      chc.answer unknown reason "the invariants do not satisfy the goals"
; AFFINE:      chc.model @height
; AFFINE:        chc.size
; AFFINE:        smt.eq
; AFFINE:      chc.model @positives
; AFFINE-NOT:    chc.size
; AFFINE:      chc.model @unused
; AFFINE:        smt.int.constant 7

; SHRUNK:      chc.answer unknown reason "the invariants satisfy the goals"
; SHRUNK:      chc.model @height
; SHRUNK:      chc.model @positives
; SHRUNK:        chc.size
; SHRUNK:        smt.int.cmp le
; SHRUNK-NOT:  chc.model

; NONE:        chc.answer unknown reason "the invariants do not satisfy the goals"
; NONE-NOT:    chc.model

; BAD: error: unknown level 'cubic'

; DECIDED: chc.answer unsat
