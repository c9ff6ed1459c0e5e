let count () =
  for i = 1 to 3 do
    print_int i

let after = 1
