// Dune's rules, each held against dune itself.

#include <gmock/gmock.h>

#include "ocaml.h"
#include "sublet/document.h"
#include "trees.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;

struct DuneCase {
  const char* name;
  /// `@` is replaced by `right`, and then by `wrong`.
  const char* files;
  const char* right;
  const char* wrong;
  const char* diagnostics;
};

const std::vector<DuneCase> dune_cases = {
    {"Wrapping",
     "--- a/dune\n(library (name a))\n--- a/util.ml\nlet v = 1\n--- b/dune\n(library (name b) (wrapped "
     "false))\n"
     "--- b/util.ml\nlet v = \"\"\n--- dune\n(executable (name main) (libraries a b))\n--- main.ml\nlet n = "
     "@.v + 1",
     "A.Util", "Util", "main.ml:1: mismatch"},
    {"MainModuleHidesTheRest",
     "--- a/dune\n(library (name a))\n--- a/a.ml\nmodule Shown = Shown\n--- a/shown.ml\nlet v = Hidden.v\n"
     "--- a/hidden.ml\nlet v = 1\n--- dune\n(test (name main) (libraries a))\n--- main.ml\nlet n = A.@.v",
     "Shown", "Hidden", "main.ml:1: unbound"},
    {"UndeclaredLibrary",
     "--- a/dune\n(library (name a))\n--- a/a.ml\nlet v = 1\n--- dune\n(executable (name main) (libraries "
     "@))\n"
     "--- main.ml\nlet n = A.v",
     "a", "", "main.ml:1: unbound"},
    {"ModulesOfEachStanza",
     "--- dune\n(executable (name one) (modules One @))\n(executable (name two) (modules :standard \\ one "
     "util))\n"
     "--- one.ml\nlet n = Util.v\n--- two.ml\n--- util.ml\nlet v = 1",
     "util", "", "one.ml:1: unbound"},
    {"OpenFromEnv",
     "--- dune\n(env (_ (flags :standard @)))\n--- sub/dune\n(executable (name main) (flags :standard -w "
     "-a))\n"
     "--- sub/main.ml\nlet l = List.map [1] ~f:succ",
     "-open StdLabels", "", "sub/main.ml:1: mismatch"},
    {"IncludedFlags",
     "--- dune\n(executable (name main) (flags (:include flags.sexp)))\n--- flags.sexp\n(@)\n"
     "--- main.ml\ntype 'a t = 'a * (unit -> 'a t)\nlet rec from n : int t = (n, fun () -> from (n + 1))",
     "-rectypes", "", "main.ml:1: cyclic,main.ml:2: cyclic"},
    {"Subfolders",
     "--- dune\n(include_subdirs unqualified)\n(executable (name main))\n--- main.ml\nlet n = Deep.v\n"
     "--- x/y/deep.ml\nlet v = 1\n--- x/dune\n@",
     "", "(include_subdirs no)", "main.ml:1: unbound"},
    {"CopiedFiles",
     "--- shared/util.ml\nlet v = Local.v + 1\n--- a/dune\n(copy_files# ../shared/*.{ml,mli})\n(library "
     "(name a))\n"
     "--- a/local.ml\nlet v = 1\n--- b/dune\n(copy_files (files ../shared/u*.ml))\n(library (name b))\n--- "
     "b/local.ml\nlet v = @",
     "2", "'c'", "shared/util.ml:1: mismatch"},
    {"Select",
     "--- dune\n(executable (name main) (libraries (select os.ml from (@ -> os.one.ml) (-> os.two.ml))))\n"
     "--- os.one.ml\nlet v = 1\n--- os.two.ml\nlet v = ()\n--- main.ml\nlet n = Os.v + 1",
     "unix !no_such_library", "no_such_library", "main.ml:1: mismatch"},
    {"ConditionalCopy",
     "--- dune\n(rule (enabled_if (@ %{ocaml_version} 4.08)) (action (copy compat.new compat.ml)))\n"
     "(rule (enabled_if (and (= %{os_type} Unix) (<> @ >=))) (deps compat.old) (targets compat.ml) (action "
     "(copy %{deps} %{targets})))\n"
     "(executable (name main))\n--- compat.new\nlet v = 1\n--- compat.old\nlet v = ()\n--- main.ml\nlet n = "
     "Compat.v + 1",
     ">=", "<", "main.ml:1: mismatch"},
    {"TransitiveDependencies",
     "--- dune-project\n(lang dune 2.9)\n(implicit_transitive_deps false)\n--- a/dune\n(library (name "
     "a))\n--- a/a.ml\nlet v = 1\n"
     "--- b/dune\n(library (name b) (libraries @))\n--- dune\n(executable (name main) (libraries b))\n--- "
     "main.ml\nlet n = A.v",
     "(re_export a)", "a", "main.ml:1: unbound"},
    {"DataOnlyFolders",
     "--- dune\n(@ sample*)\n(library (name a))\n--- a.ml\n--- samples/dune\n(library (name s))\n--- "
     "samples/s.ml\nlet n = 1 + ()",
     "data_only_dirs", "dirs", "samples/s.ml:1: mismatch"},
    {"VendoredFolders",
     "--- dune\n(vendored_dirs vendor)\n(executable (name main) (libraries v))\n--- vendor/dune\n(library "
     "(name v) (modules v))\n"
     "(executable (name bad) (modules bad))\n--- vendor/bad.ml\nlet n = 1 + ()\n--- vendor/v.ml\nlet v = "
     "@\n--- main.ml\nlet n = V.v + 1",
     "1", "()", "main.ml:1: mismatch"},
    {"SubdirAndInclude",
     "--- dune\n(include more.inc)\n--- more.inc\n(subdir x/y (executable (name main)))\n--- "
     "x/y/main.ml\nlet n = 1 + @",
     "1", "()", "x/y/main.ml:1: mismatch"},
    {"VirtualLibrary",
     "--- v/dune\n(library (name v) (virtual_modules os))\n--- v/os.mli\nval n : int\n--- v/base.ml\nlet one "
     "= 1\n"
     "--- i/dune\n(library (name i) (implements v))\n--- i/os.ml\nlet n = Base.one @",
     "+ 1", "> 1", "i/os.ml:1: signature"},
    {"PrivateModules",
     "--- a/dune\n(library (name a) (private_modules @))\n--- a/one.ml\nlet v = 1\n--- a/two.ml\nlet v = "
     "One.v\n"
     "--- dune\n(executable (name main) (libraries a))\n--- main.ml\nlet n = A.Two.v",
     "one", "two", "main.ml:1: unbound"},
    {"MissingModule", "--- dune\n(executable (name main) (modules main @))\n--- main.ml\n", "", "other",
     "dune:1: unbound"},
    {"MissingProgram", "--- dune\n(executable (name @))\n--- main.ml\n", "main", "other", "dune:1: unbound"},
    {"SiblingsAreAliases",
     "--- dune\n(library (name a) (wrapped @))\n--- one.ml\ntype t = A\n--- two.ml\nmodule M : module type "
     "of One = struct type t = A end",
     "false", "true", "two.ml:1: signature"},
    {"LexerAndParser",
     "--- dune\n(ocamllex lexer)\n(ocamlyacc parser)\n(executable (name main))\n"
     "--- parser.mly\n%{ let id x = x %}\n%token <int * int> PAIR /* %token NO */\n%token EOF\n%start "
     "main\n%type <int -> int> main\n%%\nmain: PAIR EOF { id }\n"
     "--- lexer.mll\n{ open Parser }\nrule token = parse\n| (_ as c) { PAIR (Char.code c, @) }\n| eof { EOF "
     "}\n"
     "--- main.ml\nlet n = Parser.main Lexer.token (Lexing.from_string \"\") 1 + 1",
     "0", "c", "lexer.mll:3: mismatch"},
    {"MalformedFile",
     "--- dune\n; (\n(library (name a) (synopsis \"a \\\" (\")\n@\n--- a.ml\nlet v = Other.v\n--- "
     "other.ml\nlet v = 1",
     ")", "", "dune:2: syntax"},
    {"NamelessLibrary", "--- dune\n(library @)\n--- a.ml\n", "(name a)", "(modules a)", "dune:1: syntax"},
};

