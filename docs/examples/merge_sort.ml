let rec deal = function
  | [] -> ([], [])
  | x :: xs ->
    let left, right = deal xs in
    (x :: right, left)

let rec merge left right =
  match left, right with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys ->
    if x <= y then x :: merge xs right else y :: merge left ys

let rec sort = function
  | ([] | [_]) as l -> l
  | l ->
    let left, right = deal l in
    merge (sort left) (sort right)

let rec sum = function
  | [] -> 0
  | x :: xs -> x + sum xs

let[@property] keeps_sum l = sum l = sum (sort l)
