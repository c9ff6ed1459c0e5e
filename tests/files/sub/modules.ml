(* How types are named inside and outside their modules. *)
module Inner = struct type t = A | B of int let a = A module Deep = struct let b = B 1 end end
module Alias = Inner
module Wider = struct include Inner let c = Deep.b end
module L = List

type 'a list = Nil
type point = float * float
type 'a pairs = ('a * 'a) Stdlib.List.t

let shadowed = [ Alias.a ]
let origin : point = (0., 0.)
let swap_all (l : 'a pairs) : 'a pairs = L.map (fun (a, b) -> (b, a)) l
let local = let module N = struct let n = 1 end in N.n
