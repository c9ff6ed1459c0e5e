let names = let module S = Set.Make (struct type t = string let compare a b = a < b end) in S.(elements empty)
