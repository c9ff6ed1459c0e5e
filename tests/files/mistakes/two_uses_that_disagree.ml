let describe n = "number " ^ n ^ string_of_int (n + 1)
