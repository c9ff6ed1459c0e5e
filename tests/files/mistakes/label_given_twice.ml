let area ~width ~height = width * height
let a = area ~width:2 ~height:3 ~width:4
