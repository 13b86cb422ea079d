; Names stay text, and those that a language reserves are set apart.
; RUN: chc-translate --export-smtlib %s | FileCheck %s --check-prefix=SMT-CHECK
; RUN: chc-translate --export-prolog %s | FileCheck %s
; RUN: %S/../Frontend/Inputs/round-trip.sh %s %t smtlib prolog

(declare-datatype int ((|[]|) (abs (|é| Int))))
(declare-fun |it's "so"; % (
).| (int) Bool)
(declare-fun |check-sat| () Bool)
(declare-fun if (Bool Int Int) Bool)
(declare-fun ff () Bool)
(declare-fun is (Int Int) Bool)
(assert (|it's "so"; % (
).| (abs 1)))
(assert (forall ((|a b| Int)) (=> (is |a b| (é |[]|)) ff)))

; SMT-CHECK: (declare-fun |it's "so"; % (
; SMT-CHECK-NEXT: ).| (int) Bool)
; SMT-CHECK: (forall ((|a b| Int))
; SMT-CHECK-NEXT: (is_1 |a b| (|é| |[]|))

; CHECK: :- type int_1 ---> '[]' ; 'abs'('é'::int).
; CHECK: 'it\'s "so"; % (\xA\).'('abs'(1)).
; CHECK: ff_1 :- 'is'(Ab,'é'('[]')).
