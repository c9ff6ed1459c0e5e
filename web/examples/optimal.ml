(* Aiken, Wimmers and Palsberg ask for the type with the
   fewest variables that means the same.

   A variable that is only an input is `top`... *)
let const x _ = x

(* ...and one that is only an output is `bot`. *)
let rec loop x = loop x

(* Variables that always occur together are one. *)
let choose a b = if Random.bool () then a else b

(* What is passed from one function to the next needs a
   variable. What is only dropped does not. *)
let drop f x = ignore (f x)
