(* The unit type. *)

type t = unit = ()
val equal : unit -> unit -> bool
val compare : unit -> unit -> int
val to_string : unit -> string
