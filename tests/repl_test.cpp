#include <fmt/format.h>
#include <gmock/gmock.h>

#include "edit/toplevel.h"
#include "support.h"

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

TEST(Repl, ExplainsComparesAndSubsumesInItsOwnScope) {
  const std::string phrases = "type nat <: int;;\nlet f y = let g z = y z in g;;\n";
  EXPECT_THAT(session(phrases + "#explain f.g\n"), testing::EndsWith("y : 'a -> 'b |- 'a -> 'b\n"));
  EXPECT_THAT(session(phrases + "#system ml\n#explain f succ\n"),
              testing::AllOf(HasSubstr("unification"), testing::EndsWith("int -> int\n")));
  EXPECT_THAT(session(phrases + "#compare fun x -> f x x\n"), HasSubstr("only-sub"));
  EXPECT_THAT(session(phrases + "#subsumes \"nat list\" \"int list\"\n"), testing::EndsWith("yes\n"));
  EXPECT_THAT(session(phrases + "#subsumes \"int\" \"nat\"\n"), HasSubstr("no: "));
  EXPECT_THAT(session("let r = ref [];;\n#explain r := [1]\n#explain nothing\n#compare (\nr;;"),
              testing::EndsWith("- : '_weak1 list ref\n"));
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

TEST(Repl, ARelinkedDefinitionLeavesItsFormerSelfBehind) {
  EXPECT_THAT(session("let x = 1;; let x = (x, y);; let y = true;; let y = ();;", "--open"),
              testing::EndsWith("val y : bool\nval x : int * bool\nval y : unit\nval x : int * unit\n"));
  EXPECT_THAT(
      session("let r = ref [];; let v = 1;; let u = r := [v];; let v = \"s\";; r;;\n#system rank2\nr;;",
              "--open --system ml"),
      testing::EndsWith("- : string list ref\nThe system is rank2.\n- : string list ref\n"));
  EXPECT_THAT(session("let r = ref [];; let v = 1;; let u = r := [v + 1];; let v = \"s\";; r;;",
                      "--open --system ml"),
              testing::EndsWith("- : int list ref\n"));
}

TEST(Repl, ARefusedPhraseTakesBackItsWellTypedItems) {
  for (const std::string system : {"sub", "ml", "rank2", "helly"}) {
    EXPECT_THAT(
        session("let r = ref [];;\nlet () = r := [true] type int = A open List let bad = 1 + \"\";;\n"
                "r := [1];; r;; A;; rev;;",
                "--system " + system),
        testing::EndsWith(
            "- : unit\n- : int list ref\n<stdin>:3:16: error[unbound]\n<stdin>:3:20: error[unbound]\n"))
        << system;
  }
}

TEST(Repl, NamesTypesAsTheEarlierPhrasesLeaveThem) {
  EXPECT_THAT(
      session("module M = struct type t = int let r = ref [] end;; let f (x : M.t) = x;; M.r := [1];;\n"
              "module N = M;; include N;; module M = struct end;; f;; type int = A;; 1;;",
              "--system ml"),
      testing::EndsWith("val f : M.t -> M.t\n- : unit\nmodule N = M\ntype t = M.t\nval r : int list ref\n"
                        "module M : sig\nend\n- : t -> t\ntype int = A\n- : Stdlib.Int.t\n"));
}

TEST(Repl, AppliesAFunctorOfAnEarlierPhrase) {
  const std::string output =
      shell(".",
            "echo 'module F (X : sig type t val v : t end) = struct let r = ref [] let () = r := [X.v] end;;"
            " module A = F (struct type t = int let v = 1 end);; List.hd !A.r ^ \"\";; List.hd !A.r;;' | "
            "sublet repl")
          .output;
  EXPECT_THAT(output, testing::AllOf(testing::HasSubstr("error[mismatch]"), testing::EndsWith("- : int\n")));
}

TEST(Repl, KeepsColumnsOnALongLine) {
  EXPECT_THAT(session(repeated("\"é\";; ", 100) + "let f x = x + 1;; f ();;"),
              testing::EndsWith("<stdin>:1:621: error[mismatch]\n<stdin>:1:611: note\n"));
}

/// The answer to a phrase, or the code of its first message.
std::string answer_of(Toplevel& toplevel, const std::string& phrase) {
  const FileReport report = toplevel.enter({"<stdin>", phrase}, {});
  return report.messages.empty() ? report.signature : report.messages.front().code;
}

TEST(Repl, AFaultyModuleCanBeMended) {
  MemoryFiles files;
  files.texts = {{"other.ml", "let v = 1 + true"}};
  Toplevel toplevel({.files = &files});
  toplevel.use_system(TypeSystem::Sub);
  EXPECT_EQ(answer_of(toplevel, "let x = 1"), "val x : int\n");
  EXPECT_EQ(answer_of(toplevel, "Other.v"), "mismatch");
  EXPECT_EQ(answer_of(toplevel, "x"), "- : int\n");
  EXPECT_EQ(answer_of(toplevel, "Other.v"), "mismatch");
  files.texts["other.ml"] = "let v = 1";
  EXPECT_EQ(answer_of(toplevel, "Other.v + x"), "- : int\n");
}

TEST(Repl, AFunctionThatStoresInManyReferencesHasTheTypeThatAFileGivesIt) {
  std::string text = "let f0 x = x;;\n";
  for (int i = 1; i <= 40; ++i)
    text += fmt::format("let r{0} = ref [];; let f{0} x = r{0} := x :: !r{0}; f{1} x;;\n", i, i - 1);
  text += "let one = f40 1;; let two = f40 \"\";; let last = f40";
  const auto last_of = [](const std::string& signature) {
    return signature.substr(signature.find("val last"));
  };
  EXPECT_EQ(last_of(session(text)), last_of(infer(source(text), {}).files.at(0).signature));
}

TEST(Repl, APhraseCostsNoMoreLateInASession) {
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    Toplevel toplevel({});
    toplevel.use_system(system);
    answer_of(toplevel, "let all = ref [] let other = ref []");
    const auto work_of_rounds = [&] {
      const uint64_t before = toplevel.work();
      for (int round = 0; round < 50; ++round) {
        EXPECT_EQ(answer_of(toplevel, "all := 1 :: !all; other := !all"), "- : unit\n");
        EXPECT_EQ(answer_of(toplevel, "let own = ref (List.length !all)"), "val own : int ref\n");
        EXPECT_EQ(answer_of(toplevel, "let () = all := [] let bad = List.hd !other ^ \"\""), "mismatch");
      }
      return toplevel.work() - before;
    };
    const uint64_t early = work_of_rounds();
    work_of_rounds();
    EXPECT_LT(work_of_rounds(), early + early / 4);
    EXPECT_EQ(answer_of(toplevel, "other"), "- : int list ref\n");
  }
}

}  // namespace
}  // namespace sublet::test
