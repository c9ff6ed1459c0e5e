// Installed libraries, generated modules, and what is said where something cannot be seen.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "dice.h"
#include "layout/findlib.h"
#include "ocaml.h"
#include "sublet/document.h"
#include "trees.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;

std::string executable(const std::string& fields, const std::string& text) {
  return fmt::format("--- dune\n(executable (name main) {})\n--- main.ml\n{}\n", fields, text);
}

const char* const installed_library =
    "--- _lib/geo/META\nrequires(-ppx_driver) = \"absent\"\nrequires += \"geo.base\" # \"no\"\npackage "
    "\"base\" (directory = \"base\")\n"
    "--- _lib/geo/base/units.mli\ntype cm = int\n--- _lib/geo/geo.ml\nmodule Box = Geo__Box module Bad = "
    "Geo__Bad module Never = Geo__Never\n"
    "--- _lib/geo/box.mli\ntype t val make : Units.cm -> t\n--- _lib/geo/bad.ml\nlet good = 1 let bad = 1 + "
    "() let here = [%here]\n"
    "--- _lib/geo/never.ml\nlet x = Box.make\n";

class Installed : public WithOcaml {};

TEST_F(Installed, PackagesAreWhereFindlibFindsThem) {
  const Scratch scratch;
  const Files disk;
  Catalog catalog(disk);
  Findlib findlib(catalog, scratch.path(), std::nullopt);
  std::istringstream listing(scratch
                                 .run("ocamlfind list 2>/dev/null | cut -d' ' -f1 | xargs ocamlfind query "
                                      "-format '%p %d' 2>/dev/null")
                                 .output);
  size_t count = 0;
  for (std::string name, folder; listing >> name >> folder; ++count) {
    const std::vector<Findlib::Package>& family = findlib.family_of(name);
    const auto found = std::ranges::find(family, name, &Findlib::Package::name);
    ASSERT_NE(found, family.end()) << name;
    EXPECT_EQ(found->folder, resolved(folder, "."));
  }
  EXPECT_GT(count, 10U);
}

TEST_F(Installed, AWrappedLibraryIsReadAsFarAsItIsUsed) {
  const Tree tree(installed_library +
                  executable("(libraries geo)", "open Geo let b = Box.make (1 : Units.cm)"));
  EXPECT_EQ(tree.sublet("infer main.ml"), "val b : Geo.Box.t\n");
  const Files disk;
  Document document({tree.path() / "main.ml", "open Geo let b = Box.make ()"},
                    {.files = &disk, .library_folders = std::vector<std::string>{tree.path() / "_lib"}});
  EXPECT_THAT(codes(document.check()), testing::ElementsAre("mismatch:1"));
  EXPECT_THAT(document.files_used(), testing::Contains(testing::EndsWith("box.mli")));
  EXPECT_THAT(document.files_used(), testing::Not(testing::Contains(testing::EndsWith("never.ml"))));
  tree.write("main.ml", "let b = Box.make 1");
  EXPECT_EQ(tree.check(), "main.ml:1: unbound");
}

TEST_F(Installed, ItsFaultsAreNotTheUsers) {
  const Tree tree(installed_library + executable("(libraries geo)", "let n = Geo.Bad.good"));
  EXPECT_EQ(tree.check(), "");
  tree.write("main.ml", "let n = Geo.Bad.bad\nlet m = Geo.Bad.good ^ \"\"");
  EXPECT_EQ(tree.check(), "main.ml:1: unchecked,main.ml:2: mismatch");
  EXPECT_THAT(tree.sublet("infer main.ml"), HasSubstr("val n : int\n"));
}

TEST_F(Installed, TheOpamSwitchIsSearched) {
  const Tree tree("--- _opam/lib/one/META\n--- _opam/lib/one/one.mli\nval v : int\n" +
                  executable("(libraries one)", "let n = One.v"));
  EXPECT_EQ(tree.run("env -u OPAM_SWITCH_PREFIX sublet infer main.ml").output, "val n : int\n");
  EXPECT_EQ(tree.run("mv _opam _other; OPAM_SWITCH_PREFIX=_other sublet infer main.ml").output,
            "val n : int\n");
}

TEST(Gaps, EachCauseIsReportedOnceAndTheRestIsChecked) {
  const Tree tree(
      executable("(libraries absent)", "let a = Util.v\nlet b = Absent.f (1 + ())\nlet c = Absent.g Made.v") +
      "--- util.ml\nlet v = Absent.v\n--- dune\n(rule (with-stdout-to made.ml (run ./make.exe)))");
  EXPECT_EQ(tree.check(), "main.ml:2: unchecked,main.ml:2: mismatch,main.ml:3: unchecked");
  tree.write("_build/default/made.ml", "let v = 1");
  EXPECT_EQ(tree.check(), "main.ml:2: unchecked,main.ml:2: mismatch");
  tree.write("main.ml", "\nlet a = Util.v");
  EXPECT_EQ(tree.check("main.ml"), "main.ml:2: unchecked");
}

