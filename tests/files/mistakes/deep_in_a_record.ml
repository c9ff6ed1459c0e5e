let area box = box.size.w * box.size.h
let total boxes = List.fold_left (fun sum b -> sum + area b) 0 boxes
let t = total [ { size = { w = 1; h = "2" } } ]
