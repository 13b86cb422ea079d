; RUN: chc-solve --timeout=20 %s > %t; test $? -eq 2
; RUN: FileCheck %s < %t

(declare-datatype seq (par (e) ((stop) (more (first e) (rest (seq e))))))
(define-funs-rec
  ((size (par (e) (((s (seq e))) Int)))
   (join (par (e) (((s (seq e)) (t (seq e))) (seq e)))))
  ((match s ((stop 0) ((more _ r) (+ 1 (size r)))))
   (ite ((_ is stop) s) t (more (first s) (join (rest s) t)))))
(define-fun-rec each (par (d e) (((f (=> d e)) (s (seq d))) (seq e)))
  (match s ((stop (_ stop e)) ((more x r) (more (@ f x) (each f r))))))

; CHECK: proved goal
(prove (par (e) (forall ((s (seq e)) (t (seq e)))
  (= (size (join s t)) (+ (size s) (size t))))))

; CHECK-NEXT: proved mapped
(prove (! (forall ((s (seq Int)))
  (=> (> (size s) 0)
      (forall ((k Int)) (< 0 (size (each (lambda ((x Int)) (> x k)) s))))))
  :named mapped))

; This holds for Booleans, but not for every type.
; CHECK-NEXT: refuted pigeons
; CHECK-NEXT:   (define-fun x () Int
(prove (par (e)
  (! (forall ((x e) (y e) (z e)) (not (distinct x y z))) :named pigeons)))

; CHECK: refuted single
; CHECK-NEXT: (define-fun s () (seq Int) (more (- 3) (as stop (seq Int))))
(prove (! (forall ((s (seq Int))) (distinct s (more (- 3) stop))) :named single))

; A refutation of a stronger claim shows nothing.
; CHECK-NEXT: unknown some
(prove (! (exists ((s (seq Int))) (= (size s) 1)) :named some))
