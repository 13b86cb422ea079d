let rec sort = function
  | [] -> []
  | pivot :: rest ->
    let low, high = List.partition (fun x -> x <= pivot) rest in
    sort low @ (pivot :: sort high)

let rec count x = function
  | [] -> 0
  | y :: ys -> if x = y then 1 + count x ys else count x ys

let rec sum = function
  | [] -> 0
  | x :: xs -> x + sum xs

let[@property] permutes x l = count x l = count x (sort l)
let[@property] keeps_sum l = sum l = sum (sort l)
