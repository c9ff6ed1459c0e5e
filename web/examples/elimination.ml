(* The note "Variable Elimination".

   A type that must not leave its scope is promoted to
   the least supertype that does not mention it. An
   output becomes `top`... *)
let hidden =
  let module M = struct type t = Secret end in
  (1, M.Secret)

(* ...and an input `bot`. ML can only refuse. *)
let check =
  let module M = struct type t = Secret end in
  fun M.Secret -> true

(* The same happens to a quantified variable. *)
let pass k =
  let f : 'y. ('y -> 'y) -> unit = fun g -> k g in
  f
