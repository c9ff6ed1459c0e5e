(* Floating-point numbers. *)

val zero : float
val one : float
val minus_one : float
external neg : float -> float = "%negfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external fma : float -> float -> float -> float = "caml_fma_float" "caml_fma" [@@unboxed] [@@noalloc]
external rem : float -> float -> float = "caml_fmod_float" "fmod" [@@unboxed] [@@noalloc]
val succ : float -> float
val pred : float -> float
external abs : float -> float = "%absfloat"
val infinity : float
val neg_infinity : float
val nan : float
val signaling_nan : float (* since 5.1 *)
val quiet_nan : float (* since 5.1 *)
val pi : float
val max_float : float
val min_float : float
val epsilon : float
val is_finite : float -> bool
val is_infinite : float -> bool
val is_nan : float -> bool
val is_integer : float -> bool
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external of_string : string -> float = "caml_float_of_string"
val of_string_opt : string -> float option
val to_string : float -> string
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
external classify_float : (float [@unboxed]) -> fpclass = "caml_classify_float" "caml_classify_float_unboxed"
  [@@noalloc]
external pow : float -> float -> float = "caml_power_float" "pow" [@@unboxed] [@@noalloc]
external sqrt : float -> float = "caml_sqrt_float" "sqrt" [@@unboxed] [@@noalloc]
external cbrt : float -> float = "caml_cbrt_float" "caml_cbrt" [@@unboxed] [@@noalloc]
external exp : float -> float = "caml_exp_float" "exp" [@@unboxed] [@@noalloc]
external exp2 : float -> float = "caml_exp2_float" "caml_exp2" [@@unboxed] [@@noalloc]
external log : float -> float = "caml_log_float" "log" [@@unboxed] [@@noalloc]
external log10 : float -> float = "caml_log10_float" "log10" [@@unboxed] [@@noalloc]
external log2 : float -> float = "caml_log2_float" "caml_log2" [@@unboxed] [@@noalloc]
external expm1 : float -> float = "caml_expm1_float" "caml_expm1" [@@unboxed] [@@noalloc]
external log1p : float -> float = "caml_log1p_float" "caml_log1p" [@@unboxed] [@@noalloc]
external cos : float -> float = "caml_cos_float" "cos" [@@unboxed] [@@noalloc]
external sin : float -> float = "caml_sin_float" "sin" [@@unboxed] [@@noalloc]
external tan : float -> float = "caml_tan_float" "tan" [@@unboxed] [@@noalloc]
external acos : float -> float = "caml_acos_float" "acos" [@@unboxed] [@@noalloc]
external asin : float -> float = "caml_asin_float" "asin" [@@unboxed] [@@noalloc]
external atan : float -> float = "caml_atan_float" "atan" [@@unboxed] [@@noalloc]
external atan2 : float -> float -> float = "caml_atan2_float" "atan2" [@@unboxed] [@@noalloc]
external hypot : float -> float -> float = "caml_hypot_float" "caml_hypot" [@@unboxed] [@@noalloc]
external cosh : float -> float = "caml_cosh_float" "cosh" [@@unboxed] [@@noalloc]
external sinh : float -> float = "caml_sinh_float" "sinh" [@@unboxed] [@@noalloc]
external tanh : float -> float = "caml_tanh_float" "tanh" [@@unboxed] [@@noalloc]
external acosh : float -> float = "caml_acosh_float" "caml_acosh" [@@unboxed] [@@noalloc]
external asinh : float -> float = "caml_asinh_float" "caml_asinh" [@@unboxed] [@@noalloc]
external atanh : float -> float = "caml_atanh_float" "caml_atanh" [@@unboxed] [@@noalloc]
external erf : float -> float = "caml_erf_float" "caml_erf" [@@unboxed] [@@noalloc]
external erfc : float -> float = "caml_erfc_float" "caml_erfc" [@@unboxed] [@@noalloc]
external trunc : float -> float = "caml_trunc_float" "caml_trunc" [@@unboxed] [@@noalloc]
external round : float -> float = "caml_round_float" "caml_round" [@@unboxed] [@@noalloc]
external ceil : float -> float = "caml_ceil_float" "ceil" [@@unboxed] [@@noalloc]
external floor : float -> float = "caml_floor_float" "floor" [@@unboxed] [@@noalloc]
external next_after : float -> float -> float = "caml_nextafter_float" "caml_nextafter" [@@unboxed]
  [@@noalloc]
external copy_sign : float -> float -> float = "caml_copysign_float" "caml_copysign" [@@unboxed] [@@noalloc]
external sign_bit : (float [@unboxed]) -> bool = "caml_signbit_float" "caml_signbit" [@@noalloc]
external frexp : float -> float * int = "caml_frexp_float"
external ldexp : (float [@unboxed]) -> (int [@untagged]) -> (float [@unboxed]) = "caml_ldexp_float"
  "caml_ldexp_float_unboxed" [@@noalloc]
