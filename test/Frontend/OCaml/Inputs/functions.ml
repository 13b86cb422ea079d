(* Each function whose name starts with t_ is compared with the real OCaml. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type point = { x : int; y : int }
type shape = Dot | Circle of int | Box of point * point | Pair of (int * int)
type 'a rose = Rose of 'a * 'a forest
and 'a forest = 'a rose list;;

(* Comments (* nest *), and may hold "*)" and '"'. *)
let t_divide a b = (a / b, a mod b, - a / 2, a mod -2)
let t_precedence a b = (a - b - 1, a + b * 2, - a * b, a - -1, 0x10 + 0b11 + 1_0)
let t_logic a b c = (a || b && c, not a = b, (a or b) & c, a < b, max b c)
let t_compare a b = (compare a (b + 0), min a b, abs a, succ (pred b), a != b)
let t_branch c a = if c then a, 1 else 2, a + 0
let t_lazy a b = (b = 0 || a / b > 0, b <> 0 && a mod b = 0)
let t_strict a = let _ = 1 / a in 0
let t_equal (a : int list) b = (a = b, a <> List.rev a, Some (a, 1) = Some (b, 1))
let t_fail a = if a < -1 then failwith "low" else if a > 1 then raise Exit else a

let t_patterns = function
  | [] | [0] -> -1
  | [-1; n] | [n] -> n
  | a :: (b :: _ as rest) when a < b -> List.length rest
  | a :: _ :: rest when List.mem a rest -> 100
  | _ :: 1 :: _ -> 200
let t_nested a l = match a with 0 -> 0 | _ -> match l with [] -> 1 | x :: _ -> x
let t_partial l = let add (x :: _) y = x + y in let _unused = add l in 0
let t_parallel a b = let a = b + 1 and b = a + 2 in [a; b;]
let t_records a b =
  let p = { y = a; x = b } in
  let { x; _ } = { p with x = p.x + p.y } in
  ({ p with y = x }, p = { x; y = x })
let area = function
  | Dot -> 0
  | Circle r -> 3 * r * r
  | Box ({ x; y }, corner) -> (corner.x - x) * (corner.y - y)
  | Pair both -> fst both * snd both
let t_shapes a b =
  List.map area [Dot; Circle a; Box ({ x = 1; y = a }, { x = b; y = 2 }); Pair (a, b)]

let rec add v = function
  | Leaf -> Node (Leaf, v, Leaf)
  | Node (l, w, r) when v < w -> Node (add v l, w, r)
  | Node (l, w, r) -> Node (l, w, add v r)
let t_tree (l : int list) = List.fold_right add l Leaf
let rec total (Rose (v, children)) = List.fold_left (fun s c -> s + total c) v children
let t_rose l = total (Rose (1, List.map (fun v -> Rose (v, [Rose (v, [])])) l))
let t_mutual n =
  let rec even k = k = n || odd (k + 1) and odd k = k <> n && even (k + 1) in
  n >= 0 && even 0
let t_polymorphic a b =
  let twice x = [x; x] and none = [] in
  (twice (a + 0), twice (not b), a :: none, b :: none)
let compose f g x = f (g x)
let scale n = let k = n + 1 in fun x -> k * x
let sum = List.fold_left ( + ) 0
let offset = sum [1; 2]
let ( +! ) a b = a + b + offset
let t_closures n l = l |> List.map (compose (scale n) (( +! ) 1)) |> sum
let t_joins a b =
  let bit c = if c then 1 else 0 in
  bit (a > 0) + bit (b > 0) + bit (a > b) + bit (a + b > 0) + bit (a = 1)
  + bit (b = 1) + bit (a * a > b) + bit (b * b > a) + bit (a * b > 1)
  + bit (a - b > 1) + bit (a + b > 2) + bit (2 * a > b) + bit (a > 2 * b)

let odd x = x mod 2 <> 0
let half x = if odd x then None else Some (x / 2)
let t_ends (l : int list) = (List.hd l, List.tl l)
let t_nth (l : int list) n = List.nth l n
let t_nth_opt (l : int list) n = List.nth_opt l n
let t_init n = List.init n (fun i -> i * i)
let t_append (a : int list) b =
  (a @ b, List.rev_append a b, List.concat [a; b], List.flatten [List.cons 0 a])
let t_maps l =
  (List.mapi ( - ) l, List.rev_map succ l, List.filter_map half l,
   List.concat_map (fun x -> [x; Fun.id x]) l)
let t_map2 a b = List.map2 ( - ) a b
let t_search l =
  (List.for_all odd l, List.exists odd l, List.find_opt odd l,
   List.filter odd l, List.partition odd l)
let t_stops l = List.exists (fun x -> 2 / x > 0) l
let t_find l = List.find odd l
let t_combine (a : int list) = List.split @@ List.combine a (List.filter odd a)
let t_assoc (key : int) l =
  let table = List.mapi (fun i v -> (v, i)) l in
  (List.assoc_opt key table, List.mem_assoc key table, List.remove_assoc key table)
let t_options a =
  Option.is_none (half a), Option.is_some (half a), Option.map succ (half a),
  Option.bind (half a) half
let t_get a = Option.get (half a) + List.assoc a [(0, 1); (2, 3)]

open List
let t_open (l : int list) = length (rev l)
