(* Characters. *)

external code : char -> int = "%identity"
val chr : int -> char
val escaped : char -> string
val lowercase : char -> char
val uppercase : char -> char
val lowercase_ascii : char -> char
val uppercase_ascii : char -> char
type t = char
val compare : char -> char -> int
val equal : char -> char -> bool
external unsafe_chr : int -> char = "%identity"
