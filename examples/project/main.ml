let total = Shape.area { width = 2; height = 3 }

let line =
  let door = { name = "door"; width = 1; height = 2 } in
  Text.labelled (Shape.larger door { name = "gate"; width = 3; height = 2; locked = true }) total
