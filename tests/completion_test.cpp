// What is asked while one types: completion, and the function that is being called.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <regex>

#include "cursor.h"
#include "dice.h"
#include "ocaml.h"
#include "soundness/programs.h"
#include "sublet/document.h"
#include "support.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

using testing::StartsWith;

/// The names that are offered at the `@`, with their types.
std::string offered(const std::string& marked, const std::string& path = "a.ml",
                    const Options& options = {}) {
  const Cursor cursor(marked);
  std::vector<std::string> all;
  for (const Completion& name :
       Document({path, cursor.text}, options).complete(cursor.line, cursor.column).names)
    all.push_back(name.type.empty() ? name.name : name.name + " : " + name.type);
  return fmt::format("{}", fmt::join(all, "; "));
}

TEST(Completion, OffersTheNamesInScopeWithLocalsFirst) {
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Helly}) {
    EXPECT_EQ(offered("let twice f x = f (f x)\nlet g tw1 = let tw2 = tw1 + 1 in tw@\nlet tw3 = 1", "a.ml",
                      {.system = system}),
              "tw1 : int; tw2 : int; twice : ('a -> 'a) -> 'a -> 'a");
  }
  EXPECT_EQ(offered("let f = (let gone = 1 in gone), go@"), "");
  EXPECT_EQ(offered("let rec ff x = gg@ x\nand ggg y = y + 1"), "ggg : int -> int");
  EXPECT_EQ(offered("let zz = 1 let zz = \"\" let a = z@"), "zz : string");
  EXPECT_EQ(offered("let f x = let open List in nth_@ x"), "nth_opt : 'a list -> int -> 'a option");
  EXPECT_EQ(offered("let zz = 1 + true\nlet a = z@"), "zz : int");
  EXPECT_THAT(offered("let a1 = 1;;\n@"), StartsWith("a1 : int; abs : int -> int"));
  EXPECT_THAT(offered("module M = struct\n  let a1 = 1\n  let b = @\nend"), StartsWith("a1 : int; "));
  EXPECT_THAT(offered("@"), StartsWith("abs : "));
}

TEST(Completion, OffersTheMembersOfAModule) {
  EXPECT_EQ(offered("let a = List.rev_a@"), "rev_append : 'a list -> 'a list -> 'a list");
  EXPECT_EQ(offered("module M = struct type t = A let v = A module N = List end\nlet a = M.@"),
            "v : M.t; A : M.t; N");
  EXPECT_EQ(offered("module M = struct type t = A let v = A end\nlet f = function M.@"), "A : M.t");
  EXPECT_EQ(offered("module S = Set.Make (Int) let a = S.sing@"), "singleton : S.elt -> S.t");
  EXPECT_EQ(offered("module F (X : sig val v : int end) = struct\n  let a = X.@\nend"), "v : int");
  EXPECT_EQ(offered("let a : Buffer.@"), "t : Buffer.t");
  EXPECT_EQ(offered("val a : int -> Buffer.@\nval b : int", "a.mli"), "t : Buffer.t");
  EXPECT_EQ(offered("let a = { Lexing.pos_f@ }"), "pos_fname : string");
  EXPECT_EQ(offered("let f { Complex.@ } = 1"), "im : float; re : float");
  for (const char* text :
       {"let t : (string, uni@)", "type t = (string, uni@", "let f (t : (string, uni@)) = t"})
    EXPECT_EQ(offered(text), "unit : unit") << text;
  EXPECT_EQ(offered("module M : Map.O@"), "OrderedType");
  EXPECT_EQ(offered("open Li@"), "List; ListLabels");
  EXPECT_EQ(offered("module M : Map.O@ = Int"), "OrderedType");
  EXPECT_EQ(offered("class cell = object end let a = new c@"), "cell : cell");
  MemoryFiles files;
  files.texts["other.ml"] = "let one = 1 let two = 2";
  files.texts["other.mli"] = "val one : int";
  EXPECT_EQ(offered("let a = Other.@", "a.ml", {.files = &files}), "one : int");
  EXPECT_EQ(offered("let a = Oth@", "a.ml", {.files = &files}), "Other");
}

