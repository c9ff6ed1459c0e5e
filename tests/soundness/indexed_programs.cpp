// The texts have the marks that near_misses.h explains.

#include "indexed_programs.h"

#include <fmt/format.h>

#include "branch_terms.h"
#include "near_misses.h"

namespace sublet::test {
namespace {

constexpr std::string_view kEquality = "type (_, _) eq# = Refl# : ('a, 'a) eq#\n";
constexpr std::string_view kWitness = "type _ w# = A# : $T w# | B# : $t w#\n";

/// A value of `r#`, with `leaf` in its first place.
std::string represented(Dice& dice, std::string_view leaf, int depth) {
  if (depth == 0 || dice.one_in(4)) return std::string(leaf);
  const std::string first = represented(dice, leaf, depth - 1);
  return fmt::format(fmt::runtime(dice.one_of({"(Pair# ({}, B#))", "(Ref# {})", "(Fun# ({}, B#))"})), first);
}

/// Functions that follow the representation of a type.
std::string representations(Dice& dice) {
  const std::string type = represented(dice, "@", 2);
  return "type _ r# = A# : $T r# | B# : $t r# | Pair# : 'a r# * 'b r# -> ('a * 'b) r# "
         "| Ref# : 'a r# -> 'a ref r# | Fun# : 'a r# * 'b r# -> ('a -> 'b) r#\n"
         "let rec make# : type a. a r# -> a = function A# -> <<$V // $v>> | B# -> $v "
         "| Pair# (p, q) -> (make# <<p // q>>, make# q) | Ref# p -> ref (make# p) "
         "| Fun# (p, q) -> (fun x -> use# <<p // q>> x; make# q) "
         "and use# : type a. a r# -> a -> unit = fun r x -> match r with A# -> <<$U // $u>> x | B# -> $u x "
         "| Pair# (p, q) -> let (l, m) = x in use# p l; use# q <<m // l>> "
         "| Ref# p -> x := make# <<p // B#>>; use# p !x | Fun# (p, q) -> use# q (x (make# <<p // q>>))\n" +
         fmt::format("let v# = make# {}\nlet () = use# <<{} // {}>> v#", replaced(type, "@", "A#"),
                     replaced(type, "@", "A#"), replaced(type, "@", "B#"));
}

/// An equality is found at run time, and a value is cast by it.
std::string dynamic_casts(Dice& dice) {
  return fmt::format(
      "{}type _ r# = A# : $T r# | B# : $t r# | Ref# : 'a r# -> 'a ref r#\n"
      "let rec same# : type a b. a r# -> b r# -> (a, b) eq# option = fun p q -> match (p, q) with "
      "(A#, <<A# // B# // _>>) -> Some Refl# | (B#, B#) -> Some Refl# "
      "| (Ref# p, Ref# q) -> (match same# p <<q // p>> with Some Refl# -> Some Refl# | None -> None) "
      "| _ -> <<None // Some Refl#>>\n"
      "type d# = Dyn# : 'a r# * 'a -> d#\n"
      "let get# : type a. a r# -> d# -> a option = fun p (Dyn# (q, x)) -> match same# {} with "
      "Some Refl# -> Some x | None -> <<None // Some x>>\n"
      "let try# d = (match get# A# d with Some x -> $U x | None -> ()); "
      "(match get# (Ref# A#) d with Some x -> <<$U // $u>> !x | None -> ())\n"
      "let () = try# (Dyn# (A#, <<$V // $v>>)); try# (Dyn# (B#, $v)); "
      "try# (Dyn# (Ref# A#, ref $V)); try# (Dyn# (Ref# B#, ref $v))",
      kEquality, dice.one_of({"p q", "q p"}));
}

std::string casts(Dice& dice) {
  const std::string_view cast = dice.one_of(
      {": type a b. (a, b) eq# -> a -> b = fun <<Refl# // _>> x -> x",
       ": type a b. (a, b) eq# -> a -> b = fun e x -> let <<Refl# // _>> = e in x",
       "(type a b) (e : (a, <<b // a // _>>) eq#) (x : a) : b = match e with Refl# -> x",
       ": type a b. (a, b) eq# -> a -> b = fun e x -> let r = ref [] in "
       "(match e with Refl# -> r := [(x : b)]); match !r with y :: _ -> y | [] -> raise Not_found",
       ": type a b. (a, b) eq# -> a -> b = fun e -> "
       "match e with <<Refl# // (Refl# | _)>> -> (fun x -> x)"});
  const std::string_view proof = dice.one_of(
      {"let e# = Refl#", "let e# : ($T, <<$T // $t>>) eq# = Refl#",
       "let e# = ((Refl# : ($T, $T) eq#) :> ($T, <<$T // $t>>) eq#)",
       "let flip# : type a b. (a, b) eq# -> (b, a) eq# = fun Refl# -> Refl# let e# = flip# Refl#",
       "let inner# : type a b. (a ref, b ref) eq# -> (a, b) eq# = fun Refl# -> Refl# let e# = inner# Refl#",
       "module M# : sig type <<!'a // 'a>> t end = struct type 'a t = 'a option end "
       "let inner# : type a b. (a M#.t, b M#.t) eq# -> (a, b) eq# = fun Refl# -> Refl# let e# = inner# Refl#",
       "module M# : sig type 'a t val e : ('a t, 'b t) eq# end = struct type 'a t = unit let e = Refl# end "
       "let outer# : type a b. (a M#.t, b M#.t) eq# -> (a, <<a // b>>) eq# = fun Refl# -> Refl# "
       "let e# = outer# M#.e"});
  return fmt::format("{}let cast# {}\n{}\nlet v# = cast# e# $V\nlet () = <<$U // $u>> v#", kEquality, cast,
                     proof);
}

/// An equation on a type that a module hides.
std::string revealed_types(Dice& dice) {
  return fmt::format(
      "{}module type S# = sig type t val v : t val w : t w# end\n"
      "module X# : S# = struct type t = $T let v = $V let w = <<A# // B#>> end\n"
      "module Y# : S# = struct type t = $t let v = $v let w = B# end\n{}",
      kWitness,
      dice.one_of({"let () = match X#.w with A# -> $U <<X# // Y#>>.v | B# -> $u X#.v",
                   "let v# : $T = match Y#.w with A# -> Y#.v | B# -> <<$V // Y#.v>>\nlet () = $U v#",
                   "module F# (Z : S#) = struct let () = match Z.w with A# -> $U Z.v "
                   "| <<B# -> $u Z.v // _ -> .>> end\n"
                   "module G# = F# (X#) module H# = F# (Y#)",
                   "let run# (module Z : S#) : unit = match Z.w with A# -> $U Z.v | B# -> <<$u // $U>> Z.v\n"
                   "let () = run# (module X#); run# (module Y#)"}));
}

/// A value of `$T e#`.
std::string term(Dice& dice, int depth) {
  if (depth == 0) return dice.one_of({"(A# $V)", "(Lit# $V)"});
  const std::string inner = term(dice, depth - 1);
  return fmt::format(fmt::runtime(dice.one_of({"(Check# {})", "(If# (Lit# false, <<A# $V // Lit# $v>>, {}))",
                                               "(Fst# (Pair# ({}, Lit# $v)))",
                                               "(App# (Lit# (fun x -> <<$U // $u>> x; x), {}))"})),
                     inner);
}

std::string interpreters(Dice& dice) {
  return "type _ e# = Lit# : 'a -> 'a e# | A# : $T -> <<$T // $t // 'a>> e# | Check# : $T e# -> $T e# "
         "| If# : bool e# * 'a e# * <<'a // 'b>> e# -> 'a e# | Pair# : 'a e# * 'b e# -> ('a * 'b) e# "
         "| Fst# : ('a * 'b) e# -> <<'a // 'b>> e# | App# : ('a -> 'b) e# * <<'a // 'c>> e# -> 'b e#\n"
         "let rec eval# : type a. a e# -> a = function Lit# x -> x | A# x -> x "
         "| Check# e -> let x = eval# e in <<$U // $u>> x; x "
         "| If# (c, p, q) -> if eval# c then eval# p else eval# q "
         "| Pair# (p, q) -> (eval# p, eval# <<q // p>>) | Fst# p -> let <<(x, _) // (_, x)>> = eval# p in x "
         "| App# (f, x) -> eval# f (eval# <<x // f>>)\n" +
         fmt::format("let t# = {}\nlet v# = eval# t#\nlet () = <<$U // $u>> v#", term(dice, 2));
}

/// Packages that hold a value and a function for it.
std::string existentials(Dice& dice) {
  return fmt::format(
      "type p# = P# : 'a * (<<'a // 'b>> -> unit) -> p#\nlet p# = P# ($V, $U) "
      "let q# = P# (<<$v // $V>>, $u)\n"
      "{}\nlet () = run# p# q#; run# q# p#",
      dice.one_of(
          {"let run# (P# (x, f)) (P# (z, g)) = f <<x // z>>; g z",
           "let run# p q = match (p, q) with (P# (x, f), P# (z, _)) -> f <<x // z>>",
           "let run# p q = let P# (x, f) = p in let P# (z, _) = q in f (if false then x else <<x // z>>)",
           "let run# (P# (type c) ((x, f) : c * (c -> unit))) (P# (z, _)) = f (<<x // z>> : c)",
           "let r# = ref []\nlet run# (P# (x, f)) _ = <<let r# = ref [] in  //  >>"
           "(match !r# with z :: _ -> f z | [] -> ()); r# := [x]",
           "let parts# (P# (x, f)) = <<((), fun () -> f x) // (x, f)>>\n"
           "let run# p q = let (x, _) = parts# p and (_, f) = parts# q in f x",
           "let again# (P# (x, f)) = P# ((x, 1), fun (z, _) -> f <<z // $V>>)\n"
           "let run# p _ = match again# p with P# (x, f) -> f x"}));
}

std::string refutations(Dice& dice) {
  return fmt::format(
      "{}{}{}", kEquality, kWitness,
      dice.one_of(
          {"let f# : $T w# -> unit = function A# -> () | _ -> .\nlet () = f# <<A# // B#>>",
           "let f# : type a. a w# -> a w# -> unit = fun p q -> match (p, q) with (A#, A#) -> () "
           "<<| (B#, B#) -> () //  >> | _ -> .\nlet () = f# A# <<A# // B#>>; f# B# B#",
           "let f# (e : ($T, <<$t // $T // _>>) eq# option) = match e with None -> () | Some _ -> .\n"
           "let () = f# None; f# <<None // (Some Refl#)>>",
           "let f# (w : _ w#) = match w with A# -> () | <<B# -> () // B# -> . // _ -> .>>\nlet () = f# B#",
           "let f# : type a. a w# -> unit = function A# <<  // when false>> -> () | B# -> () | _ -> .\n"
           "let () = f# A#",
           "module M# : sig type t val e : (t, $T) eq# end = struct type t = $T let e = Refl# end\n"
           "let () = match M#.e with <<Refl# -> () // _ -> .>>",
           "type n# = |\nlet f# (x : <<n# // $T>> option) = match x with None -> () | Some _ -> .\n"
           "let () = f# None; f# <<None // (Some $V)>>"}));
}

/// Or-patterns and tuples of witnesses.
std::string several_witnesses(Dice& dice) {
  return fmt::format(
      "{}let f# : type a b. a w# -> b w# -> a -> b -> a = fun p q x z -> {}\n"
      "let () = $U (f# A# A# $V $V); $U (f# A# B# $V $v); $u (f# B# A# $v $V); $u (f# B# B# $v <<$v // $V>>)",
      kWitness,
      dice.one_of({"match (p, q) with (A#, A#) -> z | (B#, <<B# // A# // _>>) -> z | _ -> <<x // z>>",
                   "match (p, q) with (A#, B#) | (B#, A#) -> <<x // z // $V>> | _ -> x",
                   "match p with A# | B# -> <<x // $V // $v>>",
                   "match (p, x) with (A#, o) -> $U o; o | (_, o) -> <<() // $U o>>; o",
                   "match (q, z, p) with (A#, o, <<A# // _>>) when ($U o; true) -> o | _ -> x",
                   "match [p] with [A#] | [A#; _] -> x | [B#] -> $v | _ -> <<x // $v>>",
                   "(match p with A# -> $U x | B# -> ()); <<x // $V>>"}));
}

/// The constructors are added to an extensible type, or have records.
std::string other_declarations(Dice& dice) {
  return fmt::format(
      "{}\nlet () = $U (f# a#); $u (f# <<b# // a#>>)",
      dice.one_of(
          {"type _ x# = .. type _ x# += A# : $T x# type _ x# += B# : $t -> $t x#\n"
           "let f# : type a. a x# -> a = function A# -> <<$V // $v>> | B# x -> x | _ -> raise Not_found\n"
           "let a# = A# let b# = B# <<$v // $V>>",
           "type _ x# = A# : { mutable held# : $T } -> $T x# "
           "| B# : { seed# : 'b; step# : 'b -> 'a } -> 'a x#\n"
           "let f# : type a. a x# -> a = function A# r -> r.held# <- <<$V // $v>>; r.held# "
           "| B# { seed#; step# } -> step# <<seed# // $V>>\n"
           "let a# = A# { held# = $V } let b# = B# { seed# = $v; step# = fun x -> x }",
           "type (<<_ // +_>>, +_) x# = A# : ($T, 'b) x# | B# : 'b -> ($t, 'b) x#\n"
           "let f# : type a. (a, $t) x# -> a = function A# -> $V | B# x -> x\n"
           "let a# = A# let b# = B# <<$v // $V>>"}));
}

/// A handler learns from an effect what its continuation takes.
std::string effects(Dice& dice) {
  // The second asks nothing of what the continuation returns.
  const std::string_view resumption =
      dice.one_of({"Effect.Deep.continue k x", "ignore (Effect.Deep.continue k x); other"});
  return fmt::format(
      "type _ Effect.t += A# : $T Effect.t | B# : $T -> $t Effect.t | Echo# : 'a -> 'a Effect.t\n"
      "let go# k x other = {}\n"
      "let body# () = $u (Effect.perform (B# (Effect.perform (Echo# (Effect.perform A#))))); $V\n"
      "let inner# () = try body# () with effect Echo# x, k -> go# k <<x // $V // $v>> $V\n"
      "let v# = {} | effect B# x, k -> <<$U // $u>> x; go# k <<$v // x>> $v\nlet () = $u v#",
      resumption,
      dice.one_of({"match inner# () with x -> $U x; <<$v // x>> | effect A#, k -> go# k <<$V // $v>> $v",
                   "match inner# () with _ -> $v "
                   "| effect A#, k -> let x = go# k $V $v in <<$u // $U>> x; x",
                   "match inner# () with _ -> $v | exception Not_found -> <<$v // $V>> "
                   "| effect A#, k -> ignore (Effect.Deep.discontinue k Not_found); $v",
                   "try $U (inner# ()); <<$v // $V>> with effect A#, k -> let x = go# k $V $v in $u x; x",
                   "try $U (inner# ()); $v with effect <<A# // (A# | B# _) // _>>, k -> go# k $V $v"}));
}

}  // namespace

void draw_indexed_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items) {
  const Indices indices = draw_indices(dice, terms);
  const std::string text =
      dice.one_in(3) ? fmt::format("{}{}{}", kEquality, kWitness, draw_branching_function(dice, indices))
                     : dice.one_of({&representations, &dynamic_casts, &casts, &casts, &revealed_types,
                                    &interpreters, &existentials, &existentials, &refutations, &refutations,
                                    &several_witnesses, &other_declarations, &effects})(dice);
  add_near_miss(std::string(kIndexedMark) + text, indices, dice, terms, items);
}

}  // namespace sublet::test
