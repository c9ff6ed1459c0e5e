(* What is read from a reference or an array may be a
   supertype of what is written. So a principal type can
   say more than one wants to read. *)
let first a = a.(0) + 1

let copy source target = target := !source

let length items = List.length items

(* Switch on "plain view" for a simple instance of each.
   That is ML's type, wherever ML has one. *)
