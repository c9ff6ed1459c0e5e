let area ~width ~height ?(scale = 1) () = width * height * scale
let a = area ~width:2 ~heigth:3 () + 1
