(* Mutable state. A reference is read and written, so its type is invariant. *)

let swap a b =
  let old = !a in
  a := !b;
  b := old

(* Copying goes one way, so the target may hold more than the source. *)
let copy source target = target := !source

(* State that does not escape leaves no trace in the type. *)
let last items =
  let seen = ref None in
  List.iter (fun x -> seen := Some x) items;
  !seen

let memoize f =
  let table = Hashtbl.create 16 in
  fun x ->
    match Hashtbl.find_opt table x with
    | Some y -> y
    | None ->
        let y = f x in
        Hashtbl.add table x y;
        y

(* This one has a table, so it cannot be polymorphic. *)
let cached = memoize (fun x -> x)

(* A partial application that allocates nothing can; in ML it cannot. *)
let singletons = List.map (fun x -> [ x ])
