(* Records as objects. A list of shapes has the methods that all of them have; ML wants them all alike. *)

let circle r = { name = "circle"; area = (fun () -> 3.14159 *. r *. r); radius = r }
let square s = { name = "square"; area = (fun () -> s *. s); side = s }
let shapes = [ circle 1.; square 2. ]
let describe shape = Printf.sprintf "%s of area %.2f" shape.name (shape.area ())
let report = List.map describe shapes

(* The result is one of the arguments, so it keeps what they have in common. *)
let larger a b = if a.area () -. b.area () > 0. then a else b
let radius = (larger (circle 1.) (circle 2.)).radius

(* An object that returns a new version of itself has a recursive type. *)
let rec counter n = { value = n; step = (fun () -> counter (n + 1)) }
let two = (((counter 0).step ()).step ()).value