TEST(Completion, OffersWhatATypeHas) {
  const std::string types = "type p = { x : int; y : string }\ntype q = { u : int }\n";
  EXPECT_EQ(offered(types + "let f (r : p) = r.@"), "x : int; y : string");
  EXPECT_EQ(offered(types + "let f r = r.@; r.x"), "x : int; y : string") << "a later use tells";
  EXPECT_EQ(offered(types + "let f r = r.@"), "u : int; x : int; y : string; contents : 'a");
  EXPECT_EQ(offered(types + "let v = { x = 1; @ }"), "y : string");
  EXPECT_EQ(offered(types + "let f { y; @ } = y"), "x : int");
  EXPECT_EQ(offered(types + "let f (v : q) = { v with @"), "u : int");
  EXPECT_EQ(offered("module M = struct type t = { n : int } let v = { n = 1 } end let a = M.v.@"), "n : int");
  EXPECT_EQ(offered("type t = A of { len : int } let v = A { l@ = 1 }"), "len : int");
  EXPECT_EQ(offered("let r = { a = 1; b = \"\" }\nlet z = r.@"), "a : int; b : string");
  EXPECT_EQ(offered("let o = object method m = 1 method n x = x ^ \"\" end\nlet z = o#@"),
            "m : int; n : string -> string");
  EXPECT_EQ(offered("class c = object (self) method size = 1 method n = self#s@ end"), "size : int");
  EXPECT_EQ(offered("let f (x : [ `Aa | `Bb of int ]) = 1 let z = f `@"), "Aa; Bb : int");
  EXPECT_THAT(offered("module M = struct type t = Z | Y end\nlet f (x : M.t) = match x with @"),
              StartsWith("Y : M.t; Z : M.t; "));
}

TEST(Completion, OffersTheLabelsThatACallLacks) {
  const std::string f = "let f ~from ?(by = 1) () = from + by\n";
  EXPECT_EQ(offered(f + "let z = f ~@"), "~by : int; ~from : int");
  EXPECT_EQ(offered(f + "let z = f ~from:1 ~@ ()"), "~by : int");
  EXPECT_EQ(offered(f + "let z = f ?@"), "?by : int");
  EXPECT_THAT(offered(f + "let z = f ~by:2 @"), StartsWith("~from : int; f : "));
  const Completions found = Document({"a.ml", f + "let z = f ~fr"}).complete(2, 14);
  EXPECT_EQ(std::pair(found.place.column, found.place.end_column), std::pair(11U, 14U));
}

TEST(Completion, WorksInADefinitionThatIsNotFinished) {
  for (const char* text :
       {"let f () =\n  let zeta = 1 in\n  let y = ze@\n  let z = 2 in z\nlet g = 1",
        "let f () = List.map (fun (zeta : int) -> ze@",
        "let f = function\n  | Some (zeta : int) -> print_int (ze@\n  | None -> ()",
        "let f n = for zeta = 1 to n do print_int ze@", "let f (zeta : int) = if ze@",
        "let f (zeta : int) = match ze@\nlet g = 1", "let f (zeta : int) = [ (1 + ; { a = ze@",
        "let f (zeta : int) = ignore ze@ ) ; if then",
        "module M = struct\n  let f (zeta : int) = begin ze@\n",
        "let zeta = 1\nlet f x = x ) ( fun fun -> = ze@"})
    EXPECT_EQ(offered(text), "zeta : int") << text;
}

TEST(Completion, OffersNothingWhereNoNameCanStand) {
  for (const char* text : {"let a = 1 (* Li@ *)", "let a = \"Li@\"", "let a = {|Li@|}", "let a = 1.@",
                           "let a = 1@", "let a : 'a@", "let ab@ = 1", "let f a@ = 1", "let a = \"open @"})
    EXPECT_EQ(offered(text), "") << text;
}

TEST(Completion, SaysWhenThereAreMore) {
  std::string text;
  for (int i = 0; i < 700; ++i) text += fmt::format("let v{} = 1\n", i);
  Document document({"a.ml", text + "let a = v\nlet b = v69"});
  EXPECT_TRUE(document.complete(701, 10).is_partial);
  EXPECT_FALSE(document.complete(702, 12).is_partial);
}

TEST(Completion, LeavesNoMessageAboutAModuleThatItHasRead) {
  MemoryFiles files;
  files.texts = {{"a.ml", "let a = Other."}, {"other.ml", "let back = A.a"}};
  Document document({"a.ml", files.texts["a.ml"]}, {.files = &files});
  document.complete(1, 15);
  EXPECT_THAT(codes(document.check()), testing::ElementsAre("syntax:1"));
}

TEST(Completion, InfersNothingAfterAnEditAtItsPlace) {
  Document document({"a.ml", "let zeta = 1\nlet f = 2\nlet g = f"});
  document.check();
  const uint64_t before = document.work().inferred;
  document.update("let zeta = 1\nlet f = ze\nlet g = f");
  EXPECT_EQ(document.complete(2, 11).names.at(0).name, "zeta");
  EXPECT_EQ(document.work().inferred, before);
}

