(* Array, with labels. *)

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
val init : int -> f:(int -> 'a) -> 'a array
val make_matrix : dimx:int -> dimy:int -> 'a -> 'a array array
val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> 'a) -> 'a array array (* since 5.2 *)
val create_matrix : dimx:int -> dimy:int -> 'a -> 'a array array (* until 5.0 *)
val append : 'a array -> 'a array -> 'a array
val concat : 'a array list -> 'a array
val sub : 'a array -> pos:int -> len:int -> 'a array
val copy : 'a array -> 'a array
val fill : 'a array -> pos:int -> len:int -> 'a -> unit [@@pure]
val blit : src:'a array -> src_pos:int -> dst:'a array -> dst_pos:int -> len:int -> unit [@@pure]
val to_list : 'a array -> 'a list [@@pure]
val of_list : 'a list -> 'a array
val iter : f:('a -> unit) -> 'a array -> unit [@@pure]
val iteri : f:(int -> 'a -> unit) -> 'a array -> unit [@@pure]
val map : f:('a -> 'b) -> 'a array -> 'b array
val map_inplace : f:('a -> 'a) -> 'a array -> unit [@@pure] (* since 5.1 *)
val mapi : f:(int -> 'a -> 'b) -> 'a array -> 'b array
val mapi_inplace : f:(int -> 'a -> 'a) -> 'a array -> unit [@@pure] (* since 5.1 *)
val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b array -> 'a [@@pure]
val fold_left_map : f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b array -> 'a * 'c array
val fold_right : f:('b -> 'a -> 'a) -> 'b array -> init:'a -> 'a [@@pure]
val iter2 : f:('a -> 'b -> unit) -> 'a array -> 'b array -> unit [@@pure]
val map2 : f:('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val for_all : f:('a -> bool) -> 'a array -> bool [@@pure]
val exists : f:('a -> bool) -> 'a array -> bool [@@pure]
val for_all2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool [@@pure]
val exists2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool [@@pure]
val mem : 'a -> set:'a array -> bool [@@pure]
val memq : 'a -> set:'a array -> bool [@@pure]
val find_opt : f:('a -> bool) -> 'a array -> 'a option [@@pure]
val find_index : f:('a -> bool) -> 'a array -> int option [@@pure] (* since 5.1 *)
val find_map : f:('a -> 'b option) -> 'a array -> 'b option [@@pure]
val find_mapi : f:(int -> 'a -> 'b option) -> 'a array -> 'b option [@@pure] (* since 5.1 *)
val split : ('a * 'b) array -> 'a array * 'b array
val combine : 'a array -> 'b array -> ('a * 'b) array
val sort : cmp:('a -> 'a -> int) -> 'a array -> unit [@@pure]
val stable_sort : cmp:('a -> 'a -> int) -> 'a array -> unit [@@pure]
val fast_sort : cmp:('a -> 'a -> int) -> 'a array -> unit [@@pure]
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
