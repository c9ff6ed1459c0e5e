(* Arrays that do not keep their elements alive. *)

type 'a t
val create : int -> 'a t
val length : 'a t -> int [@@pure]
val set : 'a t -> int -> 'a option -> unit [@@pure]
val get : 'a t -> int -> 'a option [@@pure]
val get_copy : 'a t -> int -> 'a option [@@pure]
val check : 'a t -> int -> bool [@@pure]
val fill : 'a t -> int -> int -> 'a option -> unit [@@pure]
val blit : 'a t -> int -> 'a t -> int -> int -> unit [@@pure]

[@@@omitted "it is the signature of a functor" S ]
[@@@omitted "it is a functor" Make ]
