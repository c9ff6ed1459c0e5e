(* These are safe to run, so `sub` has types for them.
   They are probably mistakes, so it warns. *)
let never = 1 = "1"

let parse text =
  if text = "" then "empty" else int_of_string text

(* OCaml's everyday warnings are here too. *)
let name = function
  | [] -> "none"
  | [ _ ] -> "one"
