(* Invariant parameters, and weak variables. *)
let f r x = r := x; !r
let g r = r := 0; !r ^ "s"
let pick a b = if true then ref a else ref b
let copy a b = b := !a
let push r x = r := x :: !r
let memo f = let t = Hashtbl.create 1 in fun x -> try Hashtbl.find t x with Not_found -> let y = f x in Hashtbl.add t x y; y
let m = memo (fun x -> x)
let m2 = memo succ
let r = ref 0 let () = r := "a"
let q = ref [1; "a"]
let idr = ref (fun x -> x)
let tbl = Hashtbl.create 3
let add k v = Hashtbl.add tbl k (v + 1)
let acc = ref []
let addacc x = acc := x :: !acc
let rec map f = function `Nil -> `Nil | `Cons (x, r) -> `Cons (f x, map f r)
let rec copy2 = function `Nil -> `Nil | `Cons (x, r) -> `Cons (x, copy2 r)
let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
let sum2 m = let s = ref 0. in Array.iter (fun row -> Array.iter (fun x -> s := !s +. x) row) m; !s
let mk n = Array.make_matrix n n 0
let setm m = m.(0).(0) <- 1
let cnt = let c = ref 0 in fun () -> incr c; !c
let sq l = List.to_seq l
let log fmt = Printf.printf fmt
let lz = lazy (1, "a")
let j = if true then `A else `A 1
let h (x : int ref) (y : string ref) = if true then (x : int ref) else (y : string ref)
let opt = ref None
let () = opt := Some (fun x -> x + 1)
let rr = ref (ref 0)
let st = Stack.create ()
let () = Stack.push {a=1} st; Stack.push {a=2;b=3} st
let blit a b = Array.blit a 0 b 0 1; Array.sort compare a
