(* Sequences that are computed on demand. *)

type 'a t = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a t
val empty : 'a t [@@pure]
val return : 'a -> 'a t [@@pure]
val cons : 'a -> 'a t -> 'a t [@@pure]
val append : 'a t -> 'a t -> 'a t [@@pure]
val map : ('a -> 'b) -> 'a t -> 'b t [@@pure]
val filter : ('a -> bool) -> 'a t -> 'a t [@@pure]
val filter_map : ('a -> 'b option) -> 'a t -> 'b t [@@pure]
val concat : 'a t t -> 'a t [@@pure]
val flat_map : ('a -> 'b t) -> 'a t -> 'b t [@@pure]
val concat_map : ('a -> 'b t) -> 'a t -> 'b t [@@pure]
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a [@@pure]
val iter : ('a -> unit) -> 'a t -> unit [@@pure]
val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t [@@pure]
