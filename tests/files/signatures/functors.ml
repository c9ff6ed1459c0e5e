(* sublet infer *)
module type ORDER = sig
  type t
  val compare : t -> t -> int
end

module Best (O : ORDER) = struct
  let pick a b = if O.compare a b < 0 then b else a
  let seen = ref []
  let note (x : O.t) = seen := x :: !seen
end

module Words = Best (String)
module Fresh () = struct type t = Token end
module Twice (F : ORDER -> ORDER) (O : ORDER) = F (F (O))
module type NUMBERS = ORDER with type t := int
module type MAKER = sig val make : unit -> 'a list [@@pure] end

let order (type a) (module O : ORDER with type t = a) = O.compare
let names : Set.Make(String).t list = []

module rec Tree : sig type t = Node of Forest.t end = Tree
and Forest : sig type t = Tree.t list end = Forest

type id = private int
type event = ..
type event += Click of int
type 'a item = 'b constraint 'a = 'b list
