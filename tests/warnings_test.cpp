// The everyday warnings, and what sets their levels. oracle/cases_test.cpp holds those about cases against
// OCaml.

#include <gmock/gmock.h>

#include "mistakes.h"
#include "trees.h"

namespace sublet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The example of the first message.
std::string missed(const std::string& text) {
  const std::string message = messages_of(text).at(0).text;
  return message.substr(message.find('`'));
}

TEST(Warnings, AMissingCaseHasAnExample) {
  EXPECT_EQ(missed("let f = function [] | [_] -> 0"), "`_ :: _ :: _`");
  EXPECT_EQ(missed("let f = function [] | _ :: _ :: _ -> 0"), "`[_]`");
  EXPECT_EQ(missed("let f = function Some (Some _), _ | None, _ | _, true -> 0"), "`Some None, false`");
  EXPECT_EQ(missed("let f = function 0 | 1 -> 0"), "`2`");
  EXPECT_EQ(missed("let f = function 0L -> 0"), "`1L`");
  EXPECT_EQ(missed("let f = function 'a' .. 'y' -> 0"), "`'z'`");
  EXPECT_EQ(missed("let f = function \"\" -> 0"), "`\"*\"`");
  EXPECT_EQ(missed("let f = function [||] -> 0"), "`[| _ |]`");
  EXPECT_EQ(missed("type r = { a : bool; b : int } let f { a = true; _ } = 0"), "`{ a = false; _ }`");
  EXPECT_EQ(missed("let f (x : [ `A | `B of int ]) = match x with `A -> 0"), "`B _");
  EXPECT_EQ(missed("type t = private [< `A | `B ] let f (x : t) = match x with `A -> 0"), "`B");
  EXPECT_EQ(missed("type _ t = I : int t | J : int t | B : bool t let f : int t -> int = function I -> 0"),
            "`J`");
}

TEST(Warnings, TypesRuleCasesOut) {
  const std::string indexed = "type _ t = I : int t | B : bool t ";
  EXPECT_EQ(marked(indexed + "let f : int t -> int = function I -> 0"), "");
  EXPECT_EQ(marked(indexed + "let f : type a. a t * a t -> int = function I, I -> 0 | B, B -> 1"), "");
  EXPECT_EQ(marked(indexed + "let f : int t -> int = function I -> 0 | _ -> 1"), "unreachable-case: _");
  EXPECT_EQ(marked(indexed + "let f : int t -> int = function I -> 0 | _ -> ."), "");
  EXPECT_EQ(marked("type never = | let f (x : never option) = match x with None -> 0"), "");
}

TEST(Warnings, HandlersCanBeUnreachableButMissNothing) {
  EXPECT_EQ(marked("let f g = try g () with Exit -> 0"), "");
  EXPECT_EQ(marked("let f g = try g () with _ -> 0 | Exit -> 1"), "unreachable-case: Exit");
}

TEST(Warnings, AMatchThatIsTooMuchWorkGetsNone) {
  constexpr size_t kWidth = 60;
  std::string text = "let f = function";
  for (size_t i = 0; i + 1 < kWidth; i += 2) {
    for (const char* pair : {"true, true, ", "false, false, "})
      text += "\n| " + repeated("_, ", kWidth - 2 - i) + pair + repeated("_, ", i) + "() -> 0";
  }
  EXPECT_FALSE(check(source(text + "\n| _ -> 1"), {.all_warnings = true}).has_errors());
}

TEST(Warnings, DroppedValues) {
  EXPECT_EQ(marked("let f l = List.iter print_int; l"), "partial-application: List.iter print_int");
  EXPECT_EQ(marked("let f l = (if l = [] then 1 else 2); l"), "discarded-value: 1");
  EXPECT_EQ(marked("let f () = for i = 1 to 2 do succ i done"), "discarded-value: succ i");
  EXPECT_EQ(marked("let f g = g 1; g 1 2"), "partial-application: g 1");
  EXPECT_EQ(marked("type u = unit let f g (h : int -> u) = g 1; h 2; ignore 3; raise Exit; ()"), "");
}

TEST(Warnings, UnusedVariables) {
  EXPECT_EQ(marked("let f x = let a = 1 and b = 2 and _c = 3 in b"), "unused-variable: a");
  EXPECT_EQ(marked("let f x = let rec go n = go n in x"), "unused-variable: go");
  EXPECT_EQ(marked("let f x = let rec a n = b n and b n = a n in a x"), "");
  EXPECT_EQ(marked("let f x = let a, b = x in a"), "");
  EXPECT_EQ(marked("let f x = let module M = struct let a = 1 end in x"), "");
}

