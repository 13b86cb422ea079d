(*
RUN: chc-translate --import-ocaml %s | FileCheck %s --check-prefix=IR
RUN: chc-translate --import-ocaml %s | chc-opt --convert-func-to-chc \
RUN:   | chc-translate --export-prolog | FileCheck %s --implicit-check-not=unused
RUN: chc-translate --export-prolog %s | FileCheck %s

IR: module attributes {chc.language = "ocaml"}
IR: func.func @claim(%arg0: !smt.int {chc.name = "k"},
IR:   call @split(
IR:   cf.assert %{{.*}}, "claim"
IR: func.func private @split(
IR:   chc.test
IR:   scf.if
*)

type stack = Empty | Push of int * stack;;

let unused x = x

(* A tuple is several arguments, and patterns are in the head.
CHECK-DAG: mode split(in,{{ ?}}in,{{ ?}}out,{{ ?}}out).
CHECK-DAG: split(K,[],[],[]).
CHECK-DAG: split(K,[X|Xs],[X|A],B) :- X=<K, split(K,Xs,A,B).
CHECK-DAG: split(K,[X|Xs],A,[X|B]) :- K<X, split(K,Xs,A,B).
*)
let rec split k = function
  | Empty -> (Empty, Empty)
  | Push (x, xs) ->
    let (a, b) = split k xs in
    if x <= k then (Push (x, a), b) else (a, Push (x, b))

(* A failed match has no clause, and equal calls are one atom.
CHECK-DAG: twice([V|V1],[[R:V[0-9]]]) :- [[R]]=2*[[S:V[0-9]]], top([V|V1],[[S]]).
CHECK-DAG: top([X|V],X).
*)
let top (Push (x, _)) = x
let twice (Push _ as s) = top s + top s

(* The right operand runs only if it is needed.
CHECK-DAG: small([],true).
*)
let small s = s = Empty or twice s < 10 & top s > 0

(* CHECK-DAG: false :- split(K,S,[[A:[A-Z0-9]+]],{{[A-Z0-9]+}}), small([[A]],false).
*)
let[@property] claim k s = small (fst (split k s))
