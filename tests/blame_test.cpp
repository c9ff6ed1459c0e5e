// Where a mistake is blamed, and the warnings that give back what subtyping lets through.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "base/limits.h"
#include "mistakes.h"
#include "oracle/plain_programs.h"
#include "soundness/programs.h"
#include "sublet/render.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;

bool is_about_types(const Message& message) {
  return message.is_error || message.code == "mixed-types" || message.code == "cyclic-type" ||
         message.code == "impossible-argument";
}

std::vector<Message> type_faults(const std::string& text, TypeSystem system = TypeSystem::Sub) {
  std::vector<Message> all = messages_of(text, system);
  std::erase_if(all, std::not_fn(is_about_types));
  return all;
}

TEST(Blame, FallsOnTheOddOneOutInEverySystem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"(let n = 1 + "x")", R"("x")"},
      {R"(let f n = "" ^ if n = 0 then 0 else if n = 1 then "one" else "many")", "0"},
      {"let area r = r.w * r.h let a = area { w = 2; h = 1.5 }", "1.5"},
      {"let f n = let half = 0.5 in n * half + half * 2", "0.5"},
      {"let sum l = let rec go acc = function [] -> acc | x :: r -> go (acc + x) r in go [] l + 1", "[]"}};
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Helly}) {
    for (const auto& [text, place] : cases) {
      const std::vector<Message> found = type_faults(text, system);
      ASSERT_EQ(found.size(), 1U) << text;
      EXPECT_EQ(text_at(text, found[0].place), place) << text << " in " << system_name(system);
    }
  }
  EXPECT_EQ(marked(cases[2].first, TypeSystem::Rank2), "mismatch: 1.5");
}

TEST(Blame, IndependentMistakesAreEachReported) {
  EXPECT_EQ(marked(R"(let f () = print_int "a"; print_string 2)"), R"(mismatch: "a", mismatch: 2)");
}

TEST(Blame, ACalleeIsToldByThePartThatDoesNotFit) {
  EXPECT_EQ(messages_of("let h = 1.5 + 2.5").at(0).text, "`+` takes `int`, but it is given `float`");
}

TEST(Blame, OneRepairIsOneDiagnostic) {
  EXPECT_EQ(marked("let even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)"), "unbound: odd");
  EXPECT_EQ(messages_of("let h = 1.5 * 2.5 + 3.5 * 4.5").size(), 1U);
}

TEST(Blame, PatternsThatDisagreeAreReported) {
  EXPECT_THAT(marked(R"(let f = function `A 1 | `A "s" -> 0 | _ -> 1)"), testing::StartsWith("mixed-types"));
  const std::string records = "type a = { a : int } type b = { y : int; z : int } ";
  EXPECT_EQ(marked(records + "let f = function { a = 1 } -> 0 | { y = 1; z = 2 } -> 1", TypeSystem::Ml),
            "mismatch: { y = 1; z = 2 }");
  for (const char* pattern : {"`A _", "`B"}) {
    EXPECT_EQ(
        marked(fmt::format(
            "type t = private [< `A | `B of int ] let f (x : t) = match x with {} -> 0 | _ -> 1", pattern)),
        fmt::format("mismatch: {}", pattern));
  }
}

TEST(Blame, AnErrorThatFollowsFromADoubtIsPutThere) {
  const std::string text =
      "let rec sum acc l = match l with [] -> acc | x :: rest -> sum (acc + x)\nlet () = print_int (sum 0 "
      "[1])";
  const std::vector<Message> found = messages_of(text);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_TRUE(found[0].is_error);
  EXPECT_EQ(text_at(text, found[0].place), "sum (acc + x)");
  EXPECT_EQ(found[0].related.back().place.line, 2U);
  // Also where the warning is not asked for, but not where it is waived.
  EXPECT_THAT(codes(text), testing::ElementsAre("mismatch:1"));
  EXPECT_THAT(codes("let l = [1; 2.] [@@sublet.warning \"-mixed-types\"]\nlet n = List.hd l + 1"),
              testing::ElementsAre("mismatch:2"));
}

TEST(Blame, MarksOnlyTheStartOfWhatIsLong) {
  const std::string text = "let n = succ (fun x ->\n" + repeated("  print_int x;\n", 6) + "  x)";
  for (const Message& message : messages_of(text)) EXPECT_EQ(message.place.end_line, 1U);
}

TEST(Blame, PastItsBudgetEveryErrorIsStillReported) {
  constexpr size_t kCount = 3 * Limits::kDefinitionsTried;
  EXPECT_EQ(messages_of(repeated("let f x = x + \"a\"\n", kCount)).size(), kCount);
  EXPECT_EQ(messages_of(repeated("let l = [1; \"a\"]\n", kCount)).size(), kCount);
  EXPECT_EQ(messages_of("let () =\n" + repeated("print_int \"a\";\n", kCount) + "()").size(), kCount);
}

