let rec least best = function
  | [] -> best
  | x :: xs -> least (min best x) xs

let rec remove x = function
  | [] -> []
  | y :: ys -> if x = y then ys else y :: remove x ys

let rec sort = function
  | [] -> []
  | x :: xs as l ->
    let first = least x xs in
    first :: sort (remove first l)

let rec count x = function
  | [] -> 0
  | y :: ys -> if x = y then 1 + count x ys else count x ys

let rec ordered = function
  | x :: y :: rest -> x <= y && ordered (y :: rest)
  | _ -> true

let[@property] permutes x l = count x l = count x (sort l)
let[@property] orders l = ordered (sort l)
let[@property] keeps_length l = List.length l = List.length (sort l)
