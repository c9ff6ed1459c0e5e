(* sublet check --system ml *)
type _ t = Int : int t | Text : string t
type any = Any : 'a t * 'a -> any
type +_ wrong = Wrong : int wrong
type _ other = Other : int t

let leak (Any (_, x)) = x
let confuse : type a. a t -> a -> int = fun t x -> match t with Int -> x | Text -> x
let partial : type a. a t -> int = function Int -> 1 | _ -> .
let unsure (type a) (t : a t) (x : a) = match t with Int -> max x 0 | Text -> x
let (Any (_, top_level)) = Any (Int, 1)
