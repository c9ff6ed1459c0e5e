let rec size = function `Leaf n -> n | `Node trees -> List.fold_left (fun sum t -> sum + size t) 0 trees
let two = size (`Node [ `Leaf 1; `Branch 1 ])
