(* Combinators. *)

external id : 'a -> 'a = "%identity" [@@pure]
val const : 'a -> 'b -> 'a [@@pure]
val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c [@@pure] (* since 5.2 *)
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c [@@pure]
val negate : ('a -> bool) -> 'a -> bool [@@pure]
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a [@@pure]
exception Finally_raised of exn
