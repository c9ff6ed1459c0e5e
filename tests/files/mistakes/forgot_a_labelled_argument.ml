let area ~width ~height = width * height
let () = print_int (area ~width:2)
