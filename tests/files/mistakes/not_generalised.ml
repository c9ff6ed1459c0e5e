let cache = ref []
let remember x = cache := x :: !cache; !cache
let names = remember "a"
let sum = List.fold_left ( + ) 0 (remember 1)
