; Z3's rules. The query becomes a goal.
; RUN: chc-translate --import-smtlib --export-prolog %s | FileCheck %s
; RUN: %S/../Inputs/round-trip.sh %s %t smtlib prolog

(declare-rel step (Int Int))
(declare-var a Int)
(declare-var b Int)
(push 2)
(rule (step 9 9))
(pop 2)
(rule (step 0 1) start)
(rule (=> (step a b) (step b (+ a b))))
(query (and (step a b) (> a b)) :print-certificate true)

; CHECK: :- pred step(int,int).
; CHECK: step(0,1).
; CHECK: step(B,A+B) :- step(A,B).
; CHECK: false :- A>B, step(A,B).
