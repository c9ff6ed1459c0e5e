(* Pairs that do not keep their keys alive. *)

module K1 : sig
  type ('k, 'd) t
  val create : unit -> ('k, 'd) t
  val get_key : ('k, 'd) t -> 'k option [@@pure]
  val get_key_copy : ('k, 'd) t -> 'k option [@@pure]
  val set_key : ('k, 'd) t -> 'k -> unit [@@pure]
  val unset_key : ('k, 'd) t -> unit [@@pure]
  val check_key : ('k, 'd) t -> bool [@@pure]
  val blit_key : ('k, 'a) t -> ('k, 'b) t -> unit [@@pure]
  val get_data : ('k, 'd) t -> 'd option [@@pure]
  val get_data_copy : ('k, 'd) t -> 'd option [@@pure]
  val set_data : ('k, 'd) t -> 'd -> unit [@@pure]
  val unset_data : ('k, 'd) t -> unit [@@pure]
  val check_data : ('k, 'd) t -> bool [@@pure]
  val blit_data : ('a, 'd) t -> ('b, 'd) t -> unit [@@pure]
end
module K2 : sig
  type ('k1, 'k2, 'd) t
  val create : unit -> ('k1, 'k2, 'd) t
  val get_key1 : ('k1, 'k2, 'd) t -> 'k1 option [@@pure]
  val get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option [@@pure]
  val set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit [@@pure]
  val unset_key1 : ('k1, 'k2, 'd) t -> unit [@@pure]
  val check_key1 : ('k1, 'k2, 'd) t -> bool [@@pure]
  val get_key2 : ('k1, 'k2, 'd) t -> 'k2 option [@@pure]
  val get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option [@@pure]
  val set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit [@@pure]
  val unset_key2 : ('k1, 'k2, 'd) t -> unit [@@pure]
  val check_key2 : ('k1, 'k2, 'd) t -> bool [@@pure]
  val blit_key1 : ('k1, 'a, 'b) t -> ('k1, 'c, 'd) t -> unit [@@pure]
  val blit_key2 : ('a, 'k2, 'b) t -> ('c, 'k2, 'd) t -> unit [@@pure]
  val blit_key12 : ('k1, 'k2, 'a) t -> ('k1, 'k2, 'b) t -> unit [@@pure]
  val get_data : ('k1, 'k2, 'd) t -> 'd option [@@pure]
  val get_data_copy : ('k1, 'k2, 'd) t -> 'd option [@@pure]
  val set_data : ('k1, 'k2, 'd) t -> 'd -> unit [@@pure]
  val unset_data : ('k1, 'k2, 'd) t -> unit [@@pure]
  val check_data : ('k1, 'k2, 'd) t -> bool [@@pure]
  val blit_data : ('k1, 'k2, 'd) t -> ('k1, 'k2, 'd) t -> unit [@@pure]
end
module Kn : sig
  type ('k, 'd) t
  val create : int -> ('k, 'd) t
  val get_key : ('k, 'd) t -> int -> 'k option [@@pure]
  val get_key_copy : ('k, 'd) t -> int -> 'k option [@@pure]
  val set_key : ('k, 'd) t -> int -> 'k -> unit [@@pure]
  val unset_key : ('k, 'd) t -> int -> unit [@@pure]
  val check_key : ('k, 'd) t -> int -> bool [@@pure]
  val blit_key : ('k, 'a) t -> int -> ('k, 'b) t -> int -> int -> unit [@@pure]
  val get_data : ('k, 'd) t -> 'd option [@@pure]
  val get_data_copy : ('k, 'd) t -> 'd option [@@pure]
  val set_data : ('k, 'd) t -> 'd -> unit [@@pure]
  val unset_data : ('k, 'd) t -> unit [@@pure]
  val check_data : ('k, 'd) t -> bool [@@pure]
  val blit_data : ('k, 'd) t -> ('k, 'd) t -> unit [@@pure]
end
module GenHashTable : sig
  type equal = ETrue | EFalse | EDead
end

[@@@omitted "it is the signature of a functor" S SeededS ]
[@@@omitted "it is a functor" Make MakeSeeded ]