TEST(Completion, NoItemOfTheLibraryNeedsFinishing) {
  size_t items = 0;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator(ocaml_library())) {
    if (path.extension() != ".ml" && path.extension() != ".mli") continue;
    const std::string text = read_text(path);
    Names names;
    syntax::Parser parser(names);
    parser.open(text, {SourceId{0}, 0, size32(text)},
                path.extension() == ".ml" ? syntax::Grammar::Implementation : syntax::Grammar::Interface);
    Diagnostics ignored;
    for (syntax::Tree tree; parser.next(tree, ignored); ++items) {
      const Span item = syntax::Ast(tree).span();
      for (const syntax::Patch& patch : syntax::finish_items(text.substr(item.begin, item.end - item.begin)))
        ADD_FAILURE() << path << ":" << Cursor(text, item.begin + patch.begin).line << " gets `" << patch.text
                      << "`";
    }
  }
  EXPECT_GT(items, 1000U);
}

// Whatever constructs are around a variable, and whether or not the rest of its definition has been typed.
TEST(Completion, OffersEachVariableThatARandomProgramUses) {
  Dice dice(1);
  size_t asked = 0;
  for (size_t round = number_asked_for("SUBLET_DOCUMENTS", 100); round > 0; --round) {
    const std::string before = program_prelude() + "\n";
    const std::string text = fmt::format("{}{}\n", before, fmt::join(draw_program(dice), "\n"));
    Document whole({"a.ml", text});
    Document typed({"a.ml", text});
    const std::regex word("[a-z][a-z_0-9]+");
    for (std::sregex_iterator match(text.begin() + std::ssize(before), text.end(), word), end; match != end;
         ++match) {
      if (!dice.one_in(4)) continue;
      const size_t offset = before.size() + match->position() + 1;
      const Cursor cursor(text, offset);
      const std::optional<Occurrence> found = whole.find(cursor.line, cursor.column);
      if (!found || !found->definition || found->place.column + 1 != cursor.column ||
          text[offset - 2] == '~' ||
          std::pair(found->definition->line, found->definition->column) >=
              std::pair(cursor.line, found->place.column) ||
          !found->description.starts_with(match->str() + " : "))
        continue;
      // In a pattern, a name that is bound again is new.
      const std::string between =
          found->definition->line < cursor.line ? "" : found->definition->excerpt.after;
      if (text.find(" -> ", offset) < std::min(text.find("fun", offset), text.find(" with", offset)) ||
          between.find(" | ") < between.find(" -> "))
        continue;
      typed.update(text.substr(0, offset));
      for (Document* document : {&whole, &typed}) {
        ++asked;
        EXPECT_EQ(std::ranges::count(document->complete(cursor.line, cursor.column).names, match->str(),
                                     &Completion::name),
                  1)
            << text.substr(before.size(), offset - before.size()) << "@"
            << (document == &whole ? text.substr(offset) : "");
      }
    }
  }
  EXPECT_GT(asked, 200U);
}

/// The parameter that the `@` is for is between brackets.
std::string called(const std::string& marked) {
  const Cursor cursor(marked);
  const std::optional<Callee> callee = Document({"a.ml", cursor.text}).callee(cursor.line, cursor.column);
  if (!callee) return "nothing";
  if (!callee->active) return callee->description;
  const auto [begin, end] = callee->parameters.at(*callee->active);
  return std::string(callee->description).insert(end, "]").insert(begin, "[");
}

TEST(Callee, HasTheParameterThatAnArgumentIsFor) {
  EXPECT_EQ(called("let z = List.fold_left @"), "List.fold_left : [('a -> 'b -> 'a)] -> 'a -> 'b list -> 'a");
  EXPECT_EQ(called("let z = List.fold_left (+) 0 @"),
            "List.fold_left : ('a -> 'b -> 'a) -> 'a -> ['b list] -> 'a");
  EXPECT_EQ(called("let z = print_string (String.sub \"\" @)"),
            "String.sub : string -> [int] -> int -> string");
  EXPECT_EQ(called("let z = String.sub \"a\" 1 (2 + 3@)"), "String.sub : string -> int -> [int] -> string");
  EXPECT_EQ(called("let z = let g x y = x ^ y in g \"\" @"), "g : string -> [string] -> string");
  EXPECT_THAT(called("let () = Printf.printf \"%d %s\" 1 @"),
              testing::EndsWith("-> int -> [string] -> unit"));
  EXPECT_EQ(called("let z = succ 1 @"), "succ : int -> int");
  EXPECT_EQ(called("let z = Some @"), "Some : ['a] -> 'a option");
  const std::string f = "let f ~a ?(b = 1) c = a + b + c\n";
  EXPECT_EQ(called(f + "let z = f 1 ~b:@"), "f : a:int -> [?b:int] -> int -> int");
  EXPECT_EQ(called(f + "let z = f ~a:1 @"), "f : a:int -> ?b:int -> [int] -> int");
  EXPECT_EQ(called(f + "let z = f 1 @"), "f : [a:int] -> ?b:int -> int -> int");
  EXPECT_EQ(called("let z = 1 + @"), "nothing");
  EXPECT_EQ(called("let z = List.map (fun x -> @"), "nothing");
}

}  // namespace
}  // namespace sublet::test