TEST(Blame, AHoleAtTheBlamedPlaceMostlyCures) {
  size_t wrong = 0;
  size_t cured = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = number_asked_for("SUBLET_PROGRAMS", 400); i > 0; --i) {
    const std::string text = draw_beginners_program(dice);
    const std::vector<Message> found = type_faults(text, TypeSystem::Ml);
    EXPECT_EQ(type_faults(text).empty(), found.empty()) << text;
    const auto has_companion = [](const RelatedPlace& other) {
      return other.message.starts_with("here too");
    };
    if (found.size() != 1 || std::ranges::any_of(found[0].related, has_companion) ||
        text_at(text, found[0].place).size() <= 2)
      continue;
    ++wrong;
    cured += type_faults(replaced(text, found[0].place, " (assert false) "), TypeSystem::Ml).empty() ? 1 : 0;
  }
  fmt::print("{} of {} cured\n", cured, wrong);
  EXPECT_GT(wrong, 40U);
  EXPECT_GT(cured * 10, wrong * 9);
}

TEST(Blame, DoesNotDependOnSpacingOrNames) {
  const auto outline = [](const std::string& text) {
    std::string all;
    for (const Message& message : type_faults(text))
      all += message.code + std::regex_replace(text_at(text, message.place), std::regex("[ _]"), "");
    return all;
  };
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < 100; ++i) {
    const std::string text = draw_beginners_program(dice);
    const std::string wide = std::regex_replace(
        std::regex_replace(text, std::regex(R"(\b(n|l|x\d+)\b)"), "$1____"), std::regex(" "), "   ");
    EXPECT_EQ(outline(wide), outline(text)) << text;
  }
}

TEST(Doubts, AreGivenWhereOnlyMlObjects) {
  EXPECT_EQ(marked(R"(let b = 1 = "a")"), R"(mixed-types: "a")");
  EXPECT_EQ(marked("let l = [1; 2; 3.]"), "mixed-types: 3.");
  EXPECT_EQ(marked("let r = ref [] let () = r := [1] let () = r := [2; 'c']"), "mixed-types: 'c'");
  EXPECT_EQ(marked("type nat <: int val z : nat let l = [z; 1; 'c']"), "mixed-types: 'c'");
  EXPECT_THAT(marked("let rec nest n = if n = 0 then [] else [nest (n - 1)]"),
              testing::StartsWith("cyclic-type"));
  EXPECT_THAT(messages_of("let l = [1; 'c']")[0].hints, testing::Contains(HasSubstr("-mixed-types")));
  // What uses such a value gets no warning of its own.
  EXPECT_EQ(messages_of("let f c = if c then 1 else 'c' let b = f true = 2.").size(), 1U);
}

TEST(Doubts, AreNotGivenForWhatSubtypingIsFor) {
  for (const char* text : {
           "let people = [{ name = 'a'; age = 3 }; { name = 'b' }]",
           "let shapes = [object method a = 1 method b = 2 end; object method a = 3 end]",
           "let only = function `A -> 1 let a = `A let both = (only a, [a; `B])",
           "let both t = ((match t with `N n -> n + 1 | `E -> 0), match t with `N s -> s ^ s | `E -> \"\")",
           "type nat <: int type pos <: int val z : nat val p : pos let l = [z; p; 1]",
           "let wrap = List.map (fun x -> [x]) let a = wrap [1] let b = wrap ['c']",
           "let f () = let wrap = List.map (fun x -> [x]) in (wrap [1], wrap ['c'])",
           "let rec from n = { head = n + 0; tail = fun () -> from (n + 1) }",
           "let row : (int | char) list = List.rev [1; 'c']",
           "let show (_ : top) = () let () = List.iter show [1; 'c']",
           "val show : top -> string let s c = show (if c then 1 else 'c')",
           "let rec eat : 'a -> 'b as 'b = fun _ -> eat",
           "module M : sig val row : top list end = struct let row = [1; 'c'] end",
           "let n = let module M : sig val row : top list end = struct let row = [1; 'c'] end in 1",
       })
    EXPECT_EQ(marked(text), "") << text;
  EXPECT_EQ(marked("module type K = sig type t val show : t -> string end\n"
                   "let show (type k) (module K : K with type t = k) x = K.show x\n"
                   "let s = show (module struct type t = int let show = string_of_int end) 1"),
            "");
  EXPECT_THAT(
      codes(check(source("let row = [1; 'c']", "val row : (int | char) list"), {.all_warnings = true})),
      testing::IsEmpty());
  EXPECT_THAT(codes(check(source("let n = List.length [1; 'c']", "val n : int"), {.all_warnings = true})),
              testing::ElementsAre("mixed-types:1"));
  EXPECT_THAT(codes("let w x = x x", {.recursive_types = true, .all_warnings = true}), testing::IsEmpty());
}

TEST(Doubts, AreNeverGivenWhereMlAccepts) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", 1000);
  size_t accepted = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < programs && !HasFailure(); ++i) {
    const std::string prelude = i % 2 == 0 ? plain_prelude() : program_prelude();
    const std::string own =
        i % 2 == 0 ? draw_plain_program(dice) : fmt::format("{}", fmt::join(draw_program(dice), "\n"));
    if (check(source(prelude + own), {.system = TypeSystem::Ml, .jobs = 1}).has_errors()) continue;
    ++accepted;
    for (const Message& message : messages_of(prelude + own))
      EXPECT_TRUE(message.code != "mixed-types" && message.code != "cyclic-type") << own << "\n"
                                                                                  << message.text;
  }
  EXPECT_GT(accepted * 5, programs);
}

}  // namespace
}  // namespace sublet::test
