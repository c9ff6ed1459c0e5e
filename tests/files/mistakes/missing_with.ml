let first l = match l
  | [] -> 0
  | x :: _ -> x
