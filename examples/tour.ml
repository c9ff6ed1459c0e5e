(* A tour of what subtyping adds to ML. Try `sublet infer` and `sublet compare` on it. *)

(* A record needs no declaration, and may have more fields than a function reads. *)
let norm p = sqrt ((p.x *. p.x) +. (p.y *. p.y))
let five = norm { x = 3.; y = 4.; label = "corner" }

(* What is never looked at can be anything. *)
let rec length = function [] -> 0 | _ :: rest -> 1 + length rest

(* Branches and items may differ. *)
let row = [ 1; "one" ]

(* A function's input and output need not be the same type. *)
let twice f x = f (f x)

(* Types may be recursive. *)
let rec from n = { head = n; tail = (fun () -> from (n + 1)) }
