#include "indexed_rules.h"

namespace sublet::test {
namespace {

/// The result of each match is annotated, or an equation would make most of them ambiguous.
Grammar rules_of_branches() {
  return {
      // The parameters and the result of a function
      {'0',
       {"(type a b) (p : a ty) (q : b ty) (e : (a, b) eq) (y : a) (z : b) : $1 =",
        "(type a b) (p : a ty) (q : b ty) (e : ($1, $1) eq) (y : a) (z : $1) : a =",
        ": type a b. a ty -> b ty -> (a, b) eq -> a -> b -> $1 = fun p q e y z ->"}},
      // Types, and terms whose type is given
      {'1', {"a", "a", "b", "int", "int", "a", "b", "string", "a list", "(a * b)", "int list", "(a -> b)"}},
      {'2',
       {"y",
        "z",
        "y",
        "1",
        "(assert false)",
        "\"\"",
        "[]",
        "[$2]",
        "(y, z)",
        "(fun _ -> $2)",
        "(y + 1)",
        "(ignore ($2 : $1); $2)",
        "(if true then $2 else $2)",
        "($2 : $1)",
        "$3",
        "$3",
        "$3",
        "$3",
        "$3",
        "$3"}},
      // Matches
      {'3',
       {"(match p with Num -> $2 | _ -> assert false)", "(match e with Refl -> $2)", "(let Refl = e in $2)",
        "(match p with $4 -> $2 | _ -> $2)", "(match (p, q) with ($4, $4) -> $2 | _ -> assert false)",
        "(match (e, p, z) with (Refl, $4, z) -> $2 | _ -> assert false)",
        "(match (p, y) with (Num, 0) -> $2 | (Many p, y :: _) -> $2 | _ -> assert false)",
        "(match p with $4 when ($2 : $1) = y -> $2 | _ -> assert false)",
        "(match Any (q, z) with Any (Num, z) -> $2 | Any (_, z) -> $2)",
        "(match Any (q, z) with Any (type c) ((q, z) : c ty * $1) -> $2)",
        "(let Any (type c) ((q, z) : c ty * c) = Any (p, y) in $2)",
        "(match p with Both (p, q) -> let (y, z) = y in $2 | _ -> assert false)"}},
      // Patterns of a `ty`
      {'4', {"Num", "Text", "Num", "_", "Many $4", "Many _", "Both ($4, _)", "(Num | Text)"}},
  };
}

Grammar rules_of_declarations() {
  return {
      // Indices
      {'5', {"int", "string", "int", "bool", "$5 list", "($5 * $5)", "Sealed.t", "Int_t.t"}},
      // Declarations, their constructors, and the types in those
      {'6',
       {"_ g = K : $7", "_ g = K : $7 | L : { f : $8 } -> $8 g", "'a g = K : $7 | L of 'a", "+_ g = K : $7",
        "-'a g = K : $7", "_ g = .. type _ g += K : $7"}},
      {'7', {"$8 g", "$8 -> $8 g", "$8 * $8 -> $8 g", "'a -> 'a g", "$8 -> $8"}},
      {'8', {"'a", "int", "'a", "'b", "_", "$8 list", "($8 -> $8)", "$8 ty"}},
      // Values
      {'9',
       {"Num", "Text", "Refl", "(Many $9)", "(Both ($9, $9))", "(Any ($9, 1))", "[$9; $9]", "(Fun.id $9)"}},
  };
}

}  // namespace

Grammar rules_of_gadts() {
  Grammar all = {{'i',
                  {"let f $0 $3",
                   "let f $0 $3",
                   "let f $0 $3",
                   "let f $0 $3",
                   "let f $0 $3 let x = f $9 $9",
                   "let f : $5 ty -> unit = function $4 -> () | _ -> .",
                   "let f : ($5, $5) eq option -> unit = function None -> () | Some _ -> .",
                   "let f : type a. a ty * a ty -> unit = function ($4, $4) -> . | _ -> ()",
                   "let f : (void * $5 ty) option -> unit = function None -> () | _ -> .",
                   "let f (Any (p, y)) = y",
                   "let f (Any (p, y)) = Any (Many p, [y])",
                   "let f (Any (p, y)) = (p, 1)",
                   "let f r (Any (p, y)) = r := [y]",
                   "let Any (p, y) = $9",
                   "let f = function $4 -> 1 | $4 -> 2",
                   "let x = $9",
                   "type $6",
                   "type $6 let f y = K y",
                   "module M : sig type _ g = K : $7 end = struct type $6 end",
                   "module M : sig type +'a g end = struct type $6 end"}}};
  all.merge(rules_of_branches());
  all.merge(rules_of_declarations());
  return all;
}

}  // namespace sublet::test
