(* The fence a <= b >= c <= d >= e. *)
type b
type d
type a <: b
type c <: b & d
type e <: d
