(* What Atomic is built on. *) (* until 5.0 *)

type !'a t
val make : 'a -> 'a t
val get : 'a t -> 'a [@@pure]
val set : 'a t -> 'a -> unit [@@pure]
val exchange : 'a t -> 'a -> 'a [@@pure]
val compare_and_set : 'a t -> 'a -> 'a -> bool [@@pure]
val fetch_and_add : int t -> int -> int
val incr : int t -> unit
val decr : int t -> unit
