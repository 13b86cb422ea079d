!list_Int = !smt.sort<"list_Int">
module attributes {chc.relation = "implies"} {
  chc.version 1
  chc.datatype @list_Int {
    chc.constructor @nil
    chc.constructor @cons(head: !smt.int, tail: !list_Int)
  }
  chc.predicate @new1(!smt.int, !smt.int)
  chc.predicate @diff1(!smt.int, !smt.int, !smt.int)
  chc.predicate @insert(!smt.int, !list_Int, !list_Int) proved(in, in, out) functional total
  chc.predicate @sum(!list_Int, !smt.int) proved(in, out) functional total
  chc.predicate auxiliary @sort(!list_Int, !list_Int) proved(in, out) functional total
  chc.clause(%M: !smt.int, %N: !smt.int) {
    %c-1 = smt.int.constant -1
    %0 = smt.int.mul %c-1, %N
    %1 = smt.int.add %M, %0
    %c0 = smt.int.constant 0
    %2 = smt.eq %1, %c0 : !smt.int
    %3 = smt.not %2
    chc.constraint %3
    chc.atom @new1(%M, %N) : !smt.int, !smt.int
    chc.head false
  }
  chc.clause() {
    %c0 = smt.int.constant 0
    chc.head @new1(%c0, %c0) : !smt.int, !smt.int
  }
  chc.clause(%N: !smt.int, %X: !smt.int, %K: !smt.int, %R: !smt.int) {
    chc.atom @new1(%K, %R) : !smt.int, !smt.int
    chc.atom @diff1(%X, %N, %R) : !smt.int, !smt.int, !smt.int
    %0 = smt.int.add %X, %K
    chc.head @new1(%0, %N) : !smt.int, !smt.int
  }
  chc.clause(%X: !smt.int, %T: !list_Int, %S: !list_Int, %N: !smt.int, %R: !smt.int) {
    chc.atom @insert(%X, %T, %S) : !smt.int, !list_Int, !list_Int
    chc.atom @sum(%S, %N) : !list_Int, !smt.int
    chc.atom @sum(%T, %R) : !list_Int, !smt.int
    chc.head @diff1(%X, %N, %R) : !smt.int, !smt.int, !smt.int
  }
  chc.clause(%X: !smt.int) {
    %0 = chc.construct @list_Int::@nil
    %1 = chc.construct @list_Int::@cons(%X, %0) : !smt.int, !list_Int
    chc.head @insert(%X, %0, %1) : !smt.int, !list_Int, !list_Int
  }
  chc.clause(%X: !smt.int, %Y: !smt.int, %Ys: !list_Int) {
    %0 = smt.int.cmp le %X, %Y
    chc.constraint %0
    %1 = chc.construct @list_Int::@cons(%Y, %Ys) : !smt.int, !list_Int
    %2 = chc.construct @list_Int::@cons(%X, %1) : !smt.int, !list_Int
    chc.head @insert(%X, %1, %2) : !smt.int, !list_Int, !list_Int
  }
  chc.clause(%X: !smt.int, %Y: !smt.int, %Ys: !list_Int, %Zs: !list_Int) {
    %0 = smt.int.cmp gt %X, %Y
    chc.constraint %0
    chc.atom @insert(%X, %Ys, %Zs) : !smt.int, !list_Int, !list_Int
    %1 = chc.construct @list_Int::@cons(%Y, %Ys) : !smt.int, !list_Int
    %2 = chc.construct @list_Int::@cons(%Y, %Zs) : !smt.int, !list_Int
    chc.head @insert(%X, %1, %2) : !smt.int, !list_Int, !list_Int
  }
  chc.clause() {
    %0 = chc.construct @list_Int::@nil
    %c0 = smt.int.constant 0
    chc.head @sum(%0, %c0) : !list_Int, !smt.int
  }
  chc.clause(%H: !smt.int, %T: !list_Int, %K: !smt.int) {
    chc.atom @sum(%T, %K) : !list_Int, !smt.int
    %0 = chc.construct @list_Int::@cons(%H, %T) : !smt.int, !list_Int
    %1 = smt.int.add %H, %K
    chc.head @sum(%0, %1) : !list_Int, !smt.int
  }
  chc.definition @new1(%L: !list_Int, %M: !smt.int, %S: !list_Int, %N: !smt.int) {
    chc.atom @sum(%L, %M) : !list_Int, !smt.int
    chc.atom @sort(%L, %S) : !list_Int, !list_Int
    chc.atom @sum(%S, %N) : !list_Int, !smt.int
    chc.head @new1(%M, %N) : !smt.int, !smt.int
  }
  chc.definition @diff1(%X: !smt.int, %T: !list_Int, %S: !list_Int, %N: !smt.int, %R: !smt.int) {
    chc.atom @insert(%X, %T, %S) : !smt.int, !list_Int, !list_Int
    chc.atom @sum(%S, %N) : !list_Int, !smt.int
    chc.atom @sum(%T, %R) : !list_Int, !smt.int
    chc.head @diff1(%X, %N, %R) : !smt.int, !smt.int, !smt.int
  }
  chc.history {
    chc.datatype @list_Int {
      chc.constructor @nil
      chc.constructor @cons(head: !smt.int, tail: !list_Int)
    }
    chc.predicate @insert(!smt.int, !list_Int, !list_Int)
    chc.predicate @sort(!list_Int, !list_Int)
    chc.predicate @sum(!list_Int, !smt.int)
    chc.clause(%X: !smt.int) {
      %0 = chc.construct @list_Int::@nil
      %1 = chc.construct @list_Int::@cons(%X, %0) : !smt.int, !list_Int
      chc.head @insert(%X, %0, %1) : !smt.int, !list_Int, !list_Int
    }
    chc.clause(%X: !smt.int, %Y: !smt.int, %Ys: !list_Int) {
      %0 = smt.int.cmp le %X, %Y
      chc.constraint %0
      %1 = chc.construct @list_Int::@cons(%Y, %Ys) : !smt.int, !list_Int
      %2 = chc.construct @list_Int::@cons(%X, %1) : !smt.int, !list_Int
      chc.head @insert(%X, %1, %2) : !smt.int, !list_Int, !list_Int
    }
    chc.clause(%X: !smt.int, %Y: !smt.int, %Ys: !list_Int, %Zs: !list_Int) {
      %0 = smt.int.cmp gt %X, %Y
      chc.constraint %0
      chc.atom @insert(%X, %Ys, %Zs) : !smt.int, !list_Int, !list_Int
      %1 = chc.construct @list_Int::@cons(%Y, %Ys) : !smt.int, !list_Int
      %2 = chc.construct @list_Int::@cons(%Y, %Zs) : !smt.int, !list_Int
      chc.head @insert(%X, %1, %2) : !smt.int, !list_Int, !list_Int
    }
    chc.clause() {
      %0 = chc.construct @list_Int::@nil
      chc.head @sort(%0, %0) : !list_Int, !list_Int
    }
    chc.clause(%X: !smt.int, %Xs: !list_Int, %S: !list_Int, %T: !list_Int) {
      chc.atom @sort(%Xs, %T) : !list_Int, !list_Int
      chc.atom @insert(%X, %T, %S) : !smt.int, !list_Int, !list_Int
      %0 = chc.construct @list_Int::@cons(%X, %Xs) : !smt.int, !list_Int
      chc.head @sort(%0, %S) : !list_Int, !list_Int
    }
    chc.clause() {
      %0 = chc.construct @list_Int::@nil
      %c0 = smt.int.constant 0
      chc.head @sum(%0, %c0) : !list_Int, !smt.int
    }
    chc.clause(%H: !smt.int, %T: !list_Int, %K: !smt.int) {
      chc.atom @sum(%T, %K) : !list_Int, !smt.int
      %0 = chc.construct @list_Int::@cons(%H, %T) : !smt.int, !list_Int
      %1 = smt.int.add %H, %K
      chc.head @sum(%0, %1) : !list_Int, !smt.int
    }
    chc.clause(%M: !smt.int, %N: !smt.int, %L: !list_Int, %S: !list_Int) {
      %0 = smt.eq %M, %N : !smt.int
      %1 = smt.not %0
      chc.constraint %1
      chc.atom @sum(%L, %M) : !list_Int, !smt.int
      chc.atom @sort(%L, %S) : !list_Int, !list_Int
      chc.atom @sum(%S, %N) : !list_Int, !smt.int
      chc.head false
    }
  } derivation [
    "(hornfold-certificate 1)",
    "(verdict unknown)",
    "(lemma",
    "  (model insert (and (not (= ?1 ?2)) (= (+ (chc.size ?1) (* (- 1) (chc.size ?2))) (- 1)) (<= (* (- 1) (chc.size ?2)) (- 1))))",
    "  (model sort (= (+ (chc.size ?0) (* (- 1) (chc.size ?1))) 0))",
    ")",
    "(lemma",
    "  (functional functional insert (in in out))",
    "  (unfold 0 1)",
    "  (unfold 1 0)",
    "  (unfold 2 0)",
    "  (unfold 3 0)",
    "  (use 4 functional (0 1) (?0 ?5 ?7 ?6))",
    "  (model functional false)",
    ")",
    "(lemma",
    "  (total insert (in in out) true ((chc.size ?1)))",
    "  (cases 0 ?1)",
    "  (witness 1 0 () (?0))",
    "  (split 2 (<= (+ ?0 (* (- 1) ?3)) 0))",
    "  (witness 3 1 () (?0 ?3 ?4))",
    "  (add 4 insert (in in out) (?0 ?4))",
    "  (witness 5 2 (0) (?0 ?3 ?4 ?5))",
    ")",
    "(lemma",
    "  (functional (functional_1 \22functional\22) sort (in out))",
    "  (unfold 0 1)",
    "  (unfold 1 0)",
    "  (unfold 2 0)",
    "  (use 3 functional_1 (0 2) (?4 ?6 ?5))",
    "  (merge 5 1 2 (in in out))",
    "  (model functional_1 false)",
    ")",
    "(lemma",
    "  (total sort (in out) true ((chc.size ?0)))",
    "  (cases 0 ?0)",
    "  (witness 1 0 () ())",
    "  (add 2 sort (in out) (?3))",
    "  (add 3 insert (in in out) (?2 ?4))",
    "  (witness 4 1 (0 1) (?2 ?3 ?5 ?4))",
    ")",
    "(lemma",
    "  (functional (functional_2 \22functional\22) sum (in out))",
    "  (unfold 0 1)",
    "  (unfold 1 0)",
    "  (unfold 2 0)",
    "  (use 3 functional_2 (0 1) (?4 ?6 ?5))",
    "  (model functional_2 false)",
    ")",
    "(lemma",
    "  (total sum (in out) true ((chc.size ?0)))",
    "  (cases 0 ?0)",
    "  (witness 1 0 () ())",
    "  (add 2 sum (in out) (?3))",
    "  (witness 3 1 (0) (?2 ?3 ?4))",
    ")",
    "(continue",
    "  (goal 0)",
    "  (define new1 ((?0 list_Int \22L\22) (?1 Int \22M\22) (?2 list_Int \22S\22) (?3 Int \22N\22)) (?1 ?3) ((sum ?0 ?1) (sort ?0 ?2) (sum ?2 ?3)) ())",
    "  (fold 0 new1 (0 1 2) (?2 ?0 ?3 ?1))",
    "  (drop 2 (0 1 2))",
    "  (unfold 1 1)",
    "  (unfold 4 0)",
    "  (unfold 6 0)",
    "  (unfold 5 0)",
    "  (add 8 sum (in out) (?6))",
    "  (fold 9 new1 (0 1 4) (?5 ?7 ?6 ?8))",
    "  (drop 10 (0 1))",
    "  (define diff1 ((?0 Int \22X\22) (?1 list_Int \22T\22) (?2 list_Int \22S\22) (?3 Int \22N\22) (?4 Int \22R\22)) (?0 ?3 ?4) ((insert ?0 ?1 ?2) (sum ?2 ?3) (sum ?1 ?4)) ())",
    "  (fold 11 diff1 (0 1 2) (?4 ?6 ?2 ?3 ?8))",
    "  (drop 13 (0 1 2))",
    ")"
  ]
}

