(* Objects that need no coercion. OCaml wants `(… :> widget)` on each item of a list. *)

class label text = object
  method draw = "[" ^ text ^ "]"
end

class button text = object
  inherit label text
  val mutable clicks = 0
  method click = clicks <- clicks + 1
end

let draw_all widgets = List.map (fun w -> w#draw) widgets

(* A list has the methods that all its items have. *)
let toolbar = [ new label "Files"; new button "Open" ]

let picture = draw_all toolbar

(* So has the result of an `if`. *)
let status busy = if busy then new label "Wait" else new button "Go"

(* An argument may have more methods than the parameter asks for. *)
let title (l : label) = l#draw

let heading = title (new button "Help")
