let greet ~name ?(mark = "!") = name ^ mark
let () = print_string (greet ~name:"you")
