#include "workloads.h"

#include <fmt/format.h>

#include <algorithm>

namespace sublet::bench {
namespace {

/// In `pattern`, {0} counts from 1, and {1} and {2} are the two numbers before it.
std::string repeat(const std::string& pattern, int count) {
  std::string text;
  for (int i = 1; i <= count; ++i)
    text += fmt::format(fmt::runtime(pattern), i, i - 1, std::max(i - 2, 0)) + "\n";
  return text;
}

const std::string everyday_part =
    R"(type token{0} = Word{0} of string | Number{0} of int | Group{0} of token{0} list
type reader{0} = {{ text{0} : string; mutable at{0} : int }}
exception Stuck{0} of int
let peek{0} r = if r.at{0} < String.length r.text{0} then Some r.text{0}.[r.at{0}] else None
let rec span{0} keep r acc = match peek{0} r with
  | Some c when keep c -> r.at{0} <- r.at{0} + 1; span{0} keep r (c :: acc)
  | _ -> List.rev acc
let rec weigh{0} table = function
  | Word{0} w -> (try Hashtbl.find table w with Not_found -> raise (Stuck{0} (String.length w)))
  | Number{0} n -> n
  | Group{0} items -> List.fold_left (fun sum item -> sum + weigh{0} table item) 0 items
let rec group{0} same = function
  | [] -> []
  | x :: rest -> let mine, others = List.partition (same x) rest in (x :: mine) :: group{0} same others
let total{0} text =
  let table = Hashtbl.create 8 and longest = ref (total{1} text) in
  let digits = span{0} (fun c -> c >= '0' && c <= '9') {{ text{0} = text; at{0} = 0 }} [] in
  List.iter (fun run -> longest := max !longest (List.length run)) (group{0} ( = ) digits);
  Hashtbl.replace table text !longest;
  weigh{0} table (Group{0} [ Word{0} text; Number{0} !longest ]))";
constexpr int kEverydayLines = 20;

}  // namespace

std::string everyday(int lines) {
  return "let total0 = String.length\n" + repeat(everyday_part, lines / kEverydayLines);
}

std::string chain(int lines) {
  return "let step0 f x = f x\n" + repeat("let step{0} f x = step{1} f (step{2} f x)", lines);
}

const std::vector<Workload>& workloads() {
  static const std::vector<Workload> all = {
      {"everyday", everyday},
      {"chain", chain},
      {"one functor",
       [](int n) {
         return "module Make (X : sig type t end) = struct\n" + everyday(n) + "end module M = Make (Int)";
       }},
      {"applications",
       [](int n) {
         return repeat("let one{0} = let module M = Map.Make (Int) in M.bindings (M.singleton {0} ())", n);
       }},
      {"local lets",
       [](int n) {
         return "let run next v0 =\n" + repeat("let v{0} = next v{1} in", n) + fmt::format("v{}", n);
       }},
      {"local functions",
       [](int n) {
         return "let run emit = let p0 v = v in\n" + repeat("let p{0} v = emit v; p{1} v in", n) +
                fmt::format("p{}", n);
       }},
      {"global state",
       [](int n) {
         return "let add0 n = n\n" +
                repeat("let sum{0} = ref 0 let add{0} n = sum{0} := n + !sum{0}; add{1} n", n);
       }},
      {"one recursive group",
       [](int n) {
         return fmt::format("let rec s0 n = s{} n\n", n) +
                repeat("and s{0} n = if n = {0} then n else s{1} (n + 1)", n);
       }},
      {"list items", [](int n) { return "let rows = [\n" + repeat("Some ({0}, 'c');", n) + "]"; }},
      {"appends", [](int n) { return "let rows =\n" + repeat("[ ({0}, 'c') ] @", n) + "[]"; }},
      {"statements",
       [](int n) { return "let show n =\n" + repeat("Printf.printf \"%d\" (n * {0});", n) + "n"; }},
      {"branches",
       [](int n) { return "let name n =\n" + repeat("if n < {0} then Some {0} else", n) + "None"; }},
      {"constructors",
       [](int n) {
         return "type t =\n" + repeat("| K{0} of char", n) + "let get = function\n" +
                repeat("| K{0} c -> c", n);
       }},
      {"tags", [](int n) { return "let turn = function\n" + repeat("| `In{0} n -> `Out{0} (n * 2)", n); }},
      {"fields", [](int n) { return "let join r = \"\"\n" + repeat("^ r.part{0}", n); }},
      {"patterns of a wide record",
       [](int n) {
         return "type t = {\n" + repeat("part{0} : int;", n) + "}\n" +
                repeat("let get{0} {{ part{0}; _ }} = part{0}", n);
       }},
  };
  return all;
}

}  // namespace sublet::bench
