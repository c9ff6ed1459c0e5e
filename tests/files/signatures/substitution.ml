(* `:=` reaches under a quantifier, and an escape in a format is the character that it stands for. *)
module type T = sig type t type p = { f : 'a. 'a -> t } end with type t := int
module N : T = struct type p = { f : 'a. 'a -> int } end
let g (r : N.p) = r.N.f () + 1
let s = Printf.sprintf "\u{25}s" "a"
