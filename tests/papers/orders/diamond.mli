(* The lattice of Sequeira's example 4.1.4. *)
type d
type b <: d
type c <: d
type a <: b & c
