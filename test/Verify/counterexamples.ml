(* Each counterexample is false in the real OCaml.

RUN: chc-solve %s > %t; test $? -eq 2
RUN: %python %S/Inputs/replay.py %s < %t | FileCheck %s --implicit-check-not='is true'
*)

type colour = Red | Black
type 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree
type range = { low : int; high : int }

(* CHECK:      refuted rare
   CHECK-NEXT:   let n = -4217
   CHECK-NEXT: ocaml: rare is false
*)
let[@property] rare n = 3 * n + 12651 <> 0

(* CHECK-NEXT: refuted shapes
   CHECK-NEXT:   let t = Node (Black, Leaf, -1, Leaf)
   CHECK-NEXT:   let r = {low = -2; high = 3}
   CHECK-NEXT{LITERAL}:   let arg3 = (Some (-1), [[]; [-5; 6]])
   CHECK-NEXT:   let arg4 = ()
   CHECK-NEXT: ocaml: shapes is false
*)
let[@property] shapes t r (o, l) () =
  t <> Node (Black, Leaf, -1, Leaf) || r <> { low = -2; high = 3 }
  || (o, l) <> (Some (-1), [[]; [-5; 6]])

(* Division truncates.
   CHECK-NEXT: refuted remainder
   CHECK:      ocaml: remainder is false
   CHECK-NEXT: proved symmetric
*)
let[@property] remainder n = n mod 3 >= 0
let[@property] symmetric n = (-n) / 3 = -(n / 3)

(* A run that raises an exception, or loops, refutes nothing.
   CHECK-NEXT: proved divided
   CHECK-NEXT: proved matched
   CHECK-NEXT: proved looped
*)
let rec spin n = if n > 0 then spin n else n
let[@property] divided n = let _ = 1 / n in n <> 0
let[@property] matched l = let _ = List.hd l in l <> []
let[@property] looped n = spin n <= 0

(* But one that stops short of such a call does.
   CHECK-NEXT: refuted guarded
   CHECK-NEXT:   let l = []
   CHECK-NEXT: ocaml: guarded is false
*)
let[@property] guarded l = l <> [] && List.hd l = List.hd l

(* An input that plays no part still gets a value.
   CHECK-NEXT: refuted reversed
   CHECK-NEXT:   let spare =
   CHECK-NEXT:   let l = [
   CHECK-NEXT: ocaml: reversed is false
*)
let reversed spare l = List.rev l = l [@@property]