external modf : float -> float * float = "caml_modf_float"
type t = float
val compare : float -> float -> int
val equal : float -> float -> bool
val min : float -> float -> float
val max : float -> float -> float
val min_max : float -> float -> float * float
val min_num : float -> float -> float
val max_num : float -> float -> float
val min_max_num : float -> float -> float * float
val seeded_hash : int -> t -> int (* since 5.1 *)
val hash : float -> int
module Array : sig
  type t = floatarray
  val length : floatarray -> int
  val get : floatarray -> int -> float
  val set : floatarray -> int -> float -> unit
  val make : int -> float -> floatarray
  val create : int -> floatarray
  val init : int -> (int -> float) -> floatarray
  val make_matrix : int -> int -> float -> t array (* since 5.2 *)
  val init_matrix : int -> int -> (int -> int -> float) -> t array (* since 5.2 *)
  val append : floatarray -> floatarray -> floatarray
  val concat : floatarray list -> floatarray
  val sub : floatarray -> int -> int -> floatarray
  val copy : floatarray -> floatarray
  val fill : floatarray -> int -> int -> float -> unit
  val blit : floatarray -> int -> floatarray -> int -> int -> unit
  val to_list : floatarray -> float list
  val of_list : float list -> floatarray
  val iter : (float -> unit) -> floatarray -> unit
  val iteri : (int -> float -> unit) -> floatarray -> unit
  val map : (float -> float) -> floatarray -> floatarray
  val map_inplace : (float -> float) -> t -> unit (* since 5.1 *)
  val mapi : (int -> float -> float) -> floatarray -> floatarray
  val mapi_inplace : (int -> float -> float) -> t -> unit (* since 5.1 *)
  val fold_left : ('a -> float -> 'a) -> 'a -> floatarray -> 'a [@@pure]
  val fold_right : (float -> 'a -> 'a) -> floatarray -> 'a -> 'a [@@pure]
  val iter2 : (float -> float -> unit) -> floatarray -> floatarray -> unit
  val map2 : (float -> float -> float) -> floatarray -> floatarray -> floatarray
  val for_all : (float -> bool) -> floatarray -> bool
  val exists : (float -> bool) -> floatarray -> bool
  val mem : float -> floatarray -> bool
  val mem_ieee : float -> floatarray -> bool
  val find_opt : (float -> bool) -> t -> float option (* since 5.1 *)
  val find_index : (float -> bool) -> t -> int option (* since 5.1 *)
  val find_map : (float -> 'a option) -> t -> 'a option [@@pure] (* since 5.1 *)
  val find_mapi : (int -> float -> 'a option) -> t -> 'a option [@@pure] (* since 5.1 *)
  val sort : (float -> float -> int) -> floatarray -> unit
  val stable_sort : (float -> float -> int) -> floatarray -> unit
  val fast_sort : (float -> float -> int) -> floatarray -> unit
  val shuffle : rand:(int -> int) -> t -> unit (* since 5.2 *)
  val to_seq : floatarray -> float Seq.t
  val to_seqi : floatarray -> (int * float) Seq.t
  val of_seq : float Seq.t -> floatarray
  val map_to_array : (float -> 'a) -> floatarray -> 'a array
  val map_from_array : ('a -> float) -> 'a array -> floatarray [@@pure]
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
module ArrayLabels : sig
  type t = floatarray
  val length : floatarray -> int
  val get : floatarray -> int -> float
  val set : floatarray -> int -> float -> unit
  val make : int -> float -> floatarray
  val create : int -> floatarray
  val init : int -> f:(int -> float) -> floatarray
  val make_matrix : dimx:int -> dimy:int -> float -> t array (* since 5.2 *)
  val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> float) -> t array (* since 5.2 *)
  val append : floatarray -> floatarray -> floatarray
  val concat : floatarray list -> floatarray
  val sub : floatarray -> pos:int -> len:int -> floatarray
  val copy : floatarray -> floatarray
  val fill : floatarray -> pos:int -> len:int -> float -> unit
  val blit : src:floatarray -> src_pos:int -> dst:floatarray -> dst_pos:int -> len:int -> unit
  val to_list : floatarray -> float list
  val of_list : float list -> floatarray
  val iter : f:(float -> unit) -> floatarray -> unit
  val iteri : f:(int -> float -> unit) -> floatarray -> unit
  val map : f:(float -> float) -> floatarray -> floatarray
  val map_inplace : f:(float -> float) -> t -> unit (* since 5.1 *)
  val mapi : f:(int -> float -> float) -> floatarray -> floatarray
  val mapi_inplace : f:(int -> float -> float) -> t -> unit (* since 5.1 *)
  val fold_left : f:('a -> float -> 'a) -> init:'a -> floatarray -> 'a [@@pure]
  val fold_right : f:(float -> 'a -> 'a) -> floatarray -> init:'a -> 'a [@@pure]
  val iter2 : f:(float -> float -> unit) -> floatarray -> floatarray -> unit
  val map2 : f:(float -> float -> float) -> floatarray -> floatarray -> floatarray
  val for_all : f:(float -> bool) -> floatarray -> bool
  val exists : f:(float -> bool) -> floatarray -> bool
  val mem : float -> set:floatarray -> bool
  val mem_ieee : float -> set:floatarray -> bool
  val find_opt : f:(float -> bool) -> t -> float option (* since 5.1 *)
  val find_index : f:(float -> bool) -> t -> int option (* since 5.1 *)
  val find_map : f:(float -> 'a option) -> t -> 'a option [@@pure] (* since 5.1 *)
  val find_mapi : f:(int -> float -> 'a option) -> t -> 'a option [@@pure] (* since 5.1 *)
  val sort : cmp:(float -> float -> int) -> floatarray -> unit
  val stable_sort : cmp:(float -> float -> int) -> floatarray -> unit
  val fast_sort : cmp:(float -> float -> int) -> floatarray -> unit
  val shuffle : rand:(int -> int) -> t -> unit (* since 5.2 *)
  val to_seq : floatarray -> float Seq.t
  val to_seqi : floatarray -> (int * float) Seq.t
  val of_seq : float Seq.t -> floatarray
  val map_to_array : f:(float -> 'a) -> floatarray -> 'a array
  val map_from_array : f:('a -> float) -> 'a array -> floatarray [@@pure]
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
