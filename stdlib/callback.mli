(* Values that C code can reach. *)

val register : string -> 'a -> unit [@@pure]
val register_exception : string -> exn -> unit
