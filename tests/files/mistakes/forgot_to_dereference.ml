let count = ref 0
let next () = count + 1
