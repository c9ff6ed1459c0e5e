#include "plain_programs.h"

#include <fmt/format.h>

#include <vector>

#include "base/limits.h"
#include "indexed_rules.h"
#include "object_rules.h"

namespace sublet::test {
namespace {

Grammar rules_of_terms() {
  return {
      // Items
      {'I',
       {"let $<$n = $E$>", "let $<$n $($P = $E$)$>", "let $<$n $($P $P = $E$)$>", "let $<$n = $F$>",
        "let $<$n : $T = $E$>", "let $<$n : 'a. $Q = $F$>", "let $<$P = $E$>", "let rec $n $($P = $E$)",
        "let rec $n : 'a. $Q = $F", "let $<$n = Fun.id $E$>", "let $<$n = ($X, fun y -> y)$>",
        "let $<$n = format_of_string \"$C$C\"$>", "module $m : sig val x : $T end = struct let x = $E end",
        "module $m : sig $S end = struct $D end", "module $m : sig $S $S end = struct $D $D end",
        "module type $m = sig $S end with type t = $G",
        "module $m : sig module type S = sig $S end end = struct module type S = sig $S end end"}},
      // An item that stands alone, since OCaml cannot compare its signature, and only the text is left to go
      // by
      {'A',
       {"module $m : sig module A : sig end module N = $N end = struct module A = $O module N = $N end"}},
      // Expressions
      {'E',
       {"$v",
        "$v",
        "$v",
        "$v",
        "$v",
        "1",
        "\"\"",
        "[]",
        "None",
        "`A",
        "(`B $E)",
        "(`C $E)",
        "(Some $E)",
        "[$E]",
        "($E, $E)",
        "($v, $v)",
        "(ref $E)",
        "(1 :: $v, \"\" :: $v)",
        "($v $E)",
        "($E $E)",
        "$F",
        "$F",
        "($E : $T)",
        "($v : $T)",
        "(if true then $E else $E)",
        "$((let $<$P = $E$> in $E)$)",
        "$((let $<$n : 'a. $Q = $F$> in $E)$)",
        "$((let $<$n $($P = $E$)$> in $E)$)",
        "(match $v with $($P -> $E$) | $($P -> $E$))",
        "(match $E with $($P -> $E$))",
        "($v + 1)",
        "(raise Exit)",
        "{ id = $F }",
        "{ pair = ($E, 1) }",
        "{ row = $F }",
        "$v.id",
        "$v.pair",
        "{ fixed = $E; mut = $E }",
        "(Twice $E)",
        "Nothing",
        "(let module L = struct let z $($P = $E$) end in L.z)",
        "(lazy $E)"}},
      {'F',
       {"(fun y -> y)", "$((fun $P -> $E)$)", "$((fun $P -> $E)$)", "(function $($P -> $E$) | $($P -> $E$))",
        "(function `A -> $E | $(`B $n -> $E$))"}},
      // What may or may not be a value
      {'X',
       {"$E", "(let exception X in [])", "(raise @@ Exit)", "(Exit |> raise)", "(assert false)",
        "(print_int 1; $E)", "(try $E with _ -> $E)", "(if $v then $E)",
        "(let module L = struct exception X end in $E)", "(let open List in $E)", "[||]",
        "(while false do () done)", "(match () with () -> $E)", "(let open struct let z = $E end in z)"}}};
}

Grammar rules_of_patterns() {
  return {// Patterns
          {'P',
           {"$n",
            "$n",
            "$n",
            "$n",
            "_",
            "($n : $T)",
            "($P : $T)",
            "($P, $P)",
            "`A",
            "(`B $P)",
            "(`A | `C _)",
            "None",
            "(Some $P)",
            "[]",
            "($P as $n)",
            "([] as $n)",
            "{ id = $P }",
            "{ id }",
            "{ pair = ($n, _) }",
            "{ pair = $P }",
            "{ fixed = $P; _ }",
            "{ mut = $P; _ }",
            "Nothing",
            "(Twice $P)",
            "#ab"}}};
}

Grammar rules_of_types() {
  return {
      // Types
      {'T',
       {"int",
        "'a",
        "'b",
        "_",
        "string",
        "ab",
        "wide",
        "($T -> $T)",
        "($T -> $T)",
        "($T * $T)",
        "$T list",
        "$T option",
        "$T ref",
        "($T as 'b)",
        "[> `A ]",
        "[> `B of $T ]",
        "[< `A | `B of $T ]",
        "[< `A | `B of $T > `A ]",
        "[ `A | `B of $T ]",
        "[< `A | `C of $T ]",
        "$T twice",
        "[> ab ]"}},
      {'Q',
       {"'a -> 'a", "'a -> $T", "$T -> 'a -> 'a", "'a list -> $T", "$T -> $T", "([> `A ] as 'a) -> $T",
        "([< `A | `B of int ] as 'a) -> $T"}},
      // Signatures and what they hide
      {'G', {"int", "ab", "float", "string", "int list", "variant", "renamed"}},
      {'S',
       {"type t", "type t = $G", "type t = $R", "type t = variant = V | W", "type t [@@immediate]", "type u",
        "type 'a p", "type +'a p", "type 'a p = $T", "val x : $T", "exception X of $G", "module type T",
        "module type T = sig end", "module N = List", "module N : sig end"}},
      {'D',
       {"type t", "type t = $G", "type t = $R", "type t = $G = V | W", "type u = $G", "type 'a p = $T",
        "let x = $E", "exception X of $G", "module type T", "module type T = sig end", "module N = $O"}},
      {'R',
       {"V | W", "V of $G", "V of $G [@@unboxed]", "V | W [@@unboxed]", "$G [@@immediate]", "{ f : $G }",
        "{ f : 'a 'b. 'a -> 'b }", "{ f : 'b 'a. 'a -> 'b }", "{ f : 'a. 'a -> $G }", "{ f : 'a. $G }",
        "{ f : 'a. ([> `A ] as 'a) -> $G }"}},
      {'N', {"A", "List", "Array"}},
      {'O', {"List", "Array", "struct end"}},
      // Formats
      {'C',
       {"%d", "%s", "%a", "%t", "%r", "%($C%)", "%($C$C%)", "%{$C%}", "%_$L", "%$W$L", "%$W$L", "%_$W$L",
        "%_($C%)", "@[<$C>", "@$L", "\\n", "\\u{25}d", "%\\n"}},
      {'W', {"", "5", "*", ".*", ".2", "-", "0", "+", "#", " ", "-*", "*.*", "05", "."}},
      {'L', {"d", "s", "S", "c", "C", "f", "F", "B",   "a", "t", "r",     "ld",   "Lx",
             "n", "l", "N", "!", "%", "@", ",", "[a]", "h", "z", "{%d%}", "(%d%)"}},
  };
}

/// What only an inferred type can say: which `Same` and which `same` is meant, and whether a string is a
/// format.
Grammar rules_of_shadowed_names() {
  return {
      {'k',
       {"let $<$n = $K$>", "let $<$n $($J = $K$)$>", "let $<$n $($n $n = $K$)$>", "let $<$J = $K$>",
        "let rec $n $($J = $K$) and $n $($J = $K$)",
        "let $<$n = ref []$> let () = $v := [$K] let $<$n () = $K$>",
        "let $<$n = function $($J -> $K$) | $($J -> $K$)$>", "let $<$n = $Z$>", "let $<$n $($n = $Z$)$>"}},
      {'K',
       {"$v",
        "$v",
        "Same",
        "Same",
        "old",
        "hidden",
        "Other",
        "old_record",
        "Inner",
        "Hidden.value",
        "(Wrap $K)",
        "(Wrap $K)",
        "{ same = $K }",
        "{ same = $K; more = 1 }",
        "{ $v with same = $K }",
        "$K.same",
        "$v.same",
        "(if true then $K else $K)",
        "(if true then $K else $K)",
        "[$K; $K]",
        "($K, $K)",
        "($K = $K)",
        "(Fun.id $K)",
        "($K |> Fun.id)",
        "(take_old $K)",
        "($K |> take_old)",
        "(take_old @@ $K)",
        "($K |> fun $($J -> $K$))",
        "(match $K with $($J -> $K$) | $($J -> $K$))",
        "(match $K with $($J -> $K$) | _ -> $K)",
        "$((let $<$J = $K$> in $K)$)",
        "($K : $B)",
        "(try $K with Same -> $K)",
        "(`B $K)",
        "(List.hd !$v)",
        "(List.map (fun $($J -> $K$)) [$K])",
        "(let open Hidden in $K)",
        "(ignore ($v = $K); $K)",
        "(raise $K)"}},
      {'J',
       {"$n", "$n", "Same", "Same", "_", "Other", "Inner", "(Wrap $J)", "{ same = $J }", "{ same = $J; _ }",
        "($J, $J)", "($J : $B)", "($n : $B)", "[$J]", "(Same | Other)", "($J as $n)", "(`B $J)"}},
      {'B',
       {"old", "old", "young", "Hidden.t", "old_record", "Hidden.r", "exn", "old list", "old * young", "_"}},
      {'Z',
       {"\"%d\"",
        "\"\"",
        "$v",
        "\"%s\"",
        "format",
        "(Printf.sprintf $Z)",
        "($Z |> Printf.sprintf)",
        "(Printf.sprintf @@ $Z)",
        "(if true then $Z else $Z)",
        "[$Z; $Z]",
        "(Fun.id $Z)",
        "(format_of_string $Z)",
        "($Z ^^ $Z)",
        "($v $Z)",
        "($Z : (_, _, _) format)",
        "$((let $<$n = $Z$> in $Z)$)",
        "(Some $Z = Some $Z)",
        "(match () with () -> $Z)",
        "(fun $($n -> $Z$))",
        "($Z, $Z)"}},
  };
}

Grammar rules_of_labels() {
  return {
      {'l',
       {"let $<$n = $U$>", "let $<$n = $U$>", "let $<$n $($p = $U$)$>", "let $<$n $($p $p $p = $U$)$>",
        "let $<$n $($p $p = $U$)$> let $<$n = $v $a$>", "let rec $n $($p $p = $U$)", "let $<$n : $Y = $H$>",
        "let $<$n = ($H $a, fun y -> y)$>", "module $m : sig val x : $Y end = struct let x = $H end"}},
      {'U',
       {"1", "$v", "1", "$v", "($H $a)", "($H $a)", "($H $a $a)", "($H $a $a)", "($H $a $a $a)",
        "($H $a $a $a $a)", "($U |> $H)", "($H @@ $U)", "(List.map $H [1])", "($H : $Y)", "(call $H)",
        "(Some $H : ($Y) option)", "($U, $U)", "$((let* $<$n = Some $U$> in Some $U)$)",
        "$((let* $<$n = $U and* $P = None$> in $U)$)"}},
      {'H',
       {"two", "optional", "mixed", "$v", "generic", "late", "(fun $($p $p -> $U$))", "(fun $($p -> $H$))",
        "($H $a)", "(Fun.id $H)", "(if true then $H else $H)", "ListLabels.fold_left", "succ"}},
      {'a',
       {"1", "1", "1", "~a:1", "~a:$U", "~b:1", "~b:1", "~o:1", "?o:None", "?o:$v", "~p:$U", "?a:1", "~c:1",
        "$U"}},
      {'p',
       {"$n", "$n", "~a:$n", "~b:$n", "~a:_", "?o:$n", "?o:($<$n = $U$>)", "?p:($n : int = 1)", "~(b : int)",
        "?(o = 1)", "?o", "?(p : _ option)", "($n : $Y)"}},
      {'Y',
       {"int", "int -> int", "a:int -> $Y", "b:int -> $Y", "?o:int -> $Y", "int -> $Y",
        "a:int -> b:int -> int", "?o:int -> int -> int", "_ -> _", "a:'a -> 'a"}},
  };
}

Grammar rules_of_modules() {
  return {
      {'f',
       {"module A = $e let $<$n = $x$>",
        "module A = $e module B = $e let $<$n = $y$>",
        "module A : $s = $e",
        "module F (X : $s) = $e module A = F ($e) let $<$n = $x$>",
        "module F (X : S) = struct $b $b end module A = F ($e) module B = F ($e) let $<$n = $y$>",
        "module F (X : S) : $s = struct $b $b end module A = F (Int_t) let $<$n = $x$>",
        "module F () = $e module A = F () module B = F () let $<$n = $y$>",
        "module type $m = $s",
        "module F : functor (X : $s) -> $s = functor (X : $s) -> $e",
        "module H (F : S -> S) (X : S) = F (F (X)) module A = H ($u) ($e) let $<$n = $x$>",
        "module rec A : $s = struct $b $b end and B : sig val v : A.t end = struct let v = A.v end",
        ("module rec A : $s = struct $b $b end and B : sig type u := A.t type t = u list end = B "
         "and C : sig type u := B.t val v : u end = struct let v = [A.v] end"),
        "module rec A : $s = struct $b $b end and B : sig open A val v : t end = struct let v = A.v end",
        "module A = (val $q) let $<$n = $x$>",
        "let $<$n (module A : $r) = $x$>",
        "let $<$n = $q$>",
        "let $<$n (type a) (module A : S with type t = a) = $x$>",
        "let $<$n = let module A = $e in $x$>",
        "let $<$n = match $q with (module A) -> $x$>",
        "let $<$n = [$q; $q]$>",
        "module A : sig $g $g end = struct $b $b end let $<$n = $x$>",
        "include $e",
        "module A = struct $b $b end let $<$n = $x$>",
        "let $<$n = ($c :> $w)$>",
        "let $<$n (y : $w) = (y :> $w)$>",
        "type $d let $<$n (y : $z) = y$>"}},
      // Module expressions, and functors
      {'e',
       {"Int_t", "String_t", "Sealed", "(Int_t : $s)", "$u ($e)", "$u ($e)", "$u (Int_t)", "struct $b $b end",
        "struct include $e $b end", "(val $q)", "struct type t = $G let v = $E end"}},
      {'u', {"Same_t", "Wrap_t", "Seal", "Pair_t", "(functor (X : S) -> struct $b $b end)"}},
      {'b',
       {"type t = $t", "type t = V of $t", "let v = $E", "let v = Int_t.v", "include Int_t", "include Sealed",
        "type t = int let v = 1", "type t = V let v = V", "type t = private int",
        "type t = ..  type t += V let v = V", "type t = private [> `A ]", "type t = ab let v = `A",
        "let r = ref []", "let r = ref 1", "let f y = y", "module N = $e", "exception X of $t",
        "type 'a p = 'a * $t"}},
      // Module types
      {'s',
       {"S", "S", "sig $g $g end", "S with type t = $t", "S with type t := $t", "S with type t = private $t",
        "module type of Int_t", "module type of struct include Sealed end", "module type of Wrap_t (Int_t)",
        "Outer with module M = Int_t", "Outer with module M := Sealed", "Outer with type M.t = $t",
        "Outer with module type T = S", "Outer with module type T := S", "sig include $s $g end"}},
      {'g',
       {"type t", "type t val v : t", "type t = $t", "type t = private $t", "type t = private V",
        "type t = ..", "type t = private [> `A ]", "type t = private [< ab > `A ]", "val v : $t",
        "val f : 'a -> 'a", "type u := $t val v : u", "module N : $s", "type !'a p", "val r : int list ref"}},
      {'t',
       {"int", "int", "string", "Sealed.t", "Int_t.t", "Seal(Int_t).t", "Wrap_t(Sealed).t", "ab",
        "(module S)"}},
      // Packages
      {'r', {"S", "Like_s", "S with type t = int", "S with type t = $t", "Outer"}},
      {'q',
       {"package", "(module Int_t : S)", "(module $e : $r)", "(module Int_t)", "(package : (module $r))"}},
      // Uses of `A` and `B`
      {'x',
       {"A.v", "(A.v : $t)", "(A.v :> $t)", "[A.v; Int_t.v]", "ignore A.v", "fun (y : A.t) -> y", "A.V",
        "(`A : A.t)", "(A.f 1, A.r)"}},
      {'y', {"[A.v; B.v]", "(A.v, B.v)", "fun (y : A.t) -> (y : B.t)"}},
      // Coercions and constraints
      {'c',
       {"`A", "[`A]", "Secret.v", "[Secret.v]", "(ref Secret.v)", "(fun (y : ab) -> Secret.v)", "package",
        "$E"}},
      {'w',
       {"ab", "int", "ab list", "[ `A ]", "[ ab | `C ]", "int list", "Secret.t", "int ref", "[ `A ] -> int",
        "(module Like_s)", "_ list"}},
      {'d',
       {"'a c = 'b constraint 'a = 'b list", "'a c = K of 'a constraint 'a = $G",
        "'a c = 'a constraint 'a = [> `A ]", "'a c = 'b * 'c constraint 'a = 'b -> 'c",
        "'a c constraint 'a = _ option", "'a c = K of 'a constraint 'a = 'b c * $G"}},
      {'z', {"int list c", "_ c", "'a c * 'a", "int c", "ab c", "(int -> 'b) c", "$G option c"}},
  };
}

const Grammar& plain_grammar() {
  static const Grammar rules = [] {
    Grammar all = rules_of_terms();
    all.merge(rules_of_patterns());
    all.merge(rules_of_types());
    all.merge(rules_of_shadowed_names());
    all.merge(rules_of_labels());
    all.merge(rules_of_modules());
    all.merge(rules_of_gadts());
    all.merge(rules_of_objects());
    return all;
  }();
  return rules;
}

class PlainWriter {
 public:
  explicit PlainWriter(Dice& dice) : dice_(dice) {}

