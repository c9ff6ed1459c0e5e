type nat <: int
type point <: float * float
val o : point
val n : nat
let j = if true then o else (1., 2.)
let k = if true then o else (1, 2.)
let m (p : point) = fst p
let both p = ignore (p : point); fst p +. 1.
let e = let module M = struct type t <: int * nat  val x : t end in M.x
let e2 = let module M = struct type t = A let x = [A] end in M.x
module type S = sig type 'a t val empty : 'a t val add : 'a -> 'a t -> 'a t [@@pure] exception E of int module I : sig type u = A | B end end
module L : S with type 'a t = 'a list = struct type 'a t = 'a list let empty = [] let add x l = x :: l exception E of int module I = struct type u = A | B end end
module K : S = L
let x = K.add 1 K.empty, L.add 1 [], K.I.A
let bad : 'a. 'a -> 'a = fun x -> x + 1
module P : sig val mk : 'a -> 'a ref [@@pure] end = struct let mk x = ref x end
module Q : sig val f : 'a -> 'b -> 'b val g : int type t = A end = struct let f x _ = x type t = B end
type 'b r = { f : 'a. 'a -> 'b }
let mk y = { f = fun _ -> y }
let mk2 = { f = fun x -> x }
let use { f } = (f 1, f "a")
let rec depth : 'a. 'a list -> int = function [] -> 0 | _ :: r -> depth [r]
let w = let r = ref [] in let g : 'a. 'a -> unit = fun x -> r := [x] in g 1; r
let pp (f : 'a. 'a -> 'a) = List.map f [1], f "s"
let viaapp = (fun g -> g (fun x -> x)) pp
