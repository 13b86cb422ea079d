let rec insert x = function
  | [] -> [x]
  | y :: ys -> if x <= y then x :: y :: ys else y :: insert x ys

let rec sort = function
  | [] -> []
  | x :: xs -> insert x (sort xs)

let rec count x = function
  | [] -> 0
  | y :: ys -> if x = y then 1 + count x ys else count x ys

let rec ordered = function
  | x :: y :: rest -> x <= y && ordered (y :: rest)
  | _ -> true

let[@property] permutes x l = count x l = count x (sort l)
let[@property] orders l = ordered (sort l)
