(* Every independent error, and none that follows from another. *)
let broken = "a" + 1
let follows = broken + String.length broken
let two () = print_int 'a'; print_char 1
let pair (a, b) = a + b
let both = pair ("x", "y")
let width a b =
  a + 1,
  b * 2
let second_only = width 1 "wide"
let unknown = nowhere (not 1)
let rec early = early + 1