  void derive(char letter, int depth) {
    const std::vector<std::string_view>& all = plain_grammar().at(letter);
    const bool is_cut_short = depth <= 0 && std::string_view("EFPTCKJUHZYeubsgq24589hj=VM&%").find(letter) !=
                                                std::string_view::npos;
    const std::string_view rule = all[dice_.below(is_cut_short ? (all.size() + 3) / 4 : all.size())];
    for (size_t at = 0; at < rule.size(); ++at) {
      if (rule[at] == '$') {
        follow(rule[++at], depth);
      } else {
        text += rule[at];
      }
    }
  }

  std::string text;

 private:
  struct Name {
    std::string text;
    bool is_visible;
  };

  void follow(char letter, int depth) {
    switch (letter) {
      case '(': return scopes_.push_back(names_.size());
      case ')': names_.resize(scopes_.back()); return scopes_.pop_back();
      case '<': waiting_.emplace_back(names_.size(), scopes_.size()); return;
      case '>':
        for (size_t i = waiting_.back().first; i < names_.size(); ++i) names_[i].is_visible = true;
        return waiting_.pop_back();
      case 'n': {
        const bool waits = !waiting_.empty() && waiting_.back().second == scopes_.size();
        text += names_.emplace_back(Name{fmt::format("x{}", ++count_), !waits}).text;
        return;
      }
      case 'm': text += fmt::format("M{}", ++count_); return;
      case 'v': return name();
      default: return derive(letter, depth - 1);
    }
  }

