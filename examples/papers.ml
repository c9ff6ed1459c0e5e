(* Terms that the literature on inference uses to tell systems apart. *)

(* Pottier, "Simplifying Subtyping Constraints: A Theory", section 5. The result needs one variable. *)
let shuffle (x, y) = if true then (x, y) else (y, x)

(* Jim, "Principal Typings and Type Inference", table 3.1. *)
let twice f x = f (f x)
let s x y z = x z (y z)
let self x = x x

(* A fixed point with no `let rec`. *)
let fix f = (fun x -> f (fun v -> x x v)) (fun x -> f (fun v -> x x v))
let factorial = fix (fun again n -> if n = 0 then 1 else n * again (n - 1))

(* The default need not be something that `keep` accepts. *)
let select keep v default = if keep v then v else default

(* A group is split by dependency, so `map` is polymorphic in the two that use it. *)
let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
and squares l = map (fun x -> x * x) l
and negate l = map not l
