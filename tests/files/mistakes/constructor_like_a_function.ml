type shape = Box of int * int
let b = Box 1 2
