(* A type with a comparison, and two subtypes of it. *)
type real
type even <: real
type odd <: real

val less : real -> real -> bool
val two : even
val three : odd
