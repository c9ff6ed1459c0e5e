// Following a name: to its declaration, to its uses, and to a new name.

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

namespace sublet::test {
namespace {

using testing::HasSubstr;

/// The text once the name at the `@` is `zz` or `Zz`, or why it cannot be.
std::string renamed(const std::string& marked, std::string name = "") {
  const Cursor cursor(marked);
  if (name.empty()) name = std::isupper(marked[marked.find('@') + 1]) != 0 ? "Zz" : "zz";
  const Renaming renaming = Document({"a.ml", cursor.text}).rename(cursor.line, cursor.column, name);
  return renaming.refusal.empty() ? edited(cursor.text, renaming.edits) : renaming.refusal;
}

TEST(Renaming, FollowsScopes) {
  EXPECT_EQ(renamed("let @x = 1 let y = x + x (* x *) let x = \"x\" let z = x"),
            "let zz = 1 let y = zz + zz (* x *) let x = \"x\" let z = x");
  EXPECT_EQ(renamed("let f (`A x | `B (_ as x)) = @x"), "let f (`A zz | `B (_ as zz)) = zz");
  EXPECT_EQ(renamed("type @t = A of t list let f (t : t) = t"), "type zz = A of zz list let f (t : zz) = t");
  EXPECT_EQ(renamed("type a = X type b = @X let v : a = X let w = X"),
            "type a = X type b = Zz let v : a = X let w = Zz");
  EXPECT_EQ(renamed("type @t = .. type t += A"), "type zz = .. type zz += A");
  EXPECT_EQ(renamed("module @M = struct end module L = M module F (M : sig end) = M module A = F (M) open L"),
            "module Zz = struct end module L = Zz module F (M : sig end) = M module A = F (Zz) open L");
  EXPECT_EQ(renamed("module A = struct module @M = List end module B = struct include A end open B.M"),
            "module A = struct module Zz = List end module B = struct include A end open B.Zz");
  EXPECT_EQ(renamed("class @c = object end class d = object inherit c end let f (x : #c) : c = new c"),
            "class zz = object end class d = object inherit zz end let f (x : #zz) : zz = new zz");
  EXPECT_EQ(renamed("type t = .. type t += @E let v = E"), "type t = .. type t += Zz let v = Zz");
  EXPECT_EQ(renamed("class c @n = object (self) method m = n + self#m end"),
            "class c zz = object (self) method m = zz + self#m end");
}

TEST(Renaming, WritesOutAPun) {
  const std::string type = "type r = { x : int } ";
  EXPECT_EQ(renamed(type + "let f @x = { x }, { x : int }"),
            type + "let f zz = { x = zz }, { x : int = zz }");
  EXPECT_EQ(renamed(type + "let f { x } = @x"), type + "let f { x = zz } = zz");
  EXPECT_EQ(renamed(type + "let f { x } = { x }.@x"),
            "type r = { zz : int } let f { zz = x } = { zz = x }.zz");
  EXPECT_EQ(renamed("let g ~x = x let f ~x = g ~@x"), "let g ~x = x let f ~x:zz = g ~x:zz");
  EXPECT_EQ(renamed("let f ?(@y = 1) () = y"), "let f ?y:(zz = 1) () = zz");
  EXPECT_EQ(renamed("let f ~(@y : int) = y"), "let f ~y:(zz : int) = zz");
  EXPECT_EQ(renamed("let f ~y:@y = y"), "let f ~y:zz = zz");
}

TEST(Renaming, TakesAlongWhatMustHaveTheSameName) {
  EXPECT_EQ(renamed("module M : sig val x : int end = struct let @x = 1 end let y = M.x"),
            "module M : sig val zz : int end = struct let zz = 1 end let y = M.zz");
  EXPECT_EQ(
      renamed("module type S = sig type @t end module A : S with type t = int = struct type t = int end "
              "let p = (module A : S with type t = int)"),
      "module type S = sig type zz end module A : S with type zz = int = struct type zz = int end "
      "let p = (module A : S with type zz = int)");
  EXPECT_EQ(renamed("type t = @A type u = t = A let v = A"), "type t = Zz type u = t = Zz let v = Zz");
  EXPECT_EQ(renamed("module type S = sig val x : top end module M : sig include S val x : int end = struct "
                    "let @x = 1 end"),
            "module type S = sig val zz : top end module M : sig include S val zz : int end = struct let zz "
            "= 1 end");
}

TEST(Renaming, RefusesWhatWouldChangeAMeaning) {
  EXPECT_THAT(renamed("let f zz @x = x + zz"), HasSubstr("would get confused"));
  EXPECT_THAT(renamed("let f @x zz = x + zz"), HasSubstr("would get confused"));
  EXPECT_THAT(renamed("let @x = 1 let y = succ x", "succ"), HasSubstr("would get confused"));
  EXPECT_THAT(renamed("type @t = A type zz = B"), HasSubstr("there would be an error at a.ml:1"));
  EXPECT_THAT(renamed("let x = List.@map"), HasSubstr("declared outside the project"));
  EXPECT_THAT(renamed("module S = Set.Make (struct type t = int let @compare = compare end)"),
              HasSubstr("a signature outside the project"));
  for (const char* text : {"let o = object method @m = 1 end", "class a = object val @x = 5 end",
                           "class a = object val x = 5 method m = @x end",
                           "class a = object val x = 5 end class b = object inherit a method m = @x end"})
    EXPECT_THAT(renamed(text), HasSubstr("no declaration")) << text;
  EXPECT_THAT(renamed("module @Array = struct let get _ _ = 7 end let n = [| 1 |].(0)"),
              HasSubstr("`a.(i)`"));
  EXPECT_THAT(renamed("let ( @+! ) a b = a", "*!"), HasSubstr("how it is parsed"));
  EXPECT_THAT(renamed("let @x = 1", "X"), HasSubstr("a small letter"));
  for (const char* name : {"let", "a b", "1a", "a(*"})
    EXPECT_THAT(renamed("let @x = 1", name), HasSubstr("is not a name"));
  EXPECT_THAT(renamed("let f @x = x +"), HasSubstr("syntax error"));
  EXPECT_THAT(renamed("let l = [1; @2]"), HasSubstr("no name here"));
  EXPECT_THAT(renamed("type 'a t = A let v : @'a t = A"), HasSubstr("no name here"));
}

TEST(Renaming, SeesASignatureInAFileThatLacksTheWord) {
  MemoryFiles files;
  files.texts = {{"a.ml", "type t = int let compare = Int.compare let x = 1"},
                 {"s.ml", "module type S = sig val x : int end"},
                 {"m.ml", "module N : S.S = A module M = Map.Make (A)"}};
  Document document({"a.ml", files.texts["a.ml"]}, {.files = &files});
  EXPECT_THAT(document.rename(1, 18, "cmp").refusal, HasSubstr("a signature outside the project"));
  EXPECT_EQ(edited(files.texts["s.ml"], document.rename(1, 44, "y").edits, "s.ml"),
            "module type S = sig val y : int end");
}

TEST(Renaming, KeepsALexerWhole) {
  const std::string text = "rule t = parse\n| 'a' (_ as c) | 'b' (_ as c) { c }\n| _ as d { d }";
  Document lexer({"a.mll", text});
  EXPECT_THAT(lexer.rename(2, 33, "e").refusal, HasSubstr("more than once"));
  EXPECT_THAT(lexer.rename(3, 12, "eof").refusal, HasSubstr("keyword"));
  EXPECT_THAT(edited(text, lexer.rename(3, 12, "e").edits, "a.mll"), testing::EndsWith("| _ as e { e }"));
}

TEST(Renaming, SaysWhereItCannotRead) {
  const Renaming renaming = Document({"a.ml", "let x = 1\nlet y = x + )\nlet z = x"}).rename(1, 5, "w");
  EXPECT_EQ(renaming.edits.size(), 2U);
  ASSERT_EQ(renaming.unread.size(), 1U);
  EXPECT_EQ(renaming.unread[0].line, 2U);
}

TEST(Renaming, KeepsTheTypesOfARandomProgram) {
  Dice dice(2);
  size_t done = 0;
  for (size_t round = number_asked_for("SUBLET_DOCUMENTS", 40); round > 0; --round) {
    const std::string before = program_prelude() + "\n";
    const std::string text = fmt::format("{}{}\n", before, fmt::join(draw_program(dice), "\n"));
    Document document({"a.ml", text});
    for (int tries = 0; tries < 12; ++tries) {
      const Cursor cursor(text, before.size() + dice.below(text.size() - before.size()));
      const Renaming renaming = document.rename(cursor.line, cursor.column, "renamed");
      const std::string after = edited(text, renaming.edits);
      // With errors, not every name is resolved.
      if (!document.check().has_errors()) {
        EXPECT_THAT(renaming.refusal, testing::Not(testing::ContainsRegex("confused|an error|followed")))
            << cursor.line << ":" << cursor.column << " in\n"
            << text;
      }
      if (renaming.edits.empty()) continue;
      ++done;
      EXPECT_EQ(codes(after), codes(text)) << after;
    }
  }
  EXPECT_GT(done, 40U);
}

class ProjectWithUses : public testing::Test {
 protected:
  ProjectWithUses() {
    for (const auto& [name, text] : texts) scratch.write(name, text);
  }

