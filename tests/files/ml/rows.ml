(* sublet infer --system ml *)
let get r = r.x
let same r = ignore r.x; r
let one = (same { x = 1; y = true }).y
let partly = (fun x -> x) ([], ref [])
let weak_row = ref `A
let conjunction v = (function `A n -> n + 1) v + (function `A s -> String.length s) v
let missing = get { y = 1 }
let unexpected = (function `A -> 1) `B
let cyclic x = x :: x
let escapes = let module M = struct type t = A end in M.A
let later = ref []
type t = B
let () = later := [ B ]
