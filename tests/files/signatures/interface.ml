(* sublet check *)
type t = int
type 'a sink = 'a -> unit

let first a _ = a
let cell = ref []
let names = ref []
let make x = ref x
let area r = r.w * r.h
let both = if true then 1 else "s"