TEST(Gaps, NothingFollowsFromOne) {
  for (const char* text :
       {"open Absent let l = List.map [1] ~f:succ let () = truncate \"file\" 3",
        "module I = struct include Absent end open I let n = String.length 1",
        "let length () = 0 let n = Absent.(length \"a\" + 2.0)",
        "type t = Error let f () = match Absent.v with Error e -> e",
        "type r = { name : int } let f (x : Absent.t) = x.name ^ \"\"",
        "let f = function Absent.Ok -> 0 | Error `A -> 1 | Error `B -> 2",
        "let f (o : Absent.t) = o#m ~a:1 (); o#m ()",
        "class c = object (self) inherit Absent.c method m = self#other end let n = (new c)#other",
        "type _ t = A : Absent.a t | B : Absent.b t let f : type x. x t -> x = function A -> 1 | B -> ()",
        "type v = [ Absent.v | `B ] let a : v = `Z type o = < Absent.o; m : int > let k (x : o) = x#other",
        "let k (o : Absent.t) = (o#id 1, o#id \"\")", "let e = Absent.empty () let l = (1 :: e, \"\" :: e)",
        "module M : sig type +'a t val f : int -> int t end = Absent.Make (Int)", "let () = Cell.r := [1]"}) {
    const Tree tree(executable("(libraries absent)", text) +
                    "--- cell.ml\nlet r = ref [] let () = Absent.fill r");
    for (const char* system : {"sub", "ml", "rank2"})
      EXPECT_THAT(tree.check(fmt::format("--system {}", system)),
                  testing::MatchesRegex("[a-z.]*:1: unchecked"))
          << text << system;
  }
}

TEST(Gaps, AProgramThatIsAcceptedStaysSoBehindAnUnknownOpen) {
  const Tree tree("--- dune\n(library (name a) (libraries absent))");
  std::istringstream programs(read_text(project_root() / "tests/files/ocaml/accepted.txt"));
  size_t count = 0;
  for (std::string program; std::getline(programs, program); ++count)
    tree.write(fmt::format("m{}.ml", count), "open Absent\n" + program);
  EXPECT_GT(count, 20U);
  EXPECT_EQ(tree.check("--system ml --warn missing-case=off"), "m0.ml:1: unchecked")
      << tree.sublet("check --system ml");
}

TEST(Gaps, WhatDependsOnOneIsMarked) {
  const std::string text = "let a x = Absent.f x\nlet b = a 1\nlet c = 1\nlet d : int = a 1";
  const Tree tree(executable("(libraries absent)", text));
  EXPECT_EQ(tree.sublet("infer --system ml main.ml 2>/dev/null"),
            "val a : 'a -> 'b (* unchecked *)\nval b : 'a (* unchecked *)\nval c : int\nval d : int\n");
  EXPECT_THAT(tree.sublet("infer --format json main.ml"),
              HasSubstr(R"({"name":"b","line":2,"unchecked":true,)"));
  EXPECT_THAT(tree.sublet("compare main.ml"), testing::AllOf(HasSubstr("4 values: 1 same, 3 unchecked"),
                                                             testing::Not(HasSubstr("rejected"))));
  const Files disk;
  Document document({tree.path() / "main.ml", text}, {.files = &disk});
  EXPECT_THAT(document.find(2, 5).value_or(Occurrence{}).description, testing::EndsWith("(* unchecked *)"));
  EXPECT_EQ(document.find(3, 5).value_or(Occurrence{}).description, "c : int");
  document.update("let c = 1\n\nlet a y = (y, Absent.g)");
  EXPECT_THAT(codes(document.check()), testing::ElementsAre("unchecked:3"));
  document.update("let c = 1");
  EXPECT_THAT(codes(document.check()), testing::IsEmpty());
}

TEST(Gaps, APreprocessorHidesOnlyWhatItRewrites) {
  for (const char* text :
       {"let f x = [%log x]; 1 + ()", "let f x = (let%lwt y = x in y), 1 + ()",
        "let f = function [%expr [%e? x]] -> x | _ -> 1 + ()", "let%test \"a\" = 1 let n = 1 + ()",
        "type 'a t = 'a list [@@deriving ord] let n = compare (fun _ _ -> 0) [] [] let m = String.length 1",
        "let f (x : [%t]) = (match%e x with _ -> y), 1 + ()"}) {
    const Tree tree(executable("(preprocess (pps ppx_absent))", text));
    EXPECT_EQ(tree.check(), "main.ml:1: unchecked,main.ml:1: mismatch") << text;
  }
  EXPECT_EQ(Tree(executable("(preprocess (pps ppx_absent))", "let n = 1")).check(), "");
  EXPECT_EQ(Tree(executable("(preprocess (per_module ((pps ppx_absent) other)))", "let n = [%e]")).check(),
            "main.ml:1: unsupported");
}

