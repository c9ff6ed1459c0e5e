#include <gmock/gmock.h>

#include <algorithm>

#include "mistakes.h"
#include "trees.h"

namespace sublet::test {
namespace {

/// The text with the first fix of its first message, or "no fix".
std::string fixed(const std::string& text) {
  const std::vector<Message> messages = messages_of(text);
  return messages.empty() || messages[0].fixes.empty() ? "no fix" : with_fix(text, messages[0].fixes[0]);
}

TEST(Fixes, MendTheUsualSlips) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"let h x = x *. 0.5 + 1.0", "let h x = x *. 0.5 +. 1.0"},
      {"let h x = sqrt (x * x + 2)", "let h x = sqrt (x *. x +. 2.)"},
      {R"(let s n = "a" + n)", R"(let s n = "a" ^ n)"},
      {"let h x = x /. 2", "let h x = x /. 2."},
      {"let f n = if n = 0 then 1 else n * f (n - 1)", "let rec f n = if n = 0 then 1 else n * f (n - 1)"},
      {"let n = succ read_int", "let n = succ (read_int ())"},
      {"let () = print_newline; ()", "let () = print_newline (); ()"},
      {"let c = ref 0 let n = c + 1", "let c = ref 0 let n = !c + 1"},
      {"let later (f : unit -> int) = f () let n = later (3 + 4)",
       "let later (f : unit -> int) = f () let n = later (fun () -> 3 + 4)"},
      {"let n = List.lenght []", "let n = List.length []"},
      {"let l = Lst.rev []", "let l = List.rev []"},
      {"type t = { width : int } let w (r : t) = r.widht",
       "type t = { width : int } let w (r : t) = r.width"},
      {"let f = function Some x -> x", "let f = function Some x -> x | None -> assert false"},
      {"let f = function\r\n  | 0 -> 1\r\n", "let f = function\r\n  | 0 -> 1\r\n  | _ -> assert false\r\n"},
      {"let f a b = match a with true -> match b with () -> 1",
       "let f a b = match a with true -> (match b with () -> 1) | false -> assert false"}};
  for (const auto& [text, meant] : cases) EXPECT_EQ(fixed(text), meant);
}

TEST(Fixes, AreNotOfferedIfTheyWouldAddAnError) {
  EXPECT_EQ(fixed("let h = 1.5 + 2.5\nlet n = succ h"), "no fix");
  EXPECT_EQ(fixed("let n = List.lenght 3"), "no fix");
  const auto fixes = [](const std::string& interface) {
    return check(source("let h = 1.5 + 2.5", interface)).files[0].messages.at(0).fixes.size();
  };
  EXPECT_EQ(fixes("val h : float"), 1U);
  EXPECT_EQ(fixes("val h : string"), 0U);
}

TEST(Fixes, AreTriedInTheirProject) {
  const Tree tree(
      "--- dune\n(executable (name main))\n--- main.ml\nlet n = Shape.area + 1.\n--- shape.ml\nlet area = "
      "2.");
  EXPECT_THAT(tree.sublet("check"), testing::HasSubstr("fix: use `+.`"));
}

TEST(Fixes, EachLeavesFewerFaults) {
  const auto faults = [](const std::vector<Message>& messages) {
    return std::ranges::count_if(messages,
                                 [](const Message& message) { return message.code != "unused-variable"; });
  };
  size_t tried = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = number_asked_for("SUBLET_PROGRAMS", 500); i > 0; --i) {
    const std::string text = draw_beginners_program(dice);
    const TypeSystem system = i % 2 == 0 ? TypeSystem::Sub : TypeSystem::Ml;
    const std::vector<Message> before = messages_of(text, system);
    for (const Message& message : before) {
      for (const Fix& fix : message.fixes) {
        ++tried;
        EXPECT_LT(faults(messages_of(with_fix(text, fix), system)), faults(before)) << text << "\n"
                                                                                    << fix.message;
      }
    }
  }
  EXPECT_GT(tried, 10U);
}

}  // namespace
}  // namespace sublet::test
