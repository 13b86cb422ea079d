; A variable that stands only in a constructor under a negation ranges over the
; whole clause. In Prolog it is named outside, so that it reads back.
; RUN: chc-translate --import-smtlib --export-prolog %s -o %t.pl
; RUN: FileCheck %s < %t.pl
; RUN: chc-solve %t.pl | grep -x unsat

; CHECK: false :- {{.*}}[H|T]{{.*}}, H:int, T:list(int).

(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun single (List) Bool)
(assert (forall ((x Int)) (single (cons x nil))))
(assert (forall ((l List) (h Int) (t List))
  (=> (and (single l) (not (= l (cons h t)))) false)))
(check-sat)
