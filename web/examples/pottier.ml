(* François Pottier, "Simplifying Subtyping Constraints:
   A Theory". This is the example of section 5.

   Step through the stages. Canonization makes one pair
   of the two results, and minimization then finds that
   nothing tells `x` from `y`. *)
let shuffle (x, y) = if true then (x, y) else (y, x)

(* Put the cursor in `get`. What it needs of `r` stands
   before `|-`: an inner `let` has a context of its own,
   and is simplified by itself. *)
let lookup r =
  let get d = if r.ok then r.value else d in
  get 0
