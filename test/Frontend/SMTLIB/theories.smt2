; Arrays and bit-vectors.
; RUN: chc-translate --import-smtlib --export-smtlib %s | FileCheck %s
; RUN: %S/../Inputs/round-trip.sh %s %t smtlib

(declare-fun memory ((Array Int (_ BitVec 8)) (_ BitVec 8)) Bool)
(assert (memory ((as const (Array Int (_ BitVec 8))) #x00) #b00000011))
(assert (forall ((m (Array Int (_ BitVec 8))) (v (_ BitVec 8)) (i Int))
  (=> (and (memory m v) (bvugt v (_ bv1 8)) ((_ divisible 4) i))
      (memory (store m i (bvsub v (select m i)))
              ((_ zero_extend 4) ((_ extract 5 2) v))))))

; CHECK: (set-logic HORN)
; CHECK: (declare-fun memory ((Array Int (_ BitVec 8)) (_ BitVec 8)) Bool)
; CHECK: (assert (memory ((as const (Array Int (_ BitVec 8))) (_ bv0 8)) (_ bv3 8)))
; CHECK: (assert (forall ((m (Array Int (_ BitVec 8))) (v (_ BitVec 8)) (i Int))
; CHECK: (=> (and (bvult (_ bv1 8) v) (= (mod i 4) 0) (memory m v)) (memory (store m i (bvadd v (bvneg (select m i)))) (concat (_ bv0 4) ((_ extract 5 2) v))))))
; CHECK: (check-sat)
