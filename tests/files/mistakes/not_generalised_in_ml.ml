(* sublet check --system ml *)
let twice f x = f (f x)
let same = twice (fun x -> x)
let a = same 1
let b = same "s"
