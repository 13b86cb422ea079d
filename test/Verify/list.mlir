// RUN: chc-solve --unbounded-integers %s > %t; test $? -eq 2
// RUN: FileCheck %s < %t

!list = !smt.sort<"list">
chc.datatype @list {
  chc.constructor @nil
  chc.constructor @cons(head: !smt.int, tail: !list)
}

func.func private @length(%l: !list) -> i32 {
  %test = chc.test @list::@nil %l
  %empty = builtin.unrealized_conversion_cast %test : !smt.bool to i1
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %result = scf.if %empty -> i32 {
    scf.yield %zero : i32
  } else {
    %tail = chc.select @list::@cons[1] %l : !list
    %rest = func.call @length(%tail) : (!list) -> i32
    %sum = arith.addi %rest, %one : i32
    scf.yield %sum : i32
  }
  return %result : i32
}

func.func private @reverse(%l: !list) -> !list {
  %nil = chc.construct @list::@nil
  %end:2 = scf.while (%todo = %l, %done = %nil) : (!list, !list) -> (!list, !list) {
    %test = chc.test @list::@cons %todo
    %more = builtin.unrealized_conversion_cast %test : !smt.bool to i1
    scf.condition(%more) %todo, %done : !list, !list
  } do {
  ^round(%todo: !list, %done: !list):
    %head = chc.select @list::@cons[0] %todo : !smt.int
    %tail = chc.select @list::@cons[1] %todo : !list
    %longer = chc.construct @list::@cons(%head, %done) : !smt.int, !list
    scf.yield %tail, %longer : !list, !list
  }
  return %end#1 : !list
}

// CHECK:      proved same length
// CHECK-NEXT: refuted same list
// CHECK-NEXT:   // the arguments of @main
// CHECK:        %arg0 = chc.construct @list::@cons(%{{.*}}, %{{.*}}) : !smt.int, !smt.sort<"list">
func.func @main(%l: !list) {
  %reversed = func.call @reverse(%l) : (!list) -> !list
  %before = func.call @length(%l) : (!list) -> i32
  %after = func.call @length(%reversed) : (!list) -> i32
  %kept = arith.cmpi eq, %before, %after : i32
  cf.assert %kept, "same length"
  %equal = smt.eq %l, %reversed : !list
  %same = builtin.unrealized_conversion_cast %equal : !smt.bool to i1
  cf.assert %same, "same list"
  return
}