TEST(Warnings, ADefinitionWithAnErrorGetsNoOther) {
  EXPECT_EQ(marked("let f (Some x) = let y = 1 in x + 'c'"), "mismatch: 'c'");
}

TEST(Warnings, AttributesCountInEachPosition) {
  const std::string half = "function Some x -> x";
  for (const std::string& quiet : {
           "let[@warning \"-8\"] f = " + half,
           "let f = " + half + " [@@ocaml.warning \"-8\"]",
           "let f = (" + half + ") [@inline] [@warning \"-partial-match\"]",
           "let f = begin[@warning \"-4-5..9\"] " + half + " end",
           std::string("let f x = match[@warning \"+a-p\"] x with Some x -> x"),
           "let g x = x and[@warning \"a\"] f = " + half,
           "[@@@sublet.warning \"-unused-variable -missing-case\"] let f = " + half,
           "module M = struct let f = " + half + " end [@@warning \"-8\"]",
           "module[@warning \"-8\"] M = struct let f = " + half + " end",
           "module M = struct [@@@warning \"-8\"] module N = struct let f = " + half + " end end",
           "class c = object method m : int option -> int = " + half + " [@@warning \"-8\"] end",
           "let g () = let module M = struct [@@@warning \"-8\"] let f = " + half + " end in M.f",
       }) {
    EXPECT_EQ(marked(quiet), "") << quiet;
  }
  for (const std::string& loud : {
           "let[@warning \"-8\"] g x = x and f = " + half,
           "let g x = x [@@warning \"-8\"] let f = " + half,
           "let f = " + half + " [@@@warning \"-8\"]",
           "module M = struct [@@@warning \"-8\"] end let f = " + half,
           "[@@@warning \"-a\"] let[@warning \"+8\"] f = " + half,
           "let[@warning \"-9\"] f = " + half,
           "let[@warning \"-8 nonsense\"] f = " + half,
       }) {
    EXPECT_EQ(marked(loud), "missing-case: function") << loud;
  }
  EXPECT_TRUE(messages_of("let[@warning \"@8\"] f = " + half).at(0).is_error);
}

TEST(Warnings, AreGivenByCheckAndElsewhereWhenAsked) {
  const Tree tree("--- a.ml\nlet f (Some x) = x\nlet b = 1 = 'c'", true);
  EXPECT_EQ(tree.check("a.ml"), "a.ml:1: missing-case,a.ml:2: mixed-types");
  EXPECT_EQ(tree.check("a.ml --warn all=off --warn mixed-types=on"), "a.ml:2: mixed-types");
  EXPECT_EQ(tree.run("sublet check a.ml").status, 0);
  EXPECT_EQ(tree.run("sublet check a.ml --warn missing-case=error").status, 1);
  EXPECT_EQ(tree.run("sublet check a.ml --warn missing=on").status, 2);
  EXPECT_EQ(tree.run("sublet check a.ml --warn all=loud").status, 2);
  EXPECT_THAT(tree.sublet("infer a.ml"), testing::Not(HasSubstr("warning")));
  EXPECT_THAT(tree.sublet("infer a.ml --warn all=on"), HasSubstr("2 warnings"));
  EXPECT_THAT(tree.sublet("repl --warn missing-case=on < a.ml"), HasSubstr("missing-case"));
  EXPECT_THAT(codes("let f (Some x) = x"), ElementsAre());
}

TEST(Warnings, FollowTheFlagsOfDune) {
  const Tree tree(
      "--- dune\n(library (name a) (flags (:standard -w @a-8)) (libraries absent))\n"
      "--- a.ml\nlet f (Some x) = x\nlet g x = let y = 1 in x\nlet h = Absent.h");
  EXPECT_EQ(tree.check(), "a.ml:2: unused-variable,a.ml:3: unchecked");
  EXPECT_EQ(tree.check("--warn missing-case=on,unchecked=off"),
            "a.ml:1: missing-case,a.ml:2: unused-variable");
  EXPECT_EQ(tree.run("sublet check").status, 0);
  EXPECT_EQ(tree.run("sublet check --warn unchecked=error").status, 1);
}

TEST(Warnings, AreOnlyAboutTheUsersText) {
  const Tree tree(
      "--- l.mll\nrule r = parse\n| ['a'-'z']+ { 1 }\n| _ { let y = 1 in 2 }\n"
      "--- used.ml\nlet f (Some x) = x\n--- main.ml\nlet g = Used.f",
      true);
  EXPECT_EQ(tree.check("l.mll main.ml"), "l.mll:3: unused-variable");
}

}  // namespace
}  // namespace sublet::test
