// Random matches get the warnings that OCaml gives them.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>
#include <set>

#include "../mistakes.h"
#include "../ocaml.h"

namespace sublet::test {
namespace {

constexpr std::string_view kMatchedTypes =
    "type c = R | G of bool | B of bool * int option type r = { x : bool; y : c } "
    "type few = private [< `A | `B of bool | `C ] type many = private [> `A | `B of bool ] "
    "type _ g = I : int g | J : bool -> int g | S : string g | A : 'a g\n";

/// A type, and its patterns. In those, each digit after a `#` is the index of the type of a part.
struct MatchedType {
  std::string name;
  std::vector<std::string> patterns;
};

const std::vector<MatchedType> matched_types = {
    {"bool", {"true", "false"}},
    {"int", {"0", "1", "(-1)"}},
    {"int option", {"None", "(Some #1)"}},
    {"c", {"R", "(G #0)", "(B (#0, #2))"}},
    {"r", {"{ x = #0; _ }", "{ y = #3; x = #0 }"}},
    {"bool list", {"[]", "[#0]", "(#0 :: #5)"}},
    {"char", {"'a'", R"('\000' .. 'm')", R"('g' .. '\255')"}},
    {"bool array", {"[||]", "[| #0 |]"}},
    {"[ `A | `B of bool ]", {"`A", "(`B #0)"}},
    {"int g", {"I", "(J #0)", "A"}},
    {"bool Lazy.t", {"(lazy #0)"}},
    {"few", {"`A", "(`B #0)", "`C"}},
    {"many", {"`A", "(`B #0)"}},
    {"string", {R"("")", R"("a")"}},
};

std::string draw_pattern(Dice& dice, size_t type, int depth) {
  if (depth == 0 || dice.one_in(4)) return "_";
  if (dice.one_in(6)) {
    const std::string first = draw_pattern(dice, type, depth - 1);
    return fmt::format("({} | {})", first, draw_pattern(dice, type, depth - 1));
  }
  const std::string& form = dice.one_of(matched_types[type].patterns);
  std::string text;
  for (size_t i = 0; i < form.size(); ++i)
    text += form[i] == '#' ? draw_pattern(dice, form[++i] - '0', depth - 1) : form.substr(i, 1);
  return text;
}

/// The match has a line, and so has each case.
std::string draw_match(Dice& dice) {
  const size_t first = dice.below(matched_types.size());
  const size_t second = dice.below(matched_types.size());
  std::string text = fmt::format("let f (a : {}) (b : {}) = match a, b with\n", matched_types[first].name,
                                 matched_types[second].name);
  for (size_t cases = 1 + dice.below(6); cases > 0; --cases) {
    const std::string left = draw_pattern(dice, first, 3);
    const std::string right = dice.one_in(2) ? "_" : draw_pattern(dice, second, 3);
    text += fmt::format("| {}, {}{} -> ()\n", left, right, dice.one_in(10) ? " when a = a" : "");
  }
  return text;
}

class RandomMatches : public WithOcaml {};

TEST_F(RandomMatches, HaveOcamlsWarnings) {
  const size_t count = number_asked_for("SUBLET_PROGRAMS", 500);
  std::string text(kMatchedTypes);
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < count; ++i) text += draw_match(dice);
  const Scratch scratch;
  scratch.write("a.ml", text);
  const Outcome theirs = scratch.run("ocamlc -w -a+8+11+56 -error-style short -i a.ml");
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  std::set<std::string> expected;
  const std::regex warning(R"(lines? (\d+)[^\n]*\nWarning (\d+))");
  for (std::sregex_iterator at(theirs.output.begin(), theirs.output.end(), warning), end; at != end; ++at)
    expected.insert(((*at)[2] == "8" ? "missing-case:" : "unreachable-case:") + (*at)[1].str());
  EXPECT_GT(expected.size(), count / 2);
  for (const TypeSystem system : {TypeSystem::Ml, TypeSystem::Sub}) {
    const std::vector<std::string> ours = codes(text, {.system = system, .all_warnings = true});
    std::vector<std::string> differences;
    std::ranges::set_symmetric_difference(std::set(ours.begin(), ours.end()), expected,
                                          std::back_inserter(differences));
    EXPECT_THAT(differences, testing::IsEmpty()) << text;
  }
}

TEST_F(RandomMatches, AreExhaustiveWithTheirFix) {
  size_t fixed = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < 100; ++i) {
    const std::string text = std::string(kMatchedTypes) + draw_match(dice);
    for (const Message& message : messages_of(text)) {
      if (message.code != "missing-case") continue;
      ASSERT_EQ(message.fixes.size(), 1U) << text;
      EXPECT_THAT(marked(with_fix(text, message.fixes[0])), testing::Not(testing::HasSubstr("missing-case")));
      ++fixed;
    }
  }
  EXPECT_GT(fixed, 20U);
}

}  // namespace
}  // namespace sublet::test
