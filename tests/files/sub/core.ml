(* Principal types, and how they are shown. *)
let flip f a b = f b a
let first (a, _) = a
let either c f g x = if c then f x else g x
let apply_twice f x = f (f x)
let self_apply x = x x
let never () = let rec loop () = loop () in loop ()
let mixed = if true then [ 1. ] else [ 'c' ]
let shared = if true then { id = 1; name = "n" } else { id = 2; size = 3 }
let needs_both r = r.left + String.length r.right
let clamp x = if x > 9 then 9 else x + 0
let keep_positive x = if x + 0 > 0 then x else 0
let rec forever x = (x, fun () -> forever x)
let rec swallow _ _ = swallow
let rec depth = function `Leaf -> 0 | `Node (a, b) -> 1 + max (depth a) (depth b)
let relabel = function `Old x -> `New x | other -> other
let pairs = function Some `On, _ -> 1 | _, `Off -> 2 | _ -> 3
let rebuild f = function Some x -> Some (f x) | None as none -> none
let unused x = let _ignored () = x ^ "" in ()
let through_lets emit = let pass v = emit v; v in (pass 1 + 1, not (pass true))
let poly = let id = Fun.id (fun x -> x) in (id 1, id "s")
let rec identity x = x and one () = identity 1 and yes () = identity true
let guarded f = try f () with Failure text -> text | Not_found -> 0
let wide a = { first_component = a; second_component = [ a ]; third_component = (fun () -> a); last = `Tag a }

type ('a, 'b) arrow = { run : 'a -> 'b }
type 'a box = { mutable content : 'a }

let constant = { run = (fun _ -> 1) }
let fill box = box.content <- 1
