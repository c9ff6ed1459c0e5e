(* Two subtypes of int that have no subtype in common. *)
type nat <: int
type long <: int
