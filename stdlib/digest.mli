(* MD5 sums. *)

type t = string
val compare : string -> string -> int
val equal : string -> string -> bool
val string : string -> string
val bytes : bytes -> string
val substring : string -> int -> int -> string
val subbytes : bytes -> int -> int -> string
external channel : in_channel -> int -> string = "caml_md5_chan"
val file : string -> string
val output : out_channel -> string -> unit
val input : in_channel -> string
val to_hex : string -> string
val from_hex : string -> string
