(* A value of one of two types. *)

type ('a, 'b) t = Left of 'a | Right of 'b
val left : 'a -> ('a, 'b) t [@@pure]
val right : 'b -> ('a, 'b) t [@@pure]
val is_left : ('a, 'b) t -> bool [@@pure]
val is_right : ('a, 'b) t -> bool [@@pure]
val find_left : ('a, 'b) t -> 'a option [@@pure]
val find_right : ('a, 'b) t -> 'b option [@@pure]
val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t [@@pure]
val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t [@@pure]

[@@@omitted "it has a labelled argument" map fold iter for_all equal compare ]