TEST(Gaps, TextThatIsNotYetOcamlIsNoError) {
  const Tree tree(executable("(preprocess (per_module ((action (run cppo %{input-file})) os)))",
                             "let n = Os.v + 1\nlet m = 1 + ()") +
                  "--- os.ml\n#if A\nlet v = 1\n#else\nlet v = ()\n#endif");
  EXPECT_EQ(tree.check(), "main.ml:1: unchecked,main.ml:2: mismatch");
}

TEST(Gaps, AScriptHidesItsLibraries) {
  const Tree tree(
      "--- dune\n(* -*- tuareg -*- *)\nlet () = ()\n--- a.ml\nlet n = Lib.v + B.v\n--- b.ml\nlet v = ()");
  EXPECT_EQ(tree.check(), "a.ml:1: unchecked,a.ml:1: mismatch");
}

TEST(Generated, AParserIsReadFromTheBuildUnlessItsGrammarHasChanged) {
  const std::string grammar =
      "%{ open Ast %}\n%token <string> ID \"id\" [@cost 1] // comment\n%start <expr> main\n%%\n";
  const Tree tree(executable("", "let p = Parser.main") +
                  "--- dune\n(menhir (modules parser))\n--- ast.mli\ntype expr\n--- parser.mly\n" + grammar);
  const std::string declared = "val p : (Lexing.lexbuf -> Parser.token) -> Lexing.lexbuf -> Ast.expr\n";
  EXPECT_EQ(tree.sublet("infer --system ml main.ml"), declared);
  tree.write("_build/default/parser.mli", "val main : int");
  tree.write("_build/default/parser.mly", grammar);
  EXPECT_EQ(tree.sublet("infer main.ml"), "val p : int\n");
  tree.write("_build/default/parser.mly", "%%");
  EXPECT_EQ(tree.sublet("infer --system ml main.ml"), declared);
  tree.write("parser.mly", "%token A\n%token <Ast.exp> B\n%%");
  EXPECT_EQ(tree.check("parser.mly"), "parser.mly:2: unbound");
}

TEST(Generated, AFaultyLexerHasAnErrorWithAPlace) {
  const Tree tree("", true);
  for (const auto& [text, expected] : {std::pair("\nrule a = parse _ { 1", "a.mll:2: syntax"),
                                       {"rule a = parse\n digit { 1 }", "a.mll:2: unbound"},
                                       {"rule a = parse _ { '}' }\n| eof {\n1 + }", "a.mll:3: syntax"},
                                       {"", "a.mll:1: syntax"}}) {
    tree.write("a.mll", text);
    EXPECT_EQ(tree.check(), expected) << text;
  }
}

std::string random_regexp(Dice& dice, int depth) {
  if (depth == 0)
    return dice.one_of<std::string>(
        {"'a'", "\"b\"", "\"cd\"", "\"\"", "\"\\n\"", "_", "['a'-'z']", "[^ ']']", "two"});
  const std::string inner = random_regexp(dice, depth - 1);
  const std::string other = random_regexp(dice, static_cast<int>(dice.below(depth)));
  return fmt::format(
      fmt::runtime(dice.one_of<std::string>({"{0} {1}", "{0} | {1}", "({0})?", "({0})*", "({0})+",
                                             "({0} as x)", "({0} as y)", "{0} as x", "({0}) ({1})"})),
      inner, other);
}

class Ocamllex : public WithOcaml {};

TEST_F(Ocamllex, GivesEachBoundNameTheSameType) {
  Dice dice(1);
  std::string text = "{ let x = () let y = () }\nlet two = 'a' 'b'\n";
  for (int i = 0; i < 300; ++i)
    text +=
        fmt::format("{} r{} = parse {} {{ (x, y) }}\n", i == 0 ? "rule" : "and", i, random_regexp(dice, 3));
  const Scratch scratch;
  scratch.write("lexer.mll", text);
  const Outcome theirs =
      scratch.run("ocamllex -q lexer.mll -o made.ml && ocamlc -w -a -i made.ml | grep '^val r'");
  ASSERT_THAT(theirs.output, HasSubstr("char option"));
  EXPECT_EQ(scratch.run("sublet infer --system ml lexer.mll | grep '^val r'").output, theirs.output);
}

}  // namespace
}  // namespace sublet::test
