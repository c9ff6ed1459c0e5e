let code = function `Red -> 1 | `Green -> 2
let c = code `Gren
