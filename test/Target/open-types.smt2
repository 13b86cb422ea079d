; A type that a reader could not infer is written out: as integers, these three
; values could differ.
; RUN: chc-translate --export-prolog %s | FileCheck %s
; RUN: %S/../Frontend/Inputs/round-trip.sh %s %t smtlib prolog

(assert (forall ((a Bool) (b Bool) (c Bool)) (not (distinct a b c))))

; CHECK: false :- distinct(A,B,C), A:bool, B:bool, C:bool.
