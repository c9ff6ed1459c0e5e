let next l = List.assoc_opt "n" [("n", 1)] + 1
