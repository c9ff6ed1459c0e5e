(* Stacks. *)

type !'a t
exception Empty
val create : unit -> 'a t
val push : 'a -> 'a t -> unit [@@pure]
val pop : 'a t -> 'a [@@pure]
val pop_opt : 'a t -> 'a option [@@pure]
val drop : 'a t -> unit [@@pure] (* since 5.1 *)
val top : 'a t -> 'a [@@pure]
val top_opt : 'a t -> 'a option [@@pure]
val clear : 'a t -> unit [@@pure]
val copy : 'a t -> 'a t
val is_empty : 'a t -> bool [@@pure]
val length : 'a t -> int [@@pure]
val iter : ('a -> unit) -> 'a t -> unit [@@pure]
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b [@@pure]
val to_seq : 'a t -> 'a Seq.t [@@pure]
val add_seq : 'a t -> 'a Seq.t -> unit [@@pure]
val of_seq : 'a Seq.t -> 'a t
