let area r = r.width * r.height
let larger a b = if area a > area b then a else b
