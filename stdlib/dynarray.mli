(* Arrays that grow and shrink. *) (* since 5.2 *)

type !'a t
val create : unit -> 'a t
val make : int -> 'a -> 'a t
val init : int -> (int -> 'a) -> 'a t
val get : 'a t -> int -> 'a [@@pure]
val set : 'a t -> int -> 'a -> unit [@@pure]
val length : 'a t -> int [@@pure]
val is_empty : 'a t -> bool [@@pure]
val get_last : 'a t -> 'a [@@pure]
val find_last : 'a t -> 'a option [@@pure]
val copy : 'a t -> 'a t
val add_last : 'a t -> 'a -> unit [@@pure]
val append_array : 'a t -> 'a array -> unit [@@pure]
val append_list : 'a t -> 'a list -> unit [@@pure]
val append : 'a t -> 'a t -> unit [@@pure]
val append_seq : 'a t -> 'a Seq.t -> unit [@@pure]
val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit [@@pure]
val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit [@@pure] (* since 5.3 *)
val pop_last_opt : 'a t -> 'a option [@@pure]
val pop_last : 'a t -> 'a [@@pure]
val remove_last : 'a t -> unit [@@pure]
val truncate : 'a t -> int -> unit [@@pure]
val clear : 'a t -> unit [@@pure]
val iter : ('a -> unit) -> 'a t -> unit [@@pure]
val iteri : (int -> 'a -> unit) -> 'a t -> unit [@@pure]
val map : ('a -> 'b) -> 'a t -> 'b t
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc [@@pure]
val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc [@@pure]
val filter : ('a -> bool) -> 'a t -> 'a t
val filter_map : ('a -> 'b option) -> 'a t -> 'b t
val exists : ('a -> bool) -> 'a t -> bool [@@pure]
val for_all : ('a -> bool) -> 'a t -> bool [@@pure]
val mem : 'a -> 'a t -> bool [@@pure] (* since 5.3 *)
val memq : 'a -> 'a t -> bool [@@pure] (* since 5.3 *)
val find_opt : ('a -> bool) -> 'a t -> 'a option [@@pure] (* since 5.3 *)
val find_index : ('a -> bool) -> 'a t -> int option [@@pure] (* since 5.3 *)
val find_map : ('a -> 'b option) -> 'a t -> 'b option [@@pure] (* since 5.3 *)
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option [@@pure] (* since 5.3 *)
val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool [@@pure] (* since 5.3 *)
val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int [@@pure] (* since 5.3 *)
val of_array : 'a array -> 'a t
val to_array : 'a t -> 'a array
val of_list : 'a list -> 'a t
val to_list : 'a t -> 'a list [@@pure]
val of_seq : 'a Seq.t -> 'a t
val to_seq : 'a t -> 'a Seq.t [@@pure]
val to_seq_reentrant : 'a t -> 'a Seq.t [@@pure]
val to_seq_rev : 'a t -> 'a Seq.t [@@pure]
val to_seq_rev_reentrant : 'a t -> 'a Seq.t [@@pure]
val capacity : 'a t -> int [@@pure]
val ensure_capacity : 'a t -> int -> unit [@@pure]
val ensure_extra_capacity : 'a t -> int -> unit [@@pure]
val fit_capacity : 'a t -> unit [@@pure]
val set_capacity : 'a t -> int -> unit [@@pure]
val reset : 'a t -> unit [@@pure]
