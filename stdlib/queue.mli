(* Queues. *)

type !'a t
exception Empty
val create : unit -> 'a t
val add : 'a -> 'a t -> unit [@@pure]
val push : 'a -> 'a t -> unit [@@pure]
val take : 'a t -> 'a [@@pure]
val take_opt : 'a t -> 'a option [@@pure]
val pop : 'a t -> 'a [@@pure]
val peek : 'a t -> 'a [@@pure]
val peek_opt : 'a t -> 'a option [@@pure]
val top : 'a t -> 'a [@@pure]
val drop : 'a t -> unit [@@pure] (* since 5.3 *)
val clear : 'a t -> unit [@@pure]
val copy : 'a t -> 'a t
val is_empty : 'a t -> bool [@@pure]
val length : 'a t -> int [@@pure]
val iter : ('a -> unit) -> 'a t -> unit [@@pure]
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b [@@pure]
val transfer : 'a t -> 'a t -> unit [@@pure]
val to_seq : 'a t -> 'a Seq.t [@@pure]
val add_seq : 'a t -> 'a Seq.t -> unit [@@pure]
val of_seq : 'a Seq.t -> 'a t
