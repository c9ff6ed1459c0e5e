let add l = l @ 1
