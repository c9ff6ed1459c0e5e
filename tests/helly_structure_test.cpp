// Records, variants, objects and regular types in `helly`. `sub` judges the types that have no variable.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <map>
#include <sstream>

#include "dice.h"
#include "support.h"

namespace sublet::test {
namespace {

using Meanings = std::map<std::string, std::string>;
using Constraints = std::vector<std::pair<std::string, std::string>>;

Options over_a_tree(TypeSystem system, bool is_regular) {
  return {.system = system,
          .recursive_types = is_regular,
          .with = SourceText{"order.ml", "type t type l <: t type r <: t type p <: { a : l; b : r }"}};
}

/// In a form, `_` is a part.
std::string drawn(Dice& dice, std::string_view form, const std::function<std::string()>& part) {
  std::string text;
  for (const char c : form)
    text += c != '_' ? std::string(1, c) : dice.one_in(3) ? dice.one_of({"t", "l", "r"}) : part();
  return text;
}

std::vector<std::string_view> family(Dice& dice) {
  switch (dice.below(4)) {
    case 0: return {"{ a : _ }", "{ a : _; b : _ }", "{ b : _ }", "p"};
    case 1: return {"[ `A of _ ]", "[ `A of _ | `B ]", "[ `A of _ | `C of _ ]", "[ `B ]"};
    case 2: return {"< m : _ >", "< m : _; n : _ >", "< m : (_ -> _) >", "< n : _ >"};
    default: return {"(_ -> _)", "(_ -> _)", "(_ list -> _)", "({ a : _ } -> _)"};
  }
}

/// The variables of a meaning are its own: those that `as` names, and others that any type will do for.
std::string with_meanings(const std::string& type, const Meanings& meanings) {
  std::string text;
  for (size_t at = 0; at < type.size(); ++at) {
    if (type[at] != '\'') {
      text += type[at];
      continue;
    }
    const std::string& meaning = meanings.at(type.substr(at++, 2));
    text += "(";
    for (size_t i = 0; i < meaning.size(); ++i) {
      const std::string name = meaning[i] == '\'' ? meaning.substr(i++, 2) : "";
      text += name.empty()                                      ? meaning.substr(i, 1)
              : meaning.find("as " + name) == std::string::npos ? "t"
                                                                : name + std::to_string(at);
    }
    text += ")";
  }
  return text;
}

bool holds(const std::pair<std::string, std::string>& sides, const Meanings& meanings) {
  const Answer answer = subsumes(with_meanings(sides.first, meanings), with_meanings(sides.second, meanings),
                                 over_a_tree(TypeSystem::Sub, true));
  EXPECT_FALSE(answer.report.has_errors());
  return answer.holds;
}

/// Whether there is a solution. One that is given must hold.
bool solves(const Constraints& problem, bool is_regular) {
  std::vector<std::string> parts;
  for (const auto& [lower, upper] : problem) parts.push_back(fmt::format("{} <: {}", lower, upper));
  const std::string text = fmt::format("{}", fmt::join(parts, ", "));
  const Answer answer = solve(text, over_a_tree(TypeSystem::Helly, is_regular));
  EXPECT_FALSE(answer.report.has_errors()) << text;
  Meanings solution;
  std::istringstream lines(answer.text);
  for (std::string line; answer.holds && std::getline(lines, line);)
    solution[line.substr(0, 2)] = line.substr(line.find('=') + 1);
  for (const auto& sides : answer.holds ? problem : Constraints())
    EXPECT_TRUE(holds(sides, solution)) << text << "\n" << answer.text;
  return answer.holds;
}

std::pair<std::string, std::string> constraint(Dice& dice, const std::vector<std::string_view>& forms) {
  const auto variable = [&]() -> std::string { return dice.one_of({"'a", "'b", "'c"}); };
  std::pair<std::string, std::string> sides{variable(), ""};
  sides.second = dice.one_in(4) ? variable() : drawn(dice, forms[dice.below(forms.size())], variable);
  if (dice.one_in(2)) std::swap(sides.first, sides.second);
  return sides;
}

TEST(Helly, ASolutionOverRowsAndRegularTypesHolds) {
  Dice dice(6);
  std::array<int, 3> seen{};
  for (size_t round = number_asked_for("SUBLET_PROGRAMS", 400); round > 0 && !HasFailure(); --round) {
    const std::vector<std::string_view> forms = family(dice);
    Constraints problem(2 + dice.below(4));
    for (auto& sides : problem) sides = constraint(dice, forms);
    const bool is_regular = solves(problem, true);
    const bool is_plain = solves(problem, false);
    ASSERT_TRUE(is_regular || !is_plain);
    ++seen.at(is_plain ? 0 : is_regular ? 1 : 2);
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(20)));
}

TEST(Helly, NoRegularSolutionIsMissed) {
  Dice dice(7);
  int recursive = 0;
  for (size_t round = number_asked_for("SUBLET_PROGRAMS", 400) / 4; round > 0 && !HasFailure(); --round) {
    const std::vector<std::string_view> forms = family(dice);
    Meanings planted;
    for (const char* variable : {"'a", "'b", "'c"}) {
      const std::string type = drawn(dice, forms[dice.below(forms.size())], [] { return "'r"; });
      planted[variable] = dice.one_in(4)                         ? dice.one_of({"t", "l", "r"})
                          : type.find('\'') == std::string::npos ? type
                                                                 : type + " as 'r";
    }
    Constraints problem;
    for (int tries = 0; tries < 40; ++tries) {
      if (const auto sides = constraint(dice, forms); holds(sides, planted)) problem.push_back(sides);
    }
    if (problem.empty()) continue;
    ASSERT_TRUE(solves(problem, true)) << testing::PrintToString(problem) << testing::PrintToString(planted);
    recursive += planted["'a"].ends_with("as 'r") ? 1 : 0;
  }
  EXPECT_GT(recursive, 20);
}

}  // namespace
}  // namespace sublet::test
