#include <fmt/format.h>
#include <gmock/gmock.h>

#include <thread>

#include "dice.h"
#include "sublet/render.h"
#include "support.h"
#include "terminal.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;
using Texts = std::map<std::string, std::string>;

/// The start of each message, and the exit status.
std::string outcome(const Texts& texts, const std::string& command) {
  const Scratch scratch;
  for (const auto& [path, text] : texts) scratch.write(path, text);
  return scratch
      .run(command +
           " >output 2>&1; status=$?; sed '/^ *[0-9]* [|=] /d; /^$/d; /^[0-9]* error/d; s/]:.*/]/; "
           "s/note:.*/note/' output; "
           "echo $status")
      .output;
}

TEST(Projects, EveryKindOfMemberCrossesFilesInEverySystem) {
  MemoryFiles files;
  files.texts = {
      {"base.ml",
       "type 'a tree = Leaf | Node of 'a tree * 'a type point = { mutable x : int } exception Stop of int\n"
       "module type S = sig type t val v : t end module Inner = struct let id x = x end let cell = ref [1] "
       "let b = Buffer.create 1"},
      {"left.ml", "include Base let leaf = Base.Leaf"},
      {"right.mli", "val size : 'a Base.tree -> int"},
      {"main.ml",
       "open Base module M : S = struct type t = int let v = Right.size (Left.Node (Left.leaf, Inner.id "
       "true)) end\n"
       "let f p = p.x <- Left.Inner.id 1; Buffer.length b let g () = try Left.leaf with Left.Stop n -> Node "
       "(Leaf, n :: !cell)"}};
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    const Report report = infer(read_input("main.ml", files), {.system = system, .files = &files});
    EXPECT_THAT(codes(report), testing::IsEmpty());
    EXPECT_THAT(report.files[0].signature,
                HasSubstr("val f : Base.point -> int\nval g : unit -> int list Base.tree\n"));
  }
}

TEST(Projects, WhatAnotherFileHasInferredDecidesLabelsConstructorsAndFormats) {
  MemoryFiles files;
  files.texts = {{"base.ml",
                  "type way = Up | Down type box = { size : int } let seen = ref [] let () = seen := [Up]\n"
                  "let box ?(by = 1) ~size () = { size = size * by } let log format = Printf.sprintf format"},
                 {"middle.ml", "let small = Base.box ~size:1 let last () = List.hd !Base.seen"},
                 {"main.ml",
                  "type other = Up type crate = { size : string }\n"
                  "let text () = Base.log \"%d %b\" (Middle.small ~by:2 ()).size (Middle.last () = Up)"}};
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    const Report report = infer(read_input("main.ml", files), {.system = system, .files = &files});
    EXPECT_THAT(codes(report), testing::IsEmpty()) << system_name(system);
    EXPECT_THAT(report.files[0].signature, HasSubstr("val text : unit -> string\n"));
  }
}

TEST(Projects, AnInterfaceThatLacksAnOptionalParameterStillServesItsClients) {
  const Texts texts = {{"a.mli", "val create : int -> ('a, 'b) Hashtbl.t"},
                       {"a.ml", "let create = Hashtbl.create"},
                       {"b.ml", "let size = Hashtbl.length (A.create 1)"}};
  EXPECT_EQ(outcome(texts, "sublet check b.ml"), "0\n");
  EXPECT_THAT(outcome(texts, "sublet check a.ml"), testing::StartsWith("a.ml:1:5: error[signature]"));
  EXPECT_EQ(outcome(texts, "rm a.mli; sublet infer a.ml >new; mv new a.mli; sublet check ."), "0\n");
}

TEST(Projects, AFieldThatHellyCannotExpressIsBlamedWhereItIsFilled) {
  const Texts texts = {{"a.ml", "type s = { id : 'a. top -> 'a }"}, {"b.ml", "let u x = { A.id = x }"}};
  EXPECT_EQ(outcome(texts, "sublet check --system helly b.ml"), "b.ml:1:20: error[unsupported]\n1\n");
}

TEST(Projects, AWeakVariableIsSettledByItsOwnFile) {
  const Texts texts = {{"a.ml", "let r = ref []"}, {"b.ml", "let () = A.r := [1]"}};
  for (const char* system : {"sub", "ml", "rank2", "helly"})
    EXPECT_THAT(outcome(texts, std::string("sublet check . --system ") + system),
                testing::StartsWith("b.ml:1:"))
        << system;
}

TEST(Projects, AWeakVariableStaysWeakUnderAQuantifier) {
  const Texts texts = {{"a.ml", "let r : 'a. _ list ref = ref []"}, {"b.ml", "let () = A.r := [1]"}};
  for (const char* system : {"sub", "ml", "rank2", "helly"})
    EXPECT_THAT(outcome(texts, std::string("sublet check . --system ") + system),
                testing::StartsWith("b.ml:1:"))
        << system;
}