class DuneAgreement : public WithOcaml, public testing::WithParamInterface<DuneCase> {};

TEST_P(DuneAgreement, OnTheVerdict) {
  const DuneCase& own = GetParam();
  for (const bool is_right : {true, false}) {
    std::string text = own.files;
    const std::string filling = is_right ? own.right : own.wrong;
    for (size_t at = text.find('@'); at != std::string::npos; at = text.find('@', at + filling.size()))
      text.replace(at, 1, filling);
    const Tree tree(text);
    const std::string diagnostics = is_right ? "" : own.diagnostics;
    EXPECT_EQ(tree.check("--system ml"), diagnostics) << tree.sublet("check --system ml");
    const Outcome dune = tree.run("dune build --root . --profile release @check");
    EXPECT_EQ(dune.status == 0, is_right) << dune.output;
    EXPECT_EQ(tree.check("--system ml"), diagnostics) << "once it is built";
  }
}

INSTANTIATE_TEST_SUITE_P(Dune, DuneAgreement, testing::ValuesIn(dune_cases),
                         [](const auto& own) { return std::string(own.param.name); });

const char* const two_libraries =
    "--- lib/dune\n(library (name shapes) (public_name my.shapes))\n(frobnicate all)\n--- lib/box.ml\ntype t "
    "= B let make () = B\n"
    "--- lib/more.ml\nlet b = Box.make ()\n--- bin/dune\n(executable (name main) (libraries my.shapes))\n"
    "--- bin/main.ml\nlet b = Shapes.Box.make ()";

