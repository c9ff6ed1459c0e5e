(* Each definition would go wrong if it were accepted. *)
let shared_cell = let r = ref None in r := Some 1; match !r with Some s -> s ^ "" | None -> ""
let behind_a_function = let make () = ref [] in let r = make () in r := [ 1 ]; List.hd !r ^ ""
let in_an_array = let a = [| (fun x -> x) |] in a.(0) <- succ; a.(0) "s"
let through_an_unused_let = (fun x -> let _y = x + 1 in ()) "s"
let rec fresh () = ref [] and from_the_same_group () = let r = fresh () in r := [ 1 ]; List.hd !r ^ ""

type maker = { make : 'a. unit -> 'a list ref }

let from_a_field m = let r = m.make () in r := [ 1 ]; List.hd !r ^ ""
let by_alias = match ref None with { contents = None } as r -> r := Some 1; Option.get !r ^ "" | _ -> ""
let bare_tag = (function `A n -> n + 1 | _ -> 0) `A
