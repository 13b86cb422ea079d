!list = !smt.sort<"list">
!list_1 = !smt.sort<"list_1">
module attributes {chc.relation = "equisatisfiable"} {
  chc.version 1
  chc.datatype @list {
    chc.constructor @nil
    chc.constructor @cons(head: !smt.int, tail: !list)
  }
  chc.datatype auxiliary @list_1 as "list" {
    chc.constructor @nil as "[]"
    chc.constructor @cons(!smt.bv<8>, !list_1)
  }
  chc.predicate @length(!list, !smt.int) mode(in, out) proved(in, out) functional total
  chc.predicate auxiliary @new1(!smt.int) as "new"
  chc.clause(%Xs: !list, %N: !smt.int, %n_: !smt.int as "n'") {
    %0 = chc.test @list::@cons %Xs
    chc.constraint %0
    %1 = chc.select @list::@cons[1] %Xs : !list
    chc.atom @length(%1, %N) : !list, !smt.int
    %2 = chc.construct @list::@cons(%n_, %1) : !smt.int, !list
    %3 = chc.size %Xs : !list
    chc.head @length(%2, %3) : !list, !smt.int
  }
  chc.clause(%Xs: !list) {
    %c-1 = smt.int.constant -1
    chc.atom @length(%Xs, %c-1) : !list, !smt.int
    chc.head false
  }
  chc.definition @new1(%Xs: !list, %N: !smt.int) {
    chc.atom @length(%Xs, %N) : !list, !smt.int
    chc.head @new1(%N) : !smt.int
  }
  chc.answer sat {
    chc.model @length(%arg0: !list, %arg1: !smt.int) {
      %false = smt.constant false
      chc.yield %false
    }
  } certificate [
    "opaque to the dialect"
  ]
  chc.history {
    chc.predicate @ff()
  } derivation [
    "opaque too"
  ]
}

