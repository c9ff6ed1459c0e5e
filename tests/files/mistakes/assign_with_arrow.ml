let f () =
  let x = 0 in
  x <- 1
