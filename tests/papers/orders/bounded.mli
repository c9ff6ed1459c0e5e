(* The order of tree.mli, and a base type below a function type. *)
type nat <: int
type long <: int
type step <: nat -> nat
