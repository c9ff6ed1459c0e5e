(* Infinite streams with no type declaration. ML's occurs check rejects every one of these. *)

let rec from n = { head = n; tail = (fun () -> from (n + 1)) }
let rec map f s = { head = f s.head; tail = (fun () -> map f (s.tail ())) }

let rec filter keep s =
  if keep s.head then { head = s.head; tail = (fun () -> filter keep (s.tail ())) }
  else filter keep (s.tail ())

let rec take n s = if n = 0 then [] else s.head :: take (n - 1) (s.tail ())

let rec sieve s =
  { head = s.head; tail = (fun () -> sieve (filter (fun n -> n mod s.head <> 0) (s.tail ()))) }

let primes = take 10 (sieve (from 2))

(* Two streams of different things make one of both. *)
let rec alternate a b = { head = a.head; tail = (fun () -> alternate b (a.tail ())) }
let mixed = take 4 (alternate (from 1) (map string_of_int (from 1)))
