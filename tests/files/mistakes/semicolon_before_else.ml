let f c =
  if c then print_string "yes";
  else print_string "no"
