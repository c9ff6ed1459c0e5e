(* OCaml needs a coercion, `:>`, to forget a method.
   With subtyping the list has what both objects have. *)
let square side = object
  method area = side *. side
  method corners = 4
end

let circle radius = object
  method area = 3.14 *. radius *. radius
  method diameter = 2. *. radius
end

let shapes = [ square 1.; circle 2. ]

let total shapes =
  List.fold_left (fun sum s -> sum +. s#area) 0. shapes

let both = total shapes
