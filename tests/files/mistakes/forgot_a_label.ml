let n = Option.value (Some 1) ~default:0 0
let area ~width ~height = width * height
let a = area ~width:2 3 + 1