TEST(Projects, AFaultyModuleIsReportedOnceAndHidesNothingElse) {
  const Texts texts = {{"a.ml", "let x = B.bad + B.good ^ C.c"},
                       {"b.ml", "let bad = (1\nlet good = 1"},
                       {"c.ml", "let c = \"\""},
                       {"c.mli", "val c : strin"}};
  EXPECT_EQ(
      outcome(texts, "sublet check a.ml"),
      "a.ml:1:9: error[mismatch]\nb.ml:1:11: error[syntax]\nb.ml:1:12: note\nc.mli:1:9: error[unbound]\n1\n");
  EXPECT_EQ(outcome(texts, "sublet check ."), outcome(texts, "sublet check a.ml"));
}

TEST(Projects, TwoFilesForOneModuleAreAnError) {
  const Texts texts = {{"main.ml", "let x = Util.x"},
                       {"a/util.ml", "let x = 1"},
                       {"b/util.ml", "let x = 2"},
                       {"c/Util.ml", ""},
                       {"c/util.ml", ""}};
  EXPECT_EQ(outcome(texts, "sublet check main.ml -I c"), "main.ml:1:9: error[duplicate]\n1\n");
  EXPECT_EQ(outcome(texts, "sublet check c"), "c/util.ml:1:1: error[duplicate]\n1\n");
  EXPECT_EQ(outcome(texts, "sublet check main.ml a b -I a -I ./a/"), "0\n");
  EXPECT_EQ(outcome(texts, "sublet check main.ml -I a -I none"),
            "sublet: cannot read none: it is not a folder\n2\n");
}

TEST(Projects, ACycleIsOneErrorThatShowsEachStep) {
  Texts texts = {{"a.ml", "let x = B.x"}, {"b.ml", "let x = C.x"}, {"c.ml", "\nlet x = A.x"}};
  const std::string expected = "a.ml:1:9: error[cyclic]\nb.ml:1:9: note\nc.ml:2:9: note\n1\n";
  EXPECT_EQ(outcome(texts, "sublet check . --jobs 3"), expected);
  EXPECT_EQ(outcome(texts, "sublet check a.ml"), expected);
  texts["b.mli"] = "val x : int";
  EXPECT_EQ(outcome(texts, "sublet check ."), expected);
}

TEST(Projects, AFileHidesTheLibraryButNotFromItself) {
  EXPECT_EQ(outcome({{"list.ml", "let length = List.length [1]"}, {"main.ml", "let n = List.length"}},
                    "sublet infer main.ml"),
            "val n : int\n0\n");
}

TEST(Projects, TheReportIsTheSameWithAnyJobs) {
  Dice dice(1);
  for (int round = 0; round < 20; ++round) {
    MemoryFiles files;
    constexpr size_t kFiles = 40;
    for (size_t i = 0; i < kFiles; ++i) {
      std::string& text = files.texts[fmt::format("m{}.ml", i)] =
          i % 3 == 0 ? "let f x = x ^ \"\"\n" : "let f x = x + 1\n";
      for (size_t uses = i == 0 ? 0 : dice.below(4); uses > 0; --uses)
        text += fmt::format("let _ = M{}.f 1\n", dice.below(round % 4 == 0 ? kFiles : i));
    }
    const auto report = [&](uint32_t jobs) {
      return render_json(check_project({"."}, {.jobs = jobs, .files = &files}).files);
    };
    ASSERT_THAT(report(1), HasSubstr("mismatch"));
    ASSERT_EQ(report(1), report(4));
  }
}

TEST(Projects, ALongRunShowsProgressOnATerminalOnly) {
  const Scratch scratch;
  const std::string slow_run = "rm -f a.ml; mkfifo a.ml; (sleep 1; echo) >a.ml & sublet check a.ml";
  Terminal terminal(scratch.path(), slow_run);
  EXPECT_EQ(terminal.status(), 0);
  EXPECT_THAT(terminal.screen, testing::EndsWith("checking: 1 of 1 files\r\x1B[K"));
  EXPECT_EQ(scratch.run(slow_run).output, "");
}

TEST(Projects, MakeChecksEachFileAgainstInferredInterfaces) {
  const Scratch scratch;
  std::filesystem::copy(project_root() / "examples/project", scratch.path(),
                        std::filesystem::copy_options::recursive);
  const Outcome first = scratch.run("make -j2");
  ASSERT_EQ(first.status, 0) << first.output;
  EXPECT_EQ(read_text(scratch.path() / "_build/main.mli"), "val total : int\nval line : string\n");
  // Another machine has only the client and the interfaces.
  EXPECT_EQ(scratch.run("mkdir far && cp main.ml far && sublet check far -I _build").status, 0);
  EXPECT_THAT(
      scratch.run("echo 'let area r = r.radius' >>shape.ml && touch -d '1 hour' shape.ml && make").output,
      HasSubstr("error[missing-field]"));
}

TEST(Library, SeparateCallsAreSafeOnSeparateThreads) {
  const std::string text = read_text(project_root() / "examples/tour.ml");
  std::vector<std::string> signatures(4);
  {
    std::vector<std::jthread> threads;
    for (std::string& signature : signatures)
      threads.emplace_back([&] { signature = infer(source(text)).files[0].signature; });
  }
  EXPECT_THAT(signatures, testing::Each(infer(source(text)).files[0].signature));
}

}  // namespace
}  // namespace sublet::test
