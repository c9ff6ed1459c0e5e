(* Results and errors. *)

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
val ok : 'a -> ('a, 'e) result [@@pure]
val error : 'e -> ('a, 'e) result [@@pure]
val value : ('a, 'e) result -> default:'a -> 'a [@@pure]
val get_ok : ('a, 'e) result -> 'a [@@pure]
val get_error : ('a, 'e) result -> 'e [@@pure]
val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result [@@pure]
val join : (('a, 'e) result, 'e) result -> ('a, 'e) result [@@pure]
val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result [@@pure]
val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result [@@pure]
val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c [@@pure]
val iter : ('a -> unit) -> ('a, 'e) result -> unit [@@pure]
val iter_error : ('e -> unit) -> ('a, 'e) result -> unit [@@pure]
val is_ok : ('a, 'e) result -> bool [@@pure]
val is_error : ('a, 'e) result -> bool [@@pure]
val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool
  [@@pure]
val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int
  [@@pure]
val to_option : ('a, 'e) result -> 'a option [@@pure]
val to_list : ('a, 'e) result -> 'a list [@@pure]
val to_seq : ('a, 'e) result -> 'a Seq.t [@@pure]
