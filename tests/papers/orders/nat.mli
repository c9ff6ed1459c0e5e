(* The order of Sequeira's chapters 5 and 6. A literal is an int, so the natural numbers have names. *)
type nat <: int

val three : nat
val four : nat
val ten : nat
val twenty : nat
val max : ('a <: int). 'a -> 'a -> 'a
