(* An interpreter whose syntax is never declared. Each pass accepts exactly the tags that it handles, so the
   types show that `desugar` removes `Let and `Neg, and that `eval` needs them gone. *)

let rec desugar = function
  | `Num n -> `Num n
  | `Var x -> `Var x
  | `Add (a, b) -> `Add (desugar a, desugar b)
  | `Sub (a, b) -> `Sub (desugar a, desugar b)
  | `Fun (x, body) -> `Fun (x, desugar body)
  | `App (f, a) -> `App (desugar f, desugar a)
  | `Neg a -> `Sub (`Num 0, desugar a)
  | `Let (x, a, body) -> `App (`Fun (x, desugar body), desugar a)

let number = function `Int n -> n | `Closure _ -> failwith "not a number"

let rec eval env = function
  | `Num n -> `Int n
  | `Var x -> List.assoc x env
  | `Add (a, b) -> `Int (number (eval env a) + number (eval env b))
  | `Sub (a, b) -> `Int (number (eval env a) - number (eval env b))
  | `Fun (x, body) -> `Closure (fun v -> eval ((x, v) :: env) body)
  | `App (f, a) -> (
      match eval env f with `Closure call -> call (eval env a) | `Int _ -> failwith "not a function")

let run program = number (eval [] (desugar program))
let answer = run (`Let ("x", `Num 40, `Sub (`Var "x", `Neg (`Num 2))))
