let f c =
  if c then
    print_string "yes";
    print_newline ()
  else
    print_string "no"
