(* Optional values. *)

type 'a t = 'a option = None | Some of 'a
val none : 'a option [@@pure]
val some : 'a -> 'a option [@@pure]
val value : 'a option -> default:'a -> 'a [@@pure]
val get : 'a option -> 'a [@@pure]
val bind : 'a option -> ('a -> 'b option) -> 'b option [@@pure]
val join : 'a option option -> 'a option [@@pure]
val map : ('a -> 'b) -> 'a option -> 'b option [@@pure]
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a [@@pure]
val iter : ('a -> unit) -> 'a option -> unit [@@pure]
val is_none : 'a option -> bool [@@pure]
val is_some : 'a option -> bool [@@pure]
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool [@@pure]
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int [@@pure]
val to_result : none:'e -> 'a option -> ('a, 'e) result [@@pure]
val to_list : 'a option -> 'a list [@@pure]
val to_seq : 'a option -> 'a Seq.t [@@pure]
