(* Channels to read from. *) (* since 4.14 *)

type t = in_channel
type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock
val stdin : t
val open_bin : string -> t
val open_text : string -> t
val open_gen : open_flag list -> int -> string -> t
val with_open_bin : string -> (t -> 'a) -> 'a [@@pure]
val with_open_text : string -> (t -> 'a) -> 'a [@@pure]
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a [@@pure]
val seek : t -> int64 -> unit
val pos : t -> int64
val length : t -> int64
val close : t -> unit
val close_noerr : t -> unit
val input_char : t -> char option
val input_byte : t -> int option
val input_line : t -> string option
val input : t -> bytes -> int -> int -> int
val input_bigarray : t (* since 5.2 *)
  -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int [@@pure]
val really_input : t -> bytes -> int -> int -> unit option
val really_input_bigarray : t (* since 5.2 *)
  -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit option
  [@@pure]
val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc [@@pure] (* since 5.1 *)
val really_input_string : t -> int -> string option
val input_all : t -> string
val input_lines : t -> string list (* since 5.1 *)
val set_binary_mode : t -> bool -> unit
val is_binary_mode : t -> bool (* since 5.2 *)
val isatty : t -> bool (* since 5.1 *)
