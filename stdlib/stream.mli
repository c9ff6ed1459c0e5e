(* Streams that reading consumes. *) (* until 5.0 *)

type !'a t
exception Failure
exception Error of string
val from : (int -> 'a option) -> 'a t
val of_list : 'a list -> 'a t
val of_string : string -> char t
val of_bytes : bytes -> char t
val of_channel : in_channel -> char t
val iter : ('a -> unit) -> 'a t -> unit [@@pure]
val next : 'a t -> 'a [@@pure]
val empty : 'a t -> unit [@@pure]
val peek : 'a t -> 'a option [@@pure]
val junk : 'a t -> unit [@@pure]
val count : 'a t -> int [@@pure]
val npeek : int -> 'a t -> 'a list [@@pure]
val iapp : 'a t -> 'a t -> 'a t
val icons : 'a -> 'a t -> 'a t
val ising : 'a -> 'a t
val lapp : (unit -> 'a t) -> 'a t -> 'a t
val lcons : (unit -> 'a) -> 'a t -> 'a t
val lsing : (unit -> 'a) -> 'a t
val sempty : 'a t
val slazy : (unit -> 'a t) -> 'a t
val dump : ('a -> unit) -> 'a t -> unit [@@pure]
