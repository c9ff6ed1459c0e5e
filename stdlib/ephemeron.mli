(* Pairs that do not keep their keys alive. *)

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit (* until 5.0 *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit (* until 5.0 *)
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b (* until 5.0 *)
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val to_seq : 'a t -> (key * 'a) Seq.t (* until 5.0 *)
  val to_seq_keys : 'a t -> key Seq.t (* until 5.0 *)
  val to_seq_values : 'a t -> 'a Seq.t (* until 5.0 *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end
module type SeededS = sig
  type key
  type !'a t
  val create : ?random:bool -> int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit (* until 5.0 *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit (* until 5.0 *)
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b (* until 5.0 *)
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val to_seq : 'a t -> (key * 'a) Seq.t (* until 5.0 *)
  val to_seq_keys : 'a t -> key Seq.t (* until 5.0 *)
  val to_seq_values : 'a t -> 'a Seq.t (* until 5.0 *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end
module K1 : sig
  type ('k, 'd) t
  val create : unit -> ('k, 'd) t (* until 5.0 *)
  val get_key : ('k, 'd) t -> 'k option [@@pure] (* until 5.0 *)
  val get_key_copy : ('k, 'd) t -> 'k option [@@pure] (* until 5.0 *)
  val set_key : ('k, 'd) t -> 'k -> unit [@@pure] (* until 5.0 *)
  val unset_key : ('k, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_key : ('k, 'd) t -> bool [@@pure] (* until 5.0 *)
  val blit_key : ('k, 'a) t -> ('k, 'b) t -> unit [@@pure] (* until 5.0 *)
  val get_data : ('k, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val get_data_copy : ('k, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val set_data : ('k, 'd) t -> 'd -> unit [@@pure] (* until 5.0 *)
  val unset_data : ('k, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_data : ('k, 'd) t -> bool [@@pure] (* until 5.0 *)
  val blit_data : ('a, 'd) t -> ('b, 'd) t -> unit [@@pure] (* until 5.0 *)
  val make : 'k -> 'd -> ('k, 'd) t (* since 4.14 *)
  val query : ('k, 'd) t -> 'k -> 'd option [@@pure] (* since 4.14 *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t
  module Bucket : sig (* since 4.14 *)
    type ('k, 'd) t
    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k -> 'd -> unit [@@pure]
    val remove : ('k, 'd) t -> 'k -> unit [@@pure]
    val find : ('k, 'd) t -> 'k -> 'd option [@@pure]
    val length : ('k, 'd) t -> int [@@pure]
    val clear : ('k, 'd) t -> unit [@@pure]
  end
end
module K2 : sig
  type ('k1, 'k2, 'd) t
  val create : unit -> ('k1, 'k2, 'd) t (* until 5.0 *)
  val get_key1 : ('k1, 'k2, 'd) t -> 'k1 option [@@pure] (* until 5.0 *)
  val get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option [@@pure] (* until 5.0 *)
  val set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit [@@pure] (* until 5.0 *)
  val unset_key1 : ('k1, 'k2, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_key1 : ('k1, 'k2, 'd) t -> bool [@@pure] (* until 5.0 *)
  val get_key2 : ('k1, 'k2, 'd) t -> 'k2 option [@@pure] (* until 5.0 *)
  val get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option [@@pure] (* until 5.0 *)
  val set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit [@@pure] (* until 5.0 *)
  val unset_key2 : ('k1, 'k2, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_key2 : ('k1, 'k2, 'd) t -> bool [@@pure] (* until 5.0 *)
  val blit_key1 : ('k1, 'a, 'b) t -> ('k1, 'c, 'd) t -> unit [@@pure] (* until 5.0 *)
  val blit_key2 : ('a, 'k2, 'b) t -> ('c, 'k2, 'd) t -> unit [@@pure] (* until 5.0 *)
  val blit_key12 : ('k1, 'k2, 'a) t -> ('k1, 'k2, 'b) t -> unit [@@pure] (* until 5.0 *)
  val get_data : ('k1, 'k2, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val get_data_copy : ('k1, 'k2, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val set_data : ('k1, 'k2, 'd) t -> 'd -> unit [@@pure] (* until 5.0 *)
  val unset_data : ('k1, 'k2, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_data : ('k1, 'k2, 'd) t -> bool [@@pure] (* until 5.0 *)
  val blit_data : ('k1, 'k2, 'd) t -> ('k1, 'k2, 'd) t -> unit [@@pure] (* until 5.0 *)
  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t (* since 4.14 *)
  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option [@@pure] (* since 4.14 *)
  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) : S with type key = H1.t * H2.t
  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) : SeededS
    with type key = H1.t * H2.t
  module Bucket : sig (* since 4.14 *)
    type ('k1, 'k2, 'd) t
    val make : unit -> ('k1, 'k2, 'd) t
    val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit [@@pure]
    val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit [@@pure]
    val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option [@@pure]
    val length : ('k1, 'k2, 'd) t -> int [@@pure]
    val clear : ('k1, 'k2, 'd) t -> unit [@@pure]
  end
end
module Kn : sig
  type ('k, 'd) t
  val create : int -> ('k, 'd) t (* until 5.0 *)
  val get_key : ('k, 'd) t -> int -> 'k option [@@pure] (* until 5.0 *)
  val get_key_copy : ('k, 'd) t -> int -> 'k option [@@pure] (* until 5.0 *)
  val set_key : ('k, 'd) t -> int -> 'k -> unit [@@pure] (* until 5.0 *)
  val unset_key : ('k, 'd) t -> int -> unit [@@pure] (* until 5.0 *)
  val check_key : ('k, 'd) t -> int -> bool [@@pure] (* until 5.0 *)
  val blit_key : ('k, 'a) t -> int -> ('k, 'b) t -> int -> int -> unit [@@pure] (* until 5.0 *)
  val get_data : ('k, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val get_data_copy : ('k, 'd) t -> 'd option [@@pure] (* until 5.0 *)
  val set_data : ('k, 'd) t -> 'd -> unit [@@pure] (* until 5.0 *)
  val unset_data : ('k, 'd) t -> unit [@@pure] (* until 5.0 *)
  val check_data : ('k, 'd) t -> bool [@@pure] (* until 5.0 *)
  val blit_data : ('k, 'd) t -> ('k, 'd) t -> unit [@@pure] (* until 5.0 *)
  val make : 'k array -> 'd -> ('k, 'd) t (* since 4.14 *)
  val query : ('k, 'd) t -> 'k array -> 'd option [@@pure] (* since 4.14 *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t array
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t array
  module Bucket : sig (* since 4.14 *)
    type ('k, 'd) t
    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k array -> 'd -> unit [@@pure]
    val remove : ('k, 'd) t -> 'k array -> unit [@@pure]
    val find : ('k, 'd) t -> 'k array -> 'd option [@@pure]
    val length : ('k, 'd) t -> int [@@pure]
    val clear : ('k, 'd) t -> unit [@@pure]
  end
end
module GenHashTable : sig (* until 5.0 *)
  type equal = ETrue | EFalse | EDead
  module MakeSeeded (H : sig
    type t
    type 'a container
    val hash : int -> t -> int
    val equal : 'a container -> t -> equal
    val create : t -> 'a -> 'a container
    val get_key : 'a container -> t option
    val get_data : 'a container -> 'a option
    val set_key_data : 'a container -> t -> 'a -> unit
    val check_key : 'a container -> bool
  end) : SeededS with type key = H.t
end