  std::unique_ptr<Document> open(const std::string& name) {
    return std::make_unique<Document>(disk.read(scratch.path() / name), Options{.files = &disk});
  }
  [[nodiscard]] std::string shown(const Place& place) const {
    return fmt::format("{}:{}:{}", std::filesystem::relative(place.path, scratch.path()).string(), place.line,
                       place.column);
  }
  std::string uses(const std::string& name, uint32_t line, uint32_t column) {
    std::vector<std::string> all;
    for (const NameUse& use : open(name)->references(line, column))
      all.push_back(shown(use.place) + (use.is_definition ? "!" : ""));
    return fmt::format("{}", fmt::join(all, " "));
  }

  const std::map<std::string, std::string> texts = {
      {"dune-project", "(lang dune 2.0)"},
      {"lib/dune", "(library (name geo)) (ocamllex scan)"},
      {"lib/shape.mli", "type t = { side : int }\nval area : t -> int\n"},
      {"lib/shape.ml",
       "type t = { side : int }\nlet area { side } = side * side\nlet unit = area { side = 1 }\n"},
      {"lib/scan.mll", "rule size = parse\n  | _ { Shape.area { side = 2 } }\n"},
      {"bin/dune", "(executable (name main) (libraries geo))"},
      {"bin/main.ml", "open Geo\nlet area = Shape.area { side = 3 }\nlet () = print_int area\n"}};
  Scratch scratch;
  Files disk;
};

TEST_F(ProjectWithUses, HasTheSameUsesFromEachOfThem) {
  const std::string all =
      "bin/main.ml:2:18 lib/scan.mll:2:15 lib/shape.ml:2:5! lib/shape.ml:3:12 lib/shape.mli:2:5!";
  EXPECT_EQ(uses("bin/main.ml", 2, 18), all);
  EXPECT_EQ(uses("lib/shape.ml", 3, 12), all);
  EXPECT_EQ(uses("lib/shape.mli", 2, 5), all);
  EXPECT_EQ(uses("lib/scan.mll", 2, 15), all);
  EXPECT_EQ(uses("bin/main.ml", 2, 12), "bin/main.ml:2:12 lib/scan.mll:2:9 lib/shape.mli:1:1!");
  EXPECT_EQ(uses("bin/main.ml", 3, 10), "bin/main.ml:3:10");
}

TEST_F(ProjectWithUses, StillBuildsAfterARenaming) {
  const Renaming renaming = open("lib/shape.ml")->rename(1, 12, "edge");
  for (const auto& [name, text] : texts) scratch.write(name, edited(text, renaming.edits, name));
  EXPECT_EQ(renaming.edits.size(), 6U) << renaming.refusal;
  EXPECT_EQ(
      scratch.run("dune build --root . --profile release bin/main.exe 2>log && _build/default/bin/main.exe")
          .output,
      "9");
  EXPECT_THAT(open("bin/main.ml")->rename(2, 12, "Form").refusal, HasSubstr("is a file"));
}

TEST_F(ProjectWithUses, LeadsToAnInterfaceAndPastIt) {
  EXPECT_EQ(shown(open("bin/main.ml")->declaration(2, 18).value()), "lib/shape.mli:2:5");
  EXPECT_EQ(shown(open("bin/main.ml")->implementation(2, 18).value()), "lib/shape.ml:2:5");
  EXPECT_EQ(shown(open("bin/main.ml")->implementation(2, 12).value()), "lib/shape.ml:1:1");
  EXPECT_EQ(shown(open("lib/shape.mli")->implementation(1, 12).value()), "lib/shape.ml:1:12");
}

TEST(References, DoNotCrossFromOneModuleOfASignatureToAnother) {
  const std::string text =
      "module type S = sig val v : int end\nmodule F (X : S) = struct let w = X.v end\nmodule A = struct let "
      "v = 1 end\n"
      "module B = struct let v = 2 end\nmodule P = F (A) module Q = F (B)";
  std::vector<uint32_t> lines;
  for (const NameUse& use : Document({"a.ml", text}).references(3, 23)) lines.push_back(use.place.line);
  EXPECT_THAT(lines, testing::ElementsAre(1, 2, 3));
}

TEST(Declaration, IsInTheInstalledLibrary) {
  const Files disk;
  const auto line_at = [&](const std::string& marked, bool is_implementation = false) {
    const Cursor cursor(marked);
    Document document({"/nowhere/a.ml", cursor.text}, {.files = &disk});
    const std::optional<Place> place = is_implementation ? document.implementation(cursor.line, cursor.column)
                                                         : document.declaration(cursor.line, cursor.column);
    if (!place) return std::string("nothing");
    const Excerpt& line = place->excerpt;
    return fmt::format("{}: {}[{}]", std::filesystem::relative(place->path, ocaml_library()).string(),
                       line.before, line.marked);
  };
  EXPECT_EQ(line_at("let a = List.@map"), "list.mli: val [map]");
  EXPECT_EQ(line_at("let a = List.@map", true), "list.ml: let rec [map]");
  EXPECT_EQ(line_at("let a = @List.map"), "list.mli: []");
  EXPECT_EQ(line_at("let a = @print_int"), "stdlib.mli: val [print_int]");
  EXPECT_EQ(line_at("type t = int @Queue.t"), "queue.mli: []");
  EXPECT_EQ(line_at("let a = Hashtbl.@add"), "hashtbl.mli: val [add]");
  EXPECT_EQ(line_at("module S = Set.Make (Int) let a = S.@add"), "set.mli:     val [add]");
  EXPECT_EQ(line_at("module S = Set.Make (Int) let a = S.@add", true), "set.ml:     let rec [add]");
  EXPECT_EQ(line_at("let a = @None"), "nothing");
}

TEST(Declaration, IsInALibraryThatFindlibKnows) {
  const Scratch scratch;
  scratch.write("site/pad/META", "archive(byte) = \"pad.cma\"");
  scratch.write("site/pad/pad.mli", "(* Padding. *)\nval left : string -> string");
  scratch.write("site/pad/pad.ml", "let left s = s");
  scratch.write("own/dune-project", "(lang dune 2.0)");
  scratch.write("own/dune", "(executable (name a) (libraries pad))");
  scratch.write("own/a.ml", "let s = Pad.left \"\"");
  const Files disk;
  Document document(disk.read(scratch.path() / "own/a.ml"),
                    {.files = &disk, .library_folders = std::vector<std::string>{scratch.path() / "site"}});
  EXPECT_EQ(document.declaration(1, 13).value().path, scratch.path() / "site/pad/pad.mli");
  EXPECT_EQ(document.declaration(1, 13).value().line, 2U);
  EXPECT_EQ(document.implementation(1, 13).value().path, scratch.path() / "site/pad/pad.ml");
  EXPECT_THAT(document.rename(1, 13, "right").refusal, HasSubstr("outside the project"));
}

}  // namespace
}  // namespace sublet::test
