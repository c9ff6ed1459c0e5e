(* Characters. *)

external code : char -> int = "%identity"
val chr : int -> char
val escaped : char -> string
val lowercase : char -> char (* until 5.0 *)
val uppercase : char -> char (* until 5.0 *)
val lowercase_ascii : char -> char
val uppercase_ascii : char -> char
type t = char
val compare : char -> char -> int
val equal : char -> char -> bool
val seeded_hash : int -> t -> int (* since 5.1 *)
val hash : t -> int (* since 5.1 *)
external unsafe_chr : int -> char = "%identity"
