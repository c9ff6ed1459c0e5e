// The texts have the marks that near_misses.h explains.

#include "object_programs.h"

#include <fmt/format.h>

#include "hierarchies.h"
#include "near_misses.h"

namespace sublet::test {
namespace {

/// One object is taken for another that has fewer methods, or methods of other types.
std::string width_and_depth(Dice& dice) {
  return "let big = object method m = $V method n = $v method p z = $U z end\n"
         "let small = object method m = <<$V // $v>> method p z = <<$U // $u>> z end\n"
         "let run o = $U o@m; o@p <<$V // $v>>; <<() // $u o@n>>\n" +
         std::string(dice.one_of(
             {"let () = run big; run small", "let o = if false then big else small\nlet () = run o",
              "type t# = < m : <<$T // $t>>; p : <<$T // $t>> -> unit >\n"
              "let all = [(small :> t#); (big :> t#)]\nlet () = match all with o :: _ -> run o | [] -> ()",
              "let r = ref big\nlet () = r := <<big // small>>; $u !r@n",
              "let same (o : < m : $T; .. > as 'a) : 'a = <<o // small>>\nlet () = $u (same big)@n",
              "module M# : sig val o : < m : $T; n : $t; p : $T -> unit > end = struct let o = <<big // "
              "small>> end\n"
              "let () = $u M#.o@n",
              "module M# : sig type t = private < m : $T; .. > val o : t end = "
              "struct type t = < m : <<$T // $t>>; p : $T -> unit > let o = small end\n"
              "let () = $U M#.o@m; <<() // $u M#.o@n>>",
              "type 'a e# = E# : (< m : 'a; .. > as 's) * ('s -> unit) -> 'a e#\n"
              "let both (E# (o, f)) (E# (z, _)) = f <<o // z>>; o@m\n"
              "let () = <<$U // $u>> (both (E# (<<big // small>>, fun o -> $u o@n)) (E# (small, ignore)))",
              "let () = $U <<big@m // big.m // { m = $V }@m>>"}));
}

/// State must not be polymorphic, nor covariant.
std::string cells(Dice& dice) {
  const std::string_view methods =
      "method get = match !v with x :: _ -> x | [] -> raise Not_found method set x = v := [x]";
  const std::string_view variable =
      "val mutable v = [] method get = match v with x :: _ -> x | [] -> raise Not_found method set x = v <- "
      "[x]";
  return fmt::format(
             fmt::runtime(dice.one_of(
                 {"let o = object {1} end", "let o = object val v = ref [] {0} end",
                  "let make () = object {1} end let o = make ()",
                  "class ['a] c# = object (_ : < get : 'a; .. >) {1} end let o = new c#",
                  "class [<<'a // +'a // -'a>>] c# = object (_ : < get : 'a; .. >) {1} end let o = (new c# "
                  ":> $T c#)",
                  "class ['a] c# = object (_ : < get : 'a; .. >) {1} end let o = object inherit [_] c# end",
                  "class ['a] c# = <<fun () ->  //  >>let v = ref [] in <<  // fun () -> >>object (_ : < get "
                  ": 'a; .. >) {0} end "
                  "let o = new c# () let () = (new c# ())@set $v; o@set $V; (new c# ())@set $v",
                  "class ['a] c# (v : 'a list ref) = object {0} end let o = new c# (ref [])",
                  "class ['a] b# (v : 'a list ref) () = object {0} end class ['a] c# = ['a] b# (ref []) "
                  "let f = new c# let o = f () let () = o@set $V; <<() // (f ())@set $v>>; $U o@get",
                  "class ['a] c# () = let v : 'a list ref = ref [] in fun () -> object {0} end "
                  "let f = new c# () let o = f ()"})),
             methods, variable) +
         "\nlet () = o@set $V; <<$U // $u>> o@get; o@set <<$V // $v>>; $U o@get";
}

/// A method takes or gives the object itself.
std::string self_types(Dice& dice) {
  const std::string_view field =
      dice.one_of({"", "method again : 's = <<{< >} // new c#>>", "initializer <<$U // $u>> self@m",
                   "method plain = (self :> < m : <<$T // $t>> >)"});
  return fmt::format(
      "class c# = object (self : 's) val x = $V method m = x method me = self method twin = {{< x = <<$V // "
      "$v>> >}} "
      "method meet (o : 's) = $U o@m {} end\n"
      "class d# = object (_ : 's) inherit c# method n = $v method! meet (o : 's) = $u o@n end\n"
      "let c = new c# let d = new d#\nlet () = $u d@me@n; $U d@twin@m; $u d@twin@me@n; d@meet <<d // c>>\n{}",
      field,
      dice.one_of({"let () = (<<c // d>> :> c#)@meet c",
                   "let f (o : @c#) = o@meet <<o // c>>\nlet () = f c; f d",
                   "let o = if true then d else <<d // c>>\nlet () = o@meet <<d // c>>",
                   "let f o = o@twin@me\nlet () = $u (f <<d // c>>)@n"}));
}

/// The object itself is kept where an heir's is taken for the parent's, or the other way round.
std::string leaks(Dice& dice) {
  return fmt::format(
      "let r = ref []\nclass c# = object (self) method m = $V {} end\n"
      "class d# = object (self) inherit c# method n = $v "
      "initializer match !r with o :: _ -> $U o@m; <<() // $u o@n // $u (if true then o else self)@n>> | [] "
      "-> () end\n"
      "let c = new c# let d = new d#",
      dice.one_of({"initializer r := [(self :> < m : $T >)]",
                   "initializer r := [<<(self :> < m : $T >) // self // {< >}>>]",
                   "initializer r := [object method m = <<self@m // $v>> end]"}));
}

std::string polymorphic_methods(Dice& dice) {
  const std::string_view method = dice.one_of(
      {"method id : 'a. 'a -> 'a = fun x -> <<x // $V>>", "method id : type a. a -> a = fun x -> <<x // $V>>",
       "val mutable last = [] method id : 'a. 'a -> 'a = fun x -> "
       "<<x // let old = last in last <- [x]; match old with y :: _ -> y | [] -> x>>",
       "method id : 'a. 'a -> 'a = <<fun x -> x // let r = ref [] in fun x -> "
       "let old = !r in r := [x]; match old with y :: _ -> y | [] -> x>>",
       "method <<id : 'a. 'a -> 'a = fun x -> // id x = $U x; // id x =>> x"});
  return fmt::format(
             fmt::runtime(dice.one_of(
                 {"let o = object {0} end", "class c# = object {0} end let o = new c#",
                  "class virtual c# = object method virtual id : 'a. 'a -> 'a end class d# = object inherit "
                  "c# {0} end let o = new d#",
                  "class type t# = object method id : 'a. 'a -> 'a end let o = (object {0} end :> t#)"})),
             method) +
         "\nlet both (o : < id : 'a. 'a -> 'a >) = let f = o@id in $U (f $V); $u (o@id $v)\nlet () = both o";
}

/// A class is seen through a signature or a functor's parameter.
std::string classes_in_modules(Dice& dice) {
  const std::string_view signature = dice.one_of({": S#", "<<: S# //  >>"});
  return fmt::format(
      "module type S# = sig class <<  // virtual >>c : <<$T // $t>> -> object val <<  // mutable >>x : <<$T "
      "// $t>> "
      "method m : <<$T // $t>> method private h : $t <<  // method n : $t>> end end\n"
      "module M# {} = struct class <<  // virtual >>c (a : $T) = object (self) val x = a val hidden = $v "
      "method m = $U x; $u hidden; $u self@h; x <<method private h = $v // method private virtual h : $t>> "
      "end end\n"
      "{}\nlet () = $U o@m; $u o@n",
      signature,
      dice.one_of({"let o = object (self) inherit M#.c $V val hidden = $V method n = self@h end",
                   "module F# (X : S#) = struct class d = object (self) inherit X.c $V val! x = <<$V // $v>> "
                   "method n = self@<<h // m>> end end module N# = F# (M#) let o = new N#.d"}));
}

std::string recursive_classes(Dice& dice) {
  const std::string_view parameter = dice.one_of({"(a : $T)", "a"});
  return fmt::format(
      "class c# {} = object method m = a method next = new d# <<$v // a>> end "
      "and d# b = object method n = $u b; b method back = new c# {} end\n"
      "let o = new d# $v\nlet () = $U o@back@m; <<$u // $U>> o@back@next@n",
      parameter, dice.one_of({"<<$V // b>>", "$V"}));
}

std::string labelled_classes(Dice& dice) {
  return fmt::format(
      "class c# ?(o = <<$V // $v>>) ~l () = object method m : $T = o method n : $t = l method p ~k ?(j = $V) "
      "() = $u k; $U j end\n"
      "{}\nlet () = $U o@m; $u o@n; o@p <<~k:$v // ~k:$V // ~j:$v ~k:$v // ~l:$v>> ()",
      dice.one_of({"let o = new c# ~l:<<$v // $V>> ()",
                   "class d# = c# ~l:$v let o = new d# ~o:<<$V // $v>> ()",
                   "let o = object inherit c# ~l:$v ~o:$V () end"}));
}

}  // namespace

void draw_object_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items) {
  const Indices indices = draw_indices(dice, terms);
  const std::string text =
      dice.one_of({&width_and_depth, &width_and_depth, &cells, &cells, &self_types, &leaks,
                   &polymorphic_methods, &classes_in_modules, &recursive_classes, &labelled_classes,
                   &draw_hierarchy, &draw_hierarchy, &draw_hierarchy, &draw_hierarchy})(dice);
  add_near_miss(std::string(kObjectMark) + text, indices, dice, terms, items);
}

}  // namespace sublet::test