TEST(Dune, ATypeIsNamedAsTheFileWouldNameIt) {
  const Tree tree(two_libraries);
  EXPECT_EQ(tree.sublet("infer bin/main.ml"), "val b : Shapes.Box.t\n");
  EXPECT_EQ(tree.sublet("infer lib/more.ml"), "val b : Box.t\n");
  EXPECT_EQ(tree.run("cd bin && echo 'Shapes.More.b;;' | sublet repl").output, "- : Shapes.Box.t\n");
}

TEST(Dune, PathsAreThoseFromTheCurrentFolder) {
  const Tree tree(two_libraries);
  tree.write("lib/box.ml", "let make = 1 + ()");
  tree.write("bin/other.ml", "let n = Box.make");
  const std::string output = tree.run("cd bin && sublet check").output;
  EXPECT_THAT(output, testing::StartsWith("other.ml:1:9: error[unbound]"));
  EXPECT_THAT(output, HasSubstr("did you mean `Shapes.Box`?"));
  EXPECT_THAT(output, HasSubstr("\n../lib/box.ml:1:16: error[mismatch]"));
  EXPECT_THAT(output, testing::EndsWith("\n2 errors in 2 of 3 files\n"));
  EXPECT_EQ(tree.check("--no-dune bin/main.ml"), "bin/main.ml:1: unbound");
}

// These came after the dune that the tests have.
TEST(Dune, QualifiedSubfoldersAreModules) {
  const Tree tree(
      "--- dune-project\n(lang dune 3.7)\n--- dune\n(include_subdirs qualified)\n(library (name a))\n--- "
      "util.ml\nlet v = ()\n"
      "--- x/util.ml\ntype t = T let v = T\n--- x/y/user.ml\nlet v = Util.v\n--- z/z.ml\nlet v = "
      "Inner.v\n--- z/inner.ml\nlet v = 1\n"
      "--- top.ml\nlet v = (Util.v, X.Y.User.v, Z.v)\n--- run.t/dune\n(");
  EXPECT_EQ(tree.check(), "");
  EXPECT_EQ(tree.sublet("infer top.ml"), "val v : unit * A.X.Util.t * int\n");
}

