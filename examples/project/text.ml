let labelled item n = item.name ^ ": " ^ string_of_int n
