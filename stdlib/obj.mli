(* Values without their types. *)

type t
type raw_data = nativeint
external repr : 'a -> t = "%identity" [@@pure]
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
val is_block : t -> bool
external is_int : t -> bool = "%obj_is_int"
external tag : t -> int = "caml_obj_tag" [@@noalloc]
external size : t -> int = "%obj_size"
external reachable_words : t -> int = "caml_obj_reachable_words"
external field : t -> int -> t = "%obj_field"
external set_field : t -> int -> t -> unit = "%obj_set_field"
external set_tag : t -> int -> unit = "caml_obj_set_tag" (* until 5.0 *)
val double_field : t -> int -> float
val set_double_field : t -> int -> float -> unit
external raw_field : t -> int -> raw_data = "caml_obj_raw_field"
external set_raw_field : t -> int -> raw_data -> unit = "caml_obj_set_raw_field"
external new_block : int -> int -> t = "caml_obj_block"
external dup : t -> t = "caml_obj_dup"
external truncate : t -> int -> unit = "caml_obj_truncate" (* until 5.0 *)
external add_offset : t -> int32 -> t = "caml_obj_add_offset"
external with_tag : int -> t -> t = "caml_obj_with_tag"
val first_non_constant_constructor_tag : int
val last_non_constant_constructor_tag : int
val forcing_tag : int (* since 5.0 *)
val cont_tag : int (* since 5.0 *)
val lazy_tag : int
val closure_tag : int
val object_tag : int
val infix_tag : int
val forward_tag : int
val no_scan_tag : int
val abstract_tag : int
val string_tag : int
val double_tag : int
val double_array_tag : int
val custom_tag : int
val final_tag : int (* until 5.0 *)
val int_tag : int
val out_of_heap_tag : int
val unaligned_tag : int
module Closure : sig (* until 5.2 *)
  type info = { arity : int; start_env : int }
  val info : t -> info
end
module Extension_constructor : sig
  type t = extension_constructor
  val of_val : 'a -> t [@@pure]
  val name : t -> string
  val id : t -> int
end
val extension_constructor : 'a -> extension_constructor [@@pure] (* until 5.0 *)
val extension_name : extension_constructor -> string (* until 5.0 *)
val extension_id : extension_constructor -> int (* until 5.0 *)
val marshal : t -> bytes (* until 4.14 *)
val unmarshal : bytes -> int -> t * int (* until 4.14 *)
module Ephemeron : sig
  type obj_t = t
  type t
  val create : int -> t
  val length : t -> int
  val get_key : t -> int -> obj_t option
  val get_key_copy : t -> int -> obj_t option
  val set_key : t -> int -> obj_t -> unit
  val unset_key : t -> int -> unit
  val check_key : t -> int -> bool
  val blit_key : t -> int -> t -> int -> int -> unit
  val get_data : t -> obj_t option
  val get_data_copy : t -> obj_t option
  val set_data : t -> obj_t -> unit
  val unset_data : t -> unit
  val check_data : t -> bool
  val blit_data : t -> t -> unit
  val max_ephe_length : int
end