TEST(Dune, AProjectAmongTheDataOfAnotherIsItsOwn) {
  const Tree tree(
      "--- dune\n(data_only_dirs cases)\n--- cases/one/dune-project\n(lang dune 2.0)\n--- "
      "cases/one/dune\n(executable (name main) (modules main))\n"
      "--- cases/one/main.ml\nlet n = 1 + ()\n--- cases/one/draft.ml\nlet");
  EXPECT_EQ(tree.check("cases"), "cases/one/main.ml:1: mismatch");
  EXPECT_THAT(tree.check(), HasSubstr("dune compiles no source file"));
}

TEST(Dune, AFileAsPeopleSaveItIsTheCleanFile) {
  const Tree tree("--- main.ml\nlet l = List.map [1] ~f:succ");
  for (const char* text : {"\xEF\xBB\xBF(executable\r\n (name main)\r\n (flags -open StdLabels))\r\n",
                           "; caf\xE9\r(executable (name main) (flags \"-open\" \"Std\\076abels\"))"}) {
    tree.write("dune", text);
    EXPECT_EQ(tree.check(), "") << text;
  }
  for (const std::string& text :
       {repeated("(", 100'000), std::string("\"open"), std::string(")"), std::string("(include dune)")}) {
    tree.write("dune", text);
    EXPECT_THAT(tree.check(), testing::StartsWith("dune:1: "));
  }
}

TEST(Dune, TheEditorFollowsTheProject) {
  const Tree tree(two_libraries);
  const Files disk;
  Document document({tree.path() / "bin/main.ml", "let b = Shapes.Box.make ()"}, {.files = &disk});
  EXPECT_EQ(document.find(1, 5).value_or(Occurrence{}).description, "b : Shapes.Box.t");
  EXPECT_THAT(document.files_used(), testing::Contains((tree.path() / "bin/dune").string()));
  tree.write("bin/dune", "(executable");
  document.reload();
  EXPECT_THAT(codes(document.check()), testing::ElementsAre("syntax:1"));
}

TEST(Dune, CompareCountsEachFileAndCanListTheDifferences) {
  const Tree tree(
      "--- dune\n(library (name a))\n--- one.ml\nlet n = 1 let twice f x = f (f x)\n--- two.ml\nlet m = "
      "One.n");
  const std::string totals =
      "file     values  same  more-general\n-------  ------  ----  ------------\none.ml        2     1       "
      "      1\n"
      "two.ml        1     1             0\n-------  ------  ----  ------------\n2 files       3     2       "
      "      1\n";
  EXPECT_THAT(tree.sublet("compare"), testing::AllOf(HasSubstr("\nm  "), testing::EndsWith(totals)));
  EXPECT_THAT(tree.sublet("compare --differences"),
              testing::AllOf(HasSubstr("\ntwice "), testing::Not(HasSubstr("\nn ")),
                             testing::Not(HasSubstr("\nm ")), testing::EndsWith(totals)));
  EXPECT_THAT(tree.sublet("compare --differences --format json two.ml"),
              HasSubstr(R"("values":[],"totals":{"same":1,)"));
}

TEST(Folders, TheFirstThatHasAModuleGivesIt) {
  const Tree tree("--- a/main.ml\nlet n = Util.v + 1\n--- b/util.ml\nlet v = 1\n--- c/util.mli\nval v : unit",
                  true);
  EXPECT_EQ(tree.check("a b -I c"), "");
  EXPECT_EQ(tree.check("a -I b -I c"), "");
  EXPECT_EQ(tree.check("a -I c -I b"), "a/main.ml:1: mismatch");
  EXPECT_EQ(tree.check("a"), "a/main.ml:1: unbound");
}

TEST(Folders, ANameThatIsHiddenNeedsNoFile) {
  const Tree tree("--- a.ml\nmodule Top = Int open List let y = Top.zero\n--- top.ml\nmodule A = A", true);
  EXPECT_EQ(tree.check(), "");
}

}  // namespace
}  // namespace sublet::test
