(* Where ML is stricter. Each of these is safe to run, and is probably a mistake. *)

(* `=` takes any two values. *)
let never = 1 = "1"

(* The keys are numbers, so the search always fails. *)
let lookup () = List.assoc "one" [ (1, "one") ]

(* The branches differ. Nothing objects until the result is used as one or the other. *)
let parse text = if text = "" then "empty" else int_of_string text

(* A comparison that returns a boolean: `insert` only compares its result with 0. *)
let rec insert order x = function
  | y :: rest when order x y > 0 -> y :: insert order x rest
  | items -> x :: items

let sorted = insert ( < ) 2 [ 1; 3 ]
