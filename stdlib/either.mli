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
val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t [@@pure]
val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c [@@pure]
val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit [@@pure]
val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool [@@pure]
val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool [@@pure]
val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int [@@pure]
