#include <gmock/gmock.h>

#include "support.h"
#include "terminal.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;

/// The answers, and the first line of each message.
std::string session(const std::string& input, const std::string& flags = "") {
  const Scratch scratch;
  scratch.write("input", input);
  scratch.write("good.ml", "let inc x = x + 1\ntype t = A");
  scratch.write("bad.ml", "let fine = 1\nlet bad = 1 + true\n");
  const Outcome outcome =
      scratch.run("sublet repl " + flags +
                  " <input >output 2>&1 && sed '/^ *[0-9]* [|=] /d; s/]:.*/]/; s/note:.*/note/' output");
  EXPECT_EQ(outcome.status, 0);
  return outcome.output;
}

TEST(Repl, TakesPhrasesAsTheyCome) {
  EXPECT_EQ(
      session("let f x =\n  (* ;; *) x ^ \";;\";; f \"\";; type t = A;;\ntype t = B;; A;; module M = "
              "struct let x = 1;; end;;\n[1]"),
      "val f : string -> string\n- : string\ntype t = A\ntype t = B\n- : t/2\nmodule M : sig\n  val x : "
      "int\nend\n- : int list\n");
  EXPECT_EQ(session("1;;\n#quit;;\n2;;\n"), "- : int\n");
  EXPECT_EQ(session("\xEF\xBB\xBFlet x = 1;;\r\n#use \"good.ml\"\r\n"),
            "val x : int\nval inc : int -> int\ntype t = A\n");
}

TEST(Repl, AnErrorLosesNothing) {
  EXPECT_EQ(
      session("let x = 1;; let r = ref [];;\nlet x = (r := [true]; y);;\nlet x = (;; x;; r := [2];; "
              "r;;\n#use \"bad.ml\"\n#use \"none.ml\"\nx;;"),
      "val x : int\nval r : '_weak1 list ref\n<stdin>:2:23: error[unbound]\n<stdin>:3:9: error[syntax]\n- : "
      "int\n- : unit\n- : int list ref\n"
      "bad.ml:2:15: error[mismatch]\nsublet: cannot read none.ml: No such file or directory\n- : int\n");
}

TEST(Repl, PointsIntoEarlierPhrasesAndFiles) {
  EXPECT_THAT(session("#use \"good.ml\";;\n\n1;; inc \"s\";;"),
              HasSubstr("<stdin>:3:9: error[mismatch]\ngood.ml:1:13: note\n"));
  EXPECT_EQ(session("Good.inc;;"), "- : int -> int\n");
}

TEST(Repl, ChangesItsSystemAndKeepsItsPhrases) {
  EXPECT_EQ(session("let k x y = x;;\n#system ml\nk;;\n#system rank2;;\nfun x -> x x;;\n#system "
                    "helly\n#system sub\nk;;"),
            "val k : 'a -> top -> 'a\nThe system is ml.\n- : 'a -> 'b -> 'a\nThe system is rank2.\n- : ('a "
            "-> 'b) & 'a -> 'b\n"
            "<stdin>:5:10: error[cyclic]\nThe system is helly.\nThe system is sub.\n- : 'a -> top -> 'a\n");
}

TEST(Repl, RelinksTheUsersOfADefinition) {
  for (const char* system : {"sub", "ml", "rank2", "helly"}) {
    const std::string output = session(
        "let a () = b () let same = 1;;\nlet b () = c + 0;;\nlet c = 2;; let c = 3;;\nlet c = \"s\";; "
        "c;;\nlet b () = \"s\";;",
        std::string("--open --system ") + system);
    EXPECT_THAT(output, HasSubstr("val c : int\nval b : unit -> int\nval a : unit -> int\nval c : "
                                  "int\n<stdin>:2:12: error[mismatch]"))
        << system;
    EXPECT_THAT(output, testing::EndsWith("- : int\nval b : unit -> string\nval a : unit -> string\n"))
        << system;
  }
}

TEST(Repl, JoinsDefinitionsThatUseEachOther) {
  EXPECT_EQ(
      session("let even n = n = 0 || odd (n - 1);;\nlet odd n = n > 0 && even (n - 1);;\nlet odd n = n = 1;;",
              "--open --system ml"),
      "val even : odd : int -> bool |- int -> bool\nval odd : int -> bool\nval even : int -> bool\nval odd : "
      "int -> bool\n");
}

TEST(Repl, EditsLinesOnATerminal) {
  const Scratch scratch;
  Terminal first(scratch.path(), "exec sublet repl");
  const auto answers = [](Terminal& terminal, std::string_view keys, std::string_view answer) {
    terminal.type(keys);
    return terminal.shows(answer) && terminal.shows("# ");
  };
  ASSERT_TRUE(first.shows("\n# "));
  ASSERT_TRUE(answers(first, "let quantity = 1;;\r", "val quantity : int")) << first.screen;
  first.type("let lost = (\r");
  ASSERT_TRUE(first.shows("\n  "));
  first.type("more");
  ASSERT_TRUE(first.shows("more"));
  ASSERT_TRUE(answers(first, "\x03", "\n")) << first.screen;
  ASSERT_TRUE(answers(first, "List.rev_m\t succ [quan\t];;\r", "- : int list")) << first.screen;
  first.type("\x04");
  EXPECT_EQ(first.status(), 0);

  Terminal second(scratch.path(), "exec sublet repl");
  ASSERT_TRUE(second.shows("\n# "));
  EXPECT_TRUE(answers(second, "\x10\r", "there is no value `quantity`")) << second.screen;
}

}  // namespace
}  // namespace sublet::test
