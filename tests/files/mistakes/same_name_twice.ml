let equal (x, x) = true
