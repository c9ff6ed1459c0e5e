type t
type +'a sink

val first : 'a -> 'b -> 'b
val cell : 'a list ref
val names : string list ref
val make : 'a -> 'a ref [@@pure]
val area : { w : int } -> int
val both : int | string | bool
val absent : t
val impossible : 'a when int <: 'a, 'a <: bool
