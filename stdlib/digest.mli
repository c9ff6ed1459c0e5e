(* MD5 sums. *)

type t = string
val compare : string -> string -> int
val equal : string -> string -> bool
val string : string -> string
val bytes : bytes -> string
val substring : string -> int -> int -> string
val subbytes : bytes -> int -> int -> string
external channel : in_channel -> int -> string = "caml_md5_chan" (* until 5.2 *)
val channel : in_channel -> int -> string (* only since 5.2 *)
val file : string -> string
val output : out_channel -> string -> unit
val input : in_channel -> string
val to_hex : string -> string
val of_hex : string -> t (* since 5.2 *)
val from_hex : string -> string
module type S = sig (* since 5.2 *)
  type t = string
  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end
module BLAKE128 : S (* since 5.2 *)
module BLAKE256 : S (* since 5.2 *)
module BLAKE512 : S (* since 5.2 *)
module MD5 : S (* since 5.2 *)
