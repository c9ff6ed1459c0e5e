let () = Printf.printf "%d apples\n" "three"
