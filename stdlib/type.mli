(* Evidence about types. *) (* since 5.1 *)

type (_, _) eq = Equal : ('a, 'a) eq
module Id : sig
  type !'a t
  val make : unit -> 'a t
  val uid : 'a t -> int [@@pure]
  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option [@@pure]
end
