; Its invariant has a shape that is never guessed, so it takes a Horn solver.
(declare-fun p (Int) Bool)
(assert (p 0))
(assert (forall ((x Int)) (=> (p x) (p (+ x 7)))))
(assert (forall ((x Int) (y Int)) (=> (and (p x) (= x (+ (* 7 y) 3))) false)))
(check-sat)
