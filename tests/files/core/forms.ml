(* sublet check --dump core *)
type shape = Dot | Box of { w : int; h : int }
type counter = { name : string; mutable count : int }
type identity = { id : 'a. 'a -> 'a }

let shadow x = let x = x + 1 in fun x -> x
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) and two () = even 2
let steps c = print_string c.name; if c.count > 9 then () else if c.count > 0 then c.count <- 0
let data c = ([ 1; 2 ], 'a' :: [], [| 1.5 |], { c with count = 1 }, { size = lazy Dot }.size, `A, `B "b")
let loops () = for i = 1 to 2 do assert (i > 0) done; while false do () done
let handlers f = match f () with Some x | exception Failure x -> x | None -> (try f (); "" with Exit -> "")

let patterns = function
  | (0x10 | -1_0), ('z' .. 'a' | '\n'), "a\tb\u{e9}\
      c", -1.5e1 -> 0
  | (_, _, _, _) as all when all = all -> 1

let more (Box { w; _ }) [| lazy x |] { size } (`T y) (z : int) { id = (_ as f) } = w
let annotated : 'a. 'a -> 'a = fun (x : 'a) -> (x : 'a)
let polymorphic (x : 'b) = let r = { id = (fun x -> x) } in r.id x
let local = let module M : sig val v : int end = struct let v = 1 end in M.v
let wrong = (Missing 1, missing, function Absent x -> x)
let labelled ?(by = 1) ?only ~from upto = (by, only, from, upto)
let calls = (labelled 9 ~from:0, labelled ?only:None ~from:0, List.map (labelled ~from:0))
let text = match [] with l -> 1 :: l |> List.length |> Printf.sprintf "%d"
let operators ( let* ) ( and* ) = let* a = 1 and* b = 2 in a + b
module type S = sig type t val v : t end
module Same (X : S) = struct let v = X.v end
module Applied = Same (struct type t = int let v = 1 end)
let unpacked (type a) (module X : S with type t = a) = X.v
let packed = ((module struct type t = int let v = 1 end : S), (`A :> [ `A | `B ]))
