let () = print_int String.length "abc"
