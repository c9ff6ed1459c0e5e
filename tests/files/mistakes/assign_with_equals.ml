let count = ref 0
let reset all = if all then count = 0
