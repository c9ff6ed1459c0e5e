(* Each construct of OCaml's implementations, for the parser alone: this file has no types. *)
let x = 1 and y = 2.5
let rec f x = g x and g y : t = f y
let f x : t :> u = x
let x : t = 1 and y :> u = 2 and z : t :> u = 3
let id : 'a 'b. 'a -> 'b = f
let id : type a b. a -> b = f
let (x, y) : t = p and _ : t = q and A : t = r
let x, y = p and a :: b = q and A c | B c as d = r
let ( + ) a b = a and ( .%() ) a i = a and ( .%[;..]<- ) a i v = a and ( let* ) = f and ( ! ) = g
let f ~a ~(b : t) ~c:(d, e) ?f ?(g : t = 1) ?h:(i, j : t = k) ?l:m ?n:_ (type a b) () = a
let%e[@a] rec f x = x [@@b] and[@c] g = 1 [@@d]
let%e x and y;;
let x = 1 in x [@@a];; f x; g y;; let open M in x;; let module M = N in x;; let exception E in x
let x = let a = 1 and b = 2 in let rec f x = x in a
let x = let open! %e[@a] M.N in let module%e M (X : S) : T = F (X) in let exception%e E of t * u [@a] in 1
let x = let* a = 1 and* b, c = 2 and+ d in let+ f x : t = 1 and+ (y) : t = 2 and+ z : t = 3 in a
let x = if a then b else if%e[@a] c then d; e
let x = if c then match n with _ -> a; else fun x -> b; * 2
let x = match%e a with | A -> 1 | B x when x; y -> 2; | exception E -> 3 | _ -> .
let x = try[@a] f x with E -> 1 | F _ -> function A -> 1 | B -> 2
let x = fun%e a (b : t) ~c (type d) : t list -> function[@a] | _ -> 1
let x = while%e a do b; c; done; for[@a] i = 0 to n do () done; for _ = n; downto 0 do () done
let x = assert%e a; lazy[@a] (f x); begin%e a; b end; begin[@a] end;%e c
let x = a + b * - c ** d :: e @ f = g && h || i, j := k
let x = -. a +. + b mod c % d land e += f != g < h > i & j or k $ l
let x = !a.b, ~- c, !! d e, a ## b.c ## d, a#m#n.x
let x = a.b <- c.M.d; a.(i) <- b.[j]; a.{i, j} <- 1; v <- 2
let x = a.%(i; j) <- b.M.N.%[k] + c.%{l;}
let x = f a ~b ~c:d ?e ?f:(g h) `A B M.c M.D
let x = A b, `A c, M.A (d, e), (::) (a, b), M.(::) c, [] d, A ~l e
let x = [ a; b; ], [| a; fun x -> b; c |], [||], [], (), true
let x = { a = 1; M.b : t = 2; c; d : t :> u; }, { r.x with a = if b then c; d }
let x = M.(a; b), M.[ a ], M.[| a |], M.{ a }, M.(), M.[], M.( + ), M.{< a >}, M.(module N : S)
let x = (a : t), (a :> t), (a : t :> u), (module%e M), (module M : S with type t = u and type M.v = w)
let x = 0x1F, 0o7L, 0b1n, 1_0l, 1e3, 0x1.8p-3, 1z, 'a', '\n', '\065', "a\tb\u{41}", {id|a|id}
let x = f a [@a] + (b [@b 1] [@c.d: t]) [@e? A x when y] :: c [@f: val x : t]
let x = [%e], [%e.f let x = 1 in x], [%e type t;; 1], {%e|a|}, [%e:], [%if? _]
let x = new%e M.c, {< >}, {< a = 1; b; >}, object%e[@a] (self : 'a) method m = 1 end
let f = function 0 | -1 | +2.5 | 'a' .. 'z' | "s" -> 1
let f = function A (a, _) :: [ b; c; ] :: [| d |] :: [||] as e, lazy%e f -> 1
let f = function { a; M.b = c; d : t = e; _ } | { a; } | { a : t; _; } -> 1
let f = function `A | `b x | #t | #M.t | #F(X).t | A B c | A (type a b) (x : a) -> 1
let f = function M.(A x) | M.[ a ] | M.[| a |] | M.{ a } | M.() | M.[] | M.(::) (a, b) -> 1
let f = function (module M) | (module%e _ : S) | [%e] | (a [@a] : t) | A exception%e B -> 1
type t
type 'a t = 'a list and (+'a, -'b, !'c, +!_, ! -'d) u = ' a * 'B
type%e[@a] nonrec t = u [@@b] and[@c] v = w [@d] [@@e]
type t = A | B of t * u [@a] | C of { a : t } | D of (t -> u)
type t = | A : t | B : t * u -> v | C : { a : t } -> u [@a]
type t = [] | (::) of t | () | true and u = |
type t = { a : t; mutable b : 'a. 'a -> u [@a]; [@b] c : v; }
type t = M.t = A | B and u = M.u = private { a : t } and v = M.v = ..
type t = private u and v = private A and w = private .. and x = ..
type 'a t = 'a list constraint 'a = u * v constraint w = x
type 'a M.t += A | B of t [@a] | C = M.D [@@b]
type t += private | A : u -> t
type t = a:t -> ?b:u * v -> ? c : w -> (x as 'a) -> y as 'b
type t = (t, u) M.v list * _ F(X).t * M.F(G(X))(Y.Z).N.t * t #c * (t, u) #M.c * #c
type t = F(X).t
type t = [ `A | `b of t * u [@a] | v ] * [ | v ] * [ v | w ] * [ `A ]
type t = [> ] * [> | `A of t -> u ] * [< `A of & t & u | v > `A `B ]
type t = < > * < .. > * < a : t; b : 'a. u [@a]; [@b] v; .. > * < v; a : t; >
type t = (module%e S) * (module M.S with type t = u) * [%e] list * (t [@a])
exception E
exception%e E of t * u [@a] [@@b]
exception E : t -> exn
exception E = M.F [@a]
external%e f : (t [@unboxed]) -> u = "a" "b" [@@noalloc]
val ( + ) : t
module M = struct end
module%e[@a] _ : S = struct[@a] 1;; let x = 1 type t;; 2 end [@b] [@@c]
module F (X : S) () (_ : T) : U = functor[@a] (Y : S) -> G (X) () (Y : S)
module M = (val[@a] x) (val y : S) (val z : S :> T) (val w :> T) ([%e])
module rec A : S = M [@@a] and[@b] B = N
module type S
module type%e s = M.S [@a] [@@b]
module type S = sig[@a] val x : t end -> (T) -> functor[@a] (X : S) () -> F(X).S
module type S = module type of[@a] M.N
module type S = T with type 'a t = private u constraint 'a = v and type M.t := u [@a] with type t = u
module type S = T with module M.N = F(X).Y and module M := N and module type S = T and module type M.S := U -> V
open! %e M.N [@@a]
open struct end
include%e F (X) [@@a]
[@@@a.b "c"]
[%%e let x = 1] [@@a]
let x = 1 {%%e|a|}
class c = object end
class%e virtual ['a, +'b] c x ~y : t -> ct = fun[@a] z -> let a = 1 and b = 2 in let open! M in d x ~y [@@a]
class c = [t, u] M.d and[@a] e = (d : ct) x [@a] and f = [%e]
class c = object (self) inherit! [@a] d x as super constraint t = u initializer a; b; [@@a] [@@@b] [%%e] end
class c = object val x = 1 val! mutable y : t = 2 val virtual mutable z : t val[@a] mutable virtual w : t end
class c = object method m = 1 method! private n x : t = 2 method o : 'a. t = 3 method p : type a. t = 4 end
class c = object method virtual private m : 'a. t method[@a] private virtual n : t [@@b] end
class type%e virtual ['a] ct = object ('b) inherit [t] M.ct val mutable virtual x : t end and d = ct [@a]
class type ct = let open M in object method private m : 'a. t constraint t = u [@@a] [@@@b] [%%e] end
