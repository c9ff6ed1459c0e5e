(* Arrays. *)

type 'a t = 'a array
external length : 'a array -> int = "%array_length" [@@pure]
external get : 'a array -> int -> 'a = "%array_safe_get" [@@pure]
external set : 'a array -> int -> 'a -> unit = "%array_safe_set" [@@pure]
external make : int -> 'a -> 'a array = "caml_make_vect" (* until 5.3 *)
external make : int -> 'a -> 'a array = "caml_array_make" (* only since 5.3 *)
external create : int -> 'a -> 'a array = "caml_make_vect" (* until 5.0 *)
external create_float : int -> float array = "caml_make_float_vect" (* until 5.3 *)
external create_float : int -> float array = "caml_array_create_float" (* only since 5.3 *)
val make_float : int -> float array (* until 5.0 *)
val init : int -> (int -> 'a) -> 'a array
val make_matrix : int -> int -> 'a -> 'a array array
val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array (* since 5.2 *)
val create_matrix : int -> int -> 'a -> 'a array array (* until 5.0 *)
val append : 'a array -> 'a array -> 'a array
val concat : 'a array list -> 'a array
val sub : 'a array -> int -> int -> 'a array
val copy : 'a array -> 'a array
val fill : 'a array -> int -> int -> 'a -> unit [@@pure]
val blit : 'a array -> int -> 'a array -> int -> int -> unit [@@pure]
val to_list : 'a array -> 'a list [@@pure]
val of_list : 'a list -> 'a array
val iter : ('a -> unit) -> 'a array -> unit [@@pure]
val iteri : (int -> 'a -> unit) -> 'a array -> unit [@@pure]
val map : ('a -> 'b) -> 'a array -> 'b array
val map_inplace : ('a -> 'a) -> 'a array -> unit [@@pure] (* since 5.1 *)
val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit [@@pure] (* since 5.1 *)
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a [@@pure]
val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a [@@pure]
val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit [@@pure]
val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val for_all : ('a -> bool) -> 'a array -> bool [@@pure]
val exists : ('a -> bool) -> 'a array -> bool [@@pure]
val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool [@@pure]
val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool [@@pure]
val mem : 'a -> 'a array -> bool [@@pure]
val memq : 'a -> 'a array -> bool [@@pure]
val find_opt : ('a -> bool) -> 'a array -> 'a option [@@pure]
val find_index : ('a -> bool) -> 'a array -> int option [@@pure] (* since 5.1 *)
val find_map : ('a -> 'b option) -> 'a array -> 'b option [@@pure]
val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option [@@pure] (* since 5.1 *)
val split : ('a * 'b) array -> 'a array * 'b array
val combine : 'a array -> 'b array -> ('a * 'b) array
val sort : ('a -> 'a -> int) -> 'a array -> unit [@@pure]
val stable_sort : ('a -> 'a -> int) -> 'a array -> unit [@@pure]
val fast_sort : ('a -> 'a -> int) -> 'a array -> unit [@@pure]
val shuffle : rand:(int -> int) -> 'a array -> unit [@@pure] (* since 5.2 *)
val to_seq : 'a array -> 'a Seq.t [@@pure]
val to_seqi : 'a array -> (int * 'a) Seq.t [@@pure]
val of_seq : 'a Seq.t -> 'a array
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get" [@@pure]
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set" [@@pure]
module Floatarray : sig
  external create : int -> floatarray = "caml_floatarray_create"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
