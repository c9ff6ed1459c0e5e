let f () = if List.length [1] then 1 else 0
