(* Arrays that do not keep their elements alive. *)

type !'a t
val create : int -> 'a t
val length : 'a t -> int [@@pure]
val set : 'a t -> int -> 'a option -> unit [@@pure]
val get : 'a t -> int -> 'a option [@@pure]
val get_copy : 'a t -> int -> 'a option [@@pure]
val check : 'a t -> int -> bool [@@pure]
val fill : 'a t -> int -> int -> 'a option -> unit [@@pure]
val blit : 'a t -> int -> 'a t -> int -> int -> unit [@@pure]
module type S = sig
  type data
  type t
  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end
module Make (H : Hashtbl.HashedType) : S with type data = H.t
