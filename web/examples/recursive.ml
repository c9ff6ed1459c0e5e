(* A type may contain itself. `as` names the part that
   comes again. *)
let rec from n =
  { head = n; tail = (fun () -> from (n + 1)) }

let rec take n s =
  if n = 0 then [] else s.head :: take (n - 1) (s.tail ())

let three = take 3 (from 1)

(* A tree, with no declaration. *)
let rec eval = function
  | `Number n -> n
  | `Add (a, b) -> eval a + eval b
  | `Negate a -> -eval a

let two = eval (`Add (`Number 3, `Negate (`Number 1)))
