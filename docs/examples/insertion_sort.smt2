; Insertion sort keeps the sum of a list.
(set-logic HORN)
(declare-datatypes ((Ints 0)) (((empty) (push (top Int) (rest Ints)))))
(declare-fun place (Int Ints Ints) Bool)
(declare-fun sort (Ints Ints) Bool)
(declare-fun sum (Ints Int) Bool)

(assert (forall ((x Int)) (place x empty (push x empty))))
(assert (forall ((x Int) (y Int) (ys Ints))
  (=> (<= x y) (place x (push y ys) (push x (push y ys))))))
(assert (forall ((x Int) (y Int) (ys Ints) (zs Ints))
  (=> (and (> x y) (place x ys zs)) (place x (push y ys) (push y zs)))))

(assert (sort empty empty))
(assert (forall ((x Int) (xs Ints) (t Ints) (s Ints))
  (=> (and (sort xs t) (place x t s)) (sort (push x xs) s))))

(assert (sum empty 0))
(assert (forall ((h Int) (t Ints) (k Int))
  (=> (sum t k) (sum (push h t) (+ h k)))))

(assert (forall ((l Ints) (s Ints) (m Int) (n Int))
  (=> (and (sum l m) (sort l s) (sum s n) (distinct m n)) false)))
(check-sat)
