; The ways to write a clause.
; RUN: chc-translate --import-smtlib --export-prolog %s | FileCheck %s
; RUN: %S/../Inputs/round-trip.sh %s %t smtlib prolog

(set-logic HORN)
(set-info :status sat)
(set-option :produce-models true)
(declare-fun low (Int) Bool)
(declare-fun high (Int) Bool)
(declare-const done Bool)
(assert (low 3))
(assert (forall ((n Int)) (or (high n) (not (low n)) (< n 2))))
(assert (! (not (exists ((n Int)) (and (high n) (> n 7)))) :named small))
(assert (forall ((n Int)) (=> (low n) (<= 0 n 5))))
(assert (forall ((n Int))
  (=> (exists ((m Int)) (and (low m) (< m n)))
      (forall ((k Int)) (=> (> k n) (high k))))))
(assert (forall ((n Int)) (=> (low n) (> n 0) (and done (high (- n))))))
(assert (forall ((n Int)) (=> (or (low n) (and (high n) (= n 4))) done)))
(assert (forall ((n Int)) (=> (ite (> n 9) (low n) (high n)) done)))
(assert (forall ((n Int)) (let ((l (low n))) (=> (= l true) (low (- n 1 n))))))
(assert (forall ((b Bool)) (=> done (exists ((c Bool)) (xor b c)))))
(check-sat)
(get-model)
(exit)

; CHECK: :- pred low(int).
; CHECK: :- pred high(int).
; CHECK: :- pred done.
; CHECK: low(3).
; CHECK: high(N) :- N>=2, low(N).
; CHECK: false :- N>7, high(N).
; CHECK: false :- \+ (0=<N, N=<5), low(N).
; CHECK: high(K) :- M<N, K>N, low(M).
; CHECK: done :- N>0, low(N).
; CHECK: high(-N) :- N>0, low(N).
; CHECK: done :- low(N).
; CHECK: done :- N=4, high(N).
; CHECK: done :- N>9, low(N).
; CHECK: done :- N=<9, high(N).
; CHECK: low(N-(1+N)) :- low(N).
; CHECK: false :- \+ B#false, \+ B#true, done.
