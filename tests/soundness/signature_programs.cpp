// The texts have the marks that near_misses.h explains.

#include "signature_programs.h"

#include <fmt/format.h>

#include "near_misses.h"

namespace sublet::test {
namespace {

// Without the annotations, `module type of` would ask for more in `sub` than in `ml`.
constexpr std::string_view kTwoModules =
    "module type S# = sig type t val v : t val use : t -> unit end\n"
    "module X# = struct type t = $T let v : t = $V let use : t -> unit = $U end\n"
    "module Y# = struct type t = $t let v = $v let use = $u end\n";

std::string recursive_modules(Dice& dice) {
  return dice.one_of(
      {"module rec A# : sig type t val make : unit -> t val use : t -> unit end = struct type t = $T "
       "let make () = <<$V // $v>> let use x = <<$U // $u>> x; $U (B#.pass <<x // $v>>) end "
       "and B# : sig val pass : A#.t -> A#.t end = struct let pass x = <<x // $v>> end\n"
       "let () = A#.use (B#.pass <<(A#.make ()) // $v>>)",
       "module rec A# : sig type t = Leaf of $T | Node of B#.t val use : t -> unit end = struct "
       "type t = Leaf of <<$T // $t>> | Node of B#.t let use = function Leaf x -> $U x "
       "| Node b -> B#.use b end "
       "and B# : sig type t = $t * A#.t val use : t -> unit end = struct type t = <<$t // $T>> * A#.t "
       "let use (x, a) = <<$u // $U>> x; A#.use a end\n"
       "let v# = A#.Node ($v, A#.Leaf <<$V // $v>>)\nlet () = A#.use v#",
       "module rec A# : sig val get : unit -> $T end = struct let get () = <<B#.get () // $v>> end "
       "and B# : sig val get : unit -> <<$T // $t // 'a>> end = struct let get () = <<$V // $v>> end\n"
       "let v# = A#.get ()\nlet () = $U v#"});
}

/// Each signature needs what the one before it has become, and the first names the last.
std::string recursive_chains(Dice& dice) {
  return dice.one_of(
      {"module rec A# : sig type t = D#.t * int end = A# and B# : sig type u := A#.t type t = u end = B# "
       "and C# : sig type u := B#.t val v : u end = struct let v = (<<$V // $v>>, 0) end "
       "and D# : sig type t = $T end = D#\nlet () = match C#.v with (x, _) -> <<$U // $u>> x",
       "module type S# = sig type +'a u end\n"
       "module rec A# : (S# with type 'a u = 'a B#.t) = A# and B# : sig type 'a t = 'a C#.t "
       "val use : $T A#.u -> unit end = struct type 'a t = 'a C#.t let use (x, _) = <<$U // $u>> x end "
       "and C# : sig type 'a t = 'a * int end = C#\nlet () = B#.use (<<$V // $v>>, 0)",
       "module rec A# : sig type t = K of B#.t end = A# and B# : sig type t = C#.t end = B# "
       "and C# : sig type t = $T end = C# and D# : sig type t = A#.t = K of <<$T // $t>> end = D#\n"
       "let () = match D#.K <<$V // $v>> with A#.K x -> $U x"});
}

std::string constraints(Dice& dice) {
  return dice.one_of(
      {"type 'a c# = 'b constraint 'a = 'b * 'c\nlet first# (p : 'a) : 'a c# = "
       "let <<(x, _) // (_, x)>> = p in x\n"
       "let v# : ($T * $t) c# = first# <<($V, $v) // ($v, $V)>>\nlet () = <<$U // $u>> v#",
       "type 'a c# = K# of 'b constraint 'a = 'b option\nlet k# : <<$T // $t>> option c# = K# $V\n"
       "let () = match k# with K# x -> <<$U // $u>> x",
       "type 'a c# = V# of 'b | K# of 'a c# constraint 'a = < n : 'b; .. >\n"
       "let () = match K# (V# $V) with K# (V# x) -> <<$U // $u>> x | _ -> ()",
       "module M# : sig type 'a c constraint 'a = 'b option val put : 'b -> 'b option c "
       "val run : 'b option c -> <<'b // 'c>> -> 'b end = struct "
       "type 'a c = 'b ref constraint 'a = 'b option "
       "let put x = ref x let run r x = let old = !r in r := x; old end\n"
       "let c# = M#.put $V\nlet () = $U (M#.run c# <<$V // $v>>); $U (M#.run c# $V)"});
}

std::string types_of_modules(Dice& dice) {
  return fmt::format(
      "{}{}", kTwoModules,
      dice.one_of({"module Z# : module type of X# = <<X# // Y#>>\nlet () = X#.use Z#.v; Z#.use <<$V // $v>>",
                   "module H# : S# = X#\nmodule Z# : module type of H# = Y#\nlet () = Z#.use <<Z# // H#>>.v",
                   "module H# : S# = X#\nmodule Z# : module type of struct include H# end = <<H# // Y#>>\n"
                   "let () = H#.use Z#.v",
                   "module R# = struct let r<< : $T list ref //  >> = ref [] end\n"
                   "module Z# : module type of R# = R#\nlet () = Z#.r := [<<$V // $v>>]\n"
                   "let () = match !R#.r with x :: _ -> $U x | [] -> ()"}));
}

std::string constrained_signatures(Dice& dice) {
  return fmt::format(
      "{}module type O# = sig module M : S# val w : M.t end\n{}", kTwoModules,
      dice.one_of(
          {"module Z# : O# with module M = X# = struct module M = <<X# // Y#>> let w = M.v end\n"
           "let () = <<X# // Y#>>.use Z#.w",
           "module Z# : O# with module M := X# = struct let w = <<X# // Y#>>.v end\n"
           "let () = <<$U // $u>> Z#.w",
           "module Z# : S# with type t := <<$T // $t>> = X#\nlet () = Z#.use <<$V // $v>>; <<$U // $u>> Z#.v",
           "module Z# : sig type t := $T val v : t end = <<X# // Y#>>\nlet () = <<$U // $u>> Z#.v",
           "module F# (P : S#) : O# with module M := P = struct let w = <<P // Y#>>.v end\n"
           "module Z# = F# (X#)\nlet () = <<X# // Y#>>.use Z#.w"}));
}

std::string private_rows(Dice& dice) {
  return dice.one_of(
      {"module M# : sig type t = private [> `A of $T ] val v : t val w : t end = struct "
       "type t = [ `A of <<$T // $t>> | `B of $t ] let v = `A <<$V // $v>> let w = `B $v end\n"
       "let use# (x : M#.t) = match x with `A z -> <<$U // $u>> z <<| _ -> () //   // "
       "| `B z -> $U z | _ -> ()>>\n"
       "let () = use# M#.v; use# M#.w",
       "module M# : sig type t = private [< `A of $T | `B <<| `C //  >> ] val v : t val w : t end = struct "
       "type t = [ `A of $T | `C ] let v = `A <<$V // $v>> let w = `C end\n"
       "let use# x = match (x : M#.t :> [ `A of $T | `B <<| `C //  >> ]) "
       "with `A z -> <<$U // $u>> z | _ -> ()\n"
       "let () = use# M#.v; use# M#.w",
       "module M# : sig type t = private [< `A of $T | `B ] val v : t end = struct "
       "type t = [ `A of $T | `B ] let v = `A $V end\n"
       "let use# (x : M#.t) = match x with <<`A z -> $U z // `A z -> $u z // `A -> ()>> "
       "<<| `B -> () //   // | `B z -> $U z>>\n"
       "let () = use# M#.v",
       "type e# = E# : [< `A of $T | `B ] -> e#\n"
       "let use# (E# x) = match x with <<`A z -> $U z // `A z -> $u z // `A -> ()>> "
       "<<| `B -> () //   // | `B z -> $U z>>\n"
       "let () = use# (E# (`A <<$V // $v>>)); use# (E# `B)",
       "module F# (P : sig type t = private [< `A of $T | `B > `A ] val use : t -> unit end) = struct "
       "let () = P.use <<(`A $V) // (`A $v) // `B>> end\n"
       "module Z# = F# (struct type t = [ `A of <<$T // $t>> ] let use (`A x) = <<$U // $u>> x end)"});
}

}  // namespace

void draw_signature_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items) {
  const Indices indices = draw_indices(dice, terms);
  const auto text =
      dice.one_of({&recursive_modules, &recursive_chains, &constraints, &types_of_modules,
                   &constrained_signatures, terms.has_variants() ? &private_rows : &recursive_modules});
  add_near_miss(text(dice), indices, dice, terms, items);
}

}  // namespace sublet::test
