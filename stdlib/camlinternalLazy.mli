(* What Lazy is built on. *)

exception Undefined
type 'a t = 'a lazy_t
val force_lazy_block : 'a lazy_t -> 'a [@@pure]
val force_gen : only_val:bool -> 'a lazy_t -> 'a [@@pure] (* since 5.0 *)
val force_val_lazy_block : 'a lazy_t -> 'a [@@pure] (* until 5.0 *)
val force : 'a lazy_t -> 'a [@@pure] (* until 5.0 *)
val force_val : 'a lazy_t -> 'a [@@pure] (* until 5.0 *)