  void name() {
    std::vector<std::string> fitting;
    for (const Name& known : names_) {
      if (known.is_visible) fitting.push_back(known.text);
    }
    text += fitting.empty()   ? "(Obj.magic () : 'c)"
            : dice_.one_in(2) ? fitting.back()
                              : dice_.one_of(fitting);
  }

  Dice& dice_;
  std::vector<Name> names_;
  std::vector<size_t> scopes_;
  /// For each `$<`: how many names and scopes there were.
  std::vector<std::pair<size_t, size_t>> waiting_;
  int count_ = 0;
};

}  // namespace

std::string plain_prelude() {
  std::string wide;
  for (size_t tag = 0; tag < Limits::kUnfoldedNodes; ++tag) wide += fmt::format(" | `W{}", tag);
  return "type ab = [ `A | `B of int ] type wide = [ `A | `B of int" + wide +
         " ] type id = { id : 'a. 'a -> 'a } type pair = { pair : 'a. 'a list * int }"
         " type row = { row : 'a. ([> `A ] as 'a) -> 'a } type ('a, 'b) cell = { fixed : 'a; mutable mut : "
         "'b }"
         " type 'a twice = Nothing | Twice of (('a -> unit) -> unit) type variant = V | W type renamed = "
         "variant\n"
         "module Hidden = struct type t = Same | Inner | Wrap of t type r = { same : t } let value = { same "
         "= Same } end"
         " let hidden = Hidden.Inner exception Same type old = Same | Other | Wrap of old let old = Other"
         " type old_record = { same : old; more : int } let old_record = { same = Other; more = 1 }"
         " type young = Same | Wrap of old type young_record = { same : young } let take_old (x : old) = x"
         " let format : (int -> string, unit, string) format = \"%d\"\n"
         "let two ~a ~b = a + b let optional ?(o = 1) x = o + x let mixed x ~a ?(o = 1) ?p y ~b = x + a + o "
         "+ y + b"
         " let generic ~a ?o b = a let late x ?(o = 1) = x + o let call f = f 1 + 1"
         " let ( let* ) = Option.bind let ( and* ) a b = Option.bind a (fun a -> Option.map (fun b -> (a, "
         "b)) b)\n"
         "module type S = sig type t val v : t end module type Like_s = sig type t val v : t end"
         " module type Outer = sig module type T module M : S val v : M.t end"
         " module Int_t = struct type t = int let v = 1 end module String_t = struct type t = string let v = "
         "\"\" end"
         " module Sealed : S = Int_t module Secret : sig type t = private int val v : t end = Int_t"
         " module Same_t (X : S) = X module Seal (X : S) : S = X"
         " module Wrap_t (X : S) = struct type t = V of X.t let v = V X.v end"
         " module Pair_t (X : S) = struct type t = X.t * X.t let v = (X.v, X.v) end"
         " let package = (module Int_t : S)\n" +
         std::string(kIndexedPrelude) + std::string(kObjectPrelude);
}

std::string draw_plain_program(Dice& dice) {
  PlainWriter writer(dice);
  const bool is_alone = dice.one_in(20);
  const char item = dice.one_of({'I', 'I', 'k', 'l', 'f', 'i', 'o'});
  for (size_t count = !is_alone && item != 'f' && item != 'i' && item != 'o' && dice.one_in(3) ? 2 : 1;
       count > 0; --count) {
    writer.derive(is_alone ? 'A' : item, 2 + static_cast<int>(dice.below(2)));
    writer.text += '\n';
  }
  return writer.text;
}

}  // namespace sublet::test
