(* Trevor Jim's thesis on principal typings.

   In `rank2` a parameter has a type for each of its
   uses, and `&` joins them. So `f` may be polymorphic.
   ML rejects that, which is what the warning says. *)
let both f = (f 1, f true)

let pair = both (fun x -> x)

(* A principal typing also says what a term needs of the
   names that nothing defines. With "open terms" on, they
   stand before `|-`. *)
let apply x = g (h x) (h 0)
