(* A record that no type declares has the fields that it
   is given. One with more fields is a subtype. *)
let norm p = sqrt ((p.x *. p.x) +. (p.y *. p.y))
let five = norm { x = 3.; y = 4.; colour = "red" }

(* Two branches give the fields that both have. *)
let either c =
  if c then { x = 1.; y = 2. } else { x = 0.; z = 3. }

(* With tags it is the other way round: fewer is less. *)
let sign n = if n < 0 then `Minus else `Plus
let show = function
  | `Minus -> "-" | `Plus -> "+" | `Zero -> ""

(* `&` says that the argument is both: it comes back
   whole, and it must have a size. *)
let larger a b = if a.size > b.size then a else b
