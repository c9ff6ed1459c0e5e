(* Sublet infers the most general type that subtyping
   allows, and sets it beside ML's. Edit anything. *)

(* `f` need not give back the type that it takes. *)
let twice f x = f (f x)

(* The default need not be something that `keep` takes. *)
let select keep v default =
  if keep v then v else default

(* Any record with these fields will do. *)
let area r = r.w * r.h

(* So two records of different widths share a list. *)
let areas =
  List.map area
    [ { w = 2; h = 3 }; { w = 1; h = 1; name = "unit" } ]

(* Hover over a name for its type. Put the cursor in a
   `let` to watch its constraints being simplified. *)
