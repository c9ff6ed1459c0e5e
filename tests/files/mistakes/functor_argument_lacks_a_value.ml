module Names = Set.Make (struct type t = string let compar = compare end)
