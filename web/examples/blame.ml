(* A checker that stops at the first clash blames the
   use that comes second. Sublet tries each place, and
   picks the likeliest. *)
let mean numbers =
  let sum = List.fold_left ( +. ) 0 numbers in
  sum /. float_of_int (List.length numbers)

(* The dotted lines are the places that disagree. *)
let area r = r.w * r.h
let room = area { w = 2; h = "3" }

(* A fix is offered only once it has been tried. *)
let size = List.lenght [ 1; 2; 3 ]
