; Parametric, mutually recursive, old-style, overloaded and built-in datatypes.
; RUN: chc-translate --import-smtlib --export-prolog %s | FileCheck %s
; RUN: %S/../Inputs/round-trip.sh %s %t smtlib prolog

(declare-datatypes ((Rose 1) (Woods 1))
  ((par (T) ((rose (label T) (kids (Woods T)))))
   (par (T) ((none) (some (first (Rose T)) (others (Woods T)))))))
(declare-datatypes (A) ((Box empty (full (item A) (lid Bool) (inner Box)))))
(declare-datatype Light ((off) (on (level Int))))
(declare-datatype Door (off open))
(define-sort Twice (T) (Box (Box T)))
(declare-fun tree ((Rose Bool)) Bool)
(declare-fun packed ((Twice Int)) Bool)
(declare-fun room (Light Door) Bool)
(declare-fun queue ((List Int)) Bool)
(define-fun glow ((l Light)) Int (match l ((off 0) ((on n) (+ n 1)))))
(define-const bright Int 80)
(assert (tree (rose true none)))
(assert (packed (full (as empty (Box Int)) false empty)))
(assert (room off off))
(assert (queue (insert 1 nil)))
(assert (forall ((l Light) (d Door))
  (=> (and (room l d) (is-on l) ((_ is open) d)) (< (glow l) bright))))

; CHECK: :- type 'Light' ---> off ; on(level::int).
; CHECK: :- type 'Door' ---> off_1 ; open.
; CHECK: :- type 'Rose_Bool' ---> rose(bool,'Woods_Bool').
; CHECK: :- type 'Box_Box_Int' ---> empty ; full('Box_Int',bool,'Box_Box_Int').
; CHECK: :- type 'Woods_Bool' ---> none ; some('Rose_Bool','Woods_Bool').
; CHECK: :- type 'Box_Int' ---> empty_1 ; full_1(int,bool,'Box_Int').
; CHECK: :- pred tree('Rose_Bool').
; CHECK: :- pred packed('Box_Box_Int').
; CHECK: :- pred room('Light','Door').
; CHECK: :- pred queue(list(int)).
; CHECK: tree(rose(true,none)).
; CHECK: packed(full(empty_1,false,empty)).
; CHECK: room(off,off_1).
; CHECK: queue([1]).
; CHECK: false :- is_on(L), is_open(D), (is_off(L) -> 0 ; level(L)+1)>=80, room(L,D).
