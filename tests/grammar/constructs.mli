(* Each construct of OCaml's interfaces, for the parser alone: this file has no types. *)
val%e[@a] x : t -> u [@@pure];;
external ( + ) : t = "a" [@@a]
type t = A of u and 'a v = { a : 'a }
type 'a t := 'a u and v := A | B [@@a]
type M.t += private A | B of t
exception E of t [@a] [@@b]
module%e M : S [@@a]
module F (X : S) () : sig type t end with type t = u
module M = N.O
module M := F(X).N
module _ : module type of struct let x = 1 end
module rec A : S [@@a] and[@b] B : sig end
module type S
module type S = sig module type T := S open M end
open! F(X).M [@@a]
include%e S with type t := u [@@a]
[@@@a]
[%%e: val x : t] [@@a]
class%e virtual ['a] c : t * u -> l:v -> ?m:[ `A ] list -> < m : t > -> ['a] M.ct [@@a] and d : object end
class c : [ t | u ] -> (t -> u) -> [%e] -> F(X).ct [@a]
class type ct = object val x : t method virtual m : t end and[@a] d = [%e]
