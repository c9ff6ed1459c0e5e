type _ term =
  | Int : int -> int term
  | Pair : 'a term * 'b term -> ('a * 'b) term
  | Let : { bound : 'a term; body : 'a -> 'b term } -> 'b term

type +'a box = Box : 'a -> 'a box
type _ row = Row : (< .. > as 'a) -> 'a row
type _ key = ..
type _ key += Name : string key

exception Carries : 'a term -> exn

let rec eval : type a. a term -> a = function
  | Int n -> n
  | Pair (a, b) -> (eval a, eval b)
  | Let { bound; body } -> eval (body (eval bound))
