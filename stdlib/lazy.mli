(* Suspended values. *)

type 'a t = 'a lazy_t
exception Undefined
external force : 'a t -> 'a = "%lazy_force" [@@pure]
val map : ('a -> 'b) -> 'a t -> 'b t [@@pure]
val is_val : 'a t -> bool [@@pure]
val from_val : 'a -> 'a t [@@pure]
val map_val : ('a -> 'b) -> 'a t -> 'b t [@@pure]
val from_fun : (unit -> 'a) -> 'a t [@@pure]
val force_val : 'a t -> 'a [@@pure]
val lazy_from_fun : (unit -> 'a) -> 'a t [@@pure] (* until 5.0 *)
val lazy_from_val : 'a -> 'a t [@@pure] (* until 5.0 *)
val lazy_is_val : 'a t -> bool [@@pure] (* until 5.0 *)
