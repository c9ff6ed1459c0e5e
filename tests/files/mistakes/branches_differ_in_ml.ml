(* sublet check --system ml *)
let parse s = if s = "" then "empty" else int_of_string s
