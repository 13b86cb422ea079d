//===- Prelude.cpp - The part of OCaml's library that is supported --------===//
//
// Each function must return on the same arguments as the real one does, and so
// must call its function arguments on the same elements. Those that are not
// recursive are expanded in place.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

const llvm::StringLiteral chc::functional::ocaml::prelude = R"(
type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b

external ( + ) : int -> int -> int = "+"
external ( - ) : int -> int -> int = "-"
external ( * ) : int -> int -> int = "*"
external abs : int -> int = "abs"
external not : bool -> bool = "not"
external ( = ) : 'a -> 'a -> bool = "="
external ( <> ) : 'a -> 'a -> bool = "distinct"
external ( == ) : int -> int -> bool = "="
external ( != ) : int -> int -> bool = "distinct"
external ( < ) : 'a -> 'a -> bool = "<"
external ( <= ) : 'a -> 'a -> bool = "<="
external ( > ) : 'a -> 'a -> bool = ">"
external ( >= ) : 'a -> 'a -> bool = ">="
external Internal.div : int -> int -> int = "div"
external Internal.mod_ : int -> int -> int = "mod"
external Internal.ite : bool -> 'a -> 'a -> 'a = "ite"

let ( ~- ) x = 0 - x
(* SMT-LIB's division truncates too, if the dividend is not negative. *)
let Internal.truncated op x y =
  if y = 0 then assert false else Internal.ite (x >= 0) (op x y) (- op (- x) y)
let ( / ) x y = Internal.truncated Internal.div x y
let ( mod ) x y = Internal.truncated Internal.mod_ x y
let succ x = x + 1
let pred x = x - 1
let ( && ) a b = a && b
let ( & ) a b = a && b
let ( || ) a b = a || b
let ( or ) a b = a || b
let min x y = if x <= y then x else y
let max x y = if x >= y then x else y
let compare x y = if x < y then -1 else if x > y then 1 else 0
let fst (x, _) = x
let snd (_, y) = y
let ( |> ) x f = f x
let ( @@ ) f x = f x
let Fun.id x = x

let Option.is_some o = o <> None
let Option.is_none o = o = None
let Option.get (Some x) = x
let Option.map f = function None -> None | Some x -> Some (f x)
let Option.bind o f = match o with None -> None | Some x -> f x

let rec List.append xs ys =
  match xs with [] -> ys | x :: xs -> x :: List.append xs ys
let ( @ ) xs ys = List.append xs ys
let List.cons x xs = x :: xs
let List.hd (x :: _) = x
let List.tl (_ :: xs) = xs
let rec List.length = function [] -> 0 | _ :: xs -> 1 + List.length xs
let rec List.rev = function [] -> [] | x :: xs -> List.rev xs @ [x]
let rec List.rev_append xs ys =
  match xs with [] -> ys | x :: xs -> List.rev_append xs (x :: ys)
let rec List.nth xs n =
  match xs with
  | x :: _ when n = 0 -> x
  | _ :: xs when n > 0 -> List.nth xs (n - 1)
let rec List.nth_opt xs n =
  match xs with
  | [] when n >= 0 -> None
  | x :: _ when n = 0 -> Some x
  | _ :: xs when n > 0 -> List.nth_opt xs (n - 1)
let rec List.concat = function [] -> [] | xs :: rest -> xs @ List.concat rest
let List.flatten xss = List.concat xss
let rec Internal.init i n f =
  if i >= n then [] else f i :: Internal.init (i + 1) n f
let List.init n f = if n < 0 then assert false else Internal.init 0 n f

let rec List.map f = function [] -> [] | x :: xs -> f x :: List.map f xs
let rec Internal.mapi i f = function
  | [] -> []
  | x :: xs -> f i x :: Internal.mapi (i + 1) f xs
let List.mapi f xs = Internal.mapi 0 f xs
let rec List.map2 f xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys -> f x y :: List.map2 f xs ys
let List.rev_map f xs = List.rev (List.map f xs)
let rec List.concat_map f = function
  | [] -> []
  | x :: xs -> f x @ List.concat_map f xs
let rec List.filter_map f = function
  | [] -> []
  | x :: xs ->
    match f x with
    | None -> List.filter_map f xs
    | Some y -> y :: List.filter_map f xs
let rec List.fold_left f acc = function
  | [] -> acc
  | x :: xs -> List.fold_left f (f acc x) xs
let rec List.fold_right f xs last =
  match xs with [] -> last | x :: xs -> f x (List.fold_right f xs last)

let rec List.for_all p = function
  | [] -> true
  | x :: xs -> p x && List.for_all p xs
let rec List.exists p = function
  | [] -> false
  | x :: xs -> p x || List.exists p xs
let rec List.mem y = function [] -> false | x :: xs -> x = y || List.mem y xs
let rec List.find p (x :: xs) = if p x then x else List.find p xs
let rec List.find_opt p = function
  | [] -> None
  | x :: xs -> if p x then Some x else List.find_opt p xs
let rec List.filter p = function
  | [] -> []
  | x :: xs -> if p x then x :: List.filter p xs else List.filter p xs
let rec List.partition p = function
  | [] -> ([], [])
  | x :: xs ->
    let (yes, no) = List.partition p xs in
    if p x then (x :: yes, no) else (yes, x :: no)

let rec List.assoc key ((k, v) :: rest) =
  if k = key then v else List.assoc key rest
let rec List.assoc_opt key = function
  | [] -> None
  | (k, v) :: rest -> if k = key then Some v else List.assoc_opt key rest
let rec List.mem_assoc key = function
  | [] -> false
  | (k, _) :: rest -> k = key || List.mem_assoc key rest
let rec List.remove_assoc key = function
  | [] -> []
  | (k, v) :: rest ->
    if k = key then rest else (k, v) :: List.remove_assoc key rest
let rec List.split = function
  | [] -> ([], [])
  | (x, y) :: rest -> let (xs, ys) = List.split rest in (x :: xs, y :: ys)
let rec List.combine xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys -> (x, y) :: List.combine xs ys
)";
