(* Sequeira, "Type Inference with Bounded
   Quantification".

   `helly` keeps inequalities in a type. It simplifies
   them by distances: `x` and `y` have a common
   supertype, so nothing is lost by making them one. *)
let larger x y = if x < y then y else x

let twice f x = f (f x)

(* Base types may be ordered, and a variable bounded. *)
type nat <: int
val count : string -> nat

let keep : ('a <: int). 'a -> 'a =
  fun n -> if n + 1 > 0 then n else n

let still_nat = keep (count "abc")
