(* Opening it puts the modules with labels in the place of those without. *)

module Array = ArrayLabels
module Bytes = BytesLabels
module List = ListLabels
module String = StringLabels
