type t = { w : int; h : int }

let square side = { w = side; h = side }
let area box = box.w * box.h
let both f box = (f box.w, f box.h)
let twice f x = f (f x)
