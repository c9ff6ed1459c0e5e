(* sublet infer --system ml *)
type shape = Circle of { mutable radius : float } | Box of float * float
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type ('a, 'b) both = { left : 'a; right : 'b }
type point = float * float
type 'a stream = unit -> 'a step and 'a step = Stop | Next of 'a * 'a stream
type color = [ `Red | `Green ]
type more = [ color | `Blue of int ]
type wrapped = W of int [@@unboxed]
type mapper = { map : 'a. 'a list -> 'a list }

exception Bad of { code : int }
exception Missing = Not_found

external cosine : (float[@unboxed]) -> (float[@unboxed]) = "caml_cos_float" "cos"

let grow = function Circle c -> c.radius <- c.radius *. 2.; Circle c | Box _ as b -> b
let retype r = { r with left = "s" }
let punned left right = { left; right }
let origin : point = (0., 0.)
let rec count (s : 'a stream) = match s () with Stop -> 0 | Next (_, s) -> 1 + count s
let name = function #color -> "old" | `Blue _ -> "new"
let pressed = function `A, true -> 0 | _, false -> 1 | `B, true -> 2
let left_open = function `A -> 1 | _ -> 0
let narrowed = function (`A | `B) as x -> x | `C -> `D
let find k l = match List.assoc k l with (exception Not_found) | None -> 0 | Some n -> n
let local () = let exception Stop of int in try raise (Stop 1) with Stop n -> n
let forced (lazy (a, _)) = assert (a > 0); lazy a
let show () = Printf.sprintf "%*.*f %ld %a %t %{%d%} %%"
let read s = Scanf.sscanf s "%d %_s %[a-z]" (fun n w -> (n, w))
let choose b = Printf.printf (if b then "%d\n" else "%x\n")
let uses m = (m.map [ 1 ], m.map [ "s" ])
let ( .%() ) t k = Hashtbl.find t k
let indexed t = t.%("k") + Char.code "s".[0]
let rec ones = 1 :: ones and later = lazy (List.hd ones)
let covariant = List.rev []
let rec size : 'a. 'a tree -> int = function Leaf -> 0 | Node (l, x, r) -> size l + size (Node (Leaf, (x, x), Leaf)) + size r

module Inner = struct
  type t = A | B of shape
  let a = A
  module Deep = struct let b s = B s end
end

module Plain = struct type t = C let c = C end
module Wider = struct include Plain let d = Inner.Deep.b (Box (1., 1.)) end

module type Counter = sig type t val zero : t val next : t -> t end

module Hidden : Counter = struct type t = int let zero = 0 let next = succ end
module Shown : Counter with type t = int = struct type t = int let zero = 0 let next = succ end

let opened = Inner.(match a with A -> [] | B s -> [ s ]), Hidden.next Hidden.zero, Shown.zero + 1
let twice_written f = (if true then fun _ -> `X else f), f
