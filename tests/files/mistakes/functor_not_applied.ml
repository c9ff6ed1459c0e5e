let empty = Map.Make.empty
