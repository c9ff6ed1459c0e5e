// `type simplify` keeps the meaning, never grows a type, and changes nothing the second time.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <bitset>
#include <iterator>
#include <sstream>

#include "dice.h"
#include "random_programs.h"
#include "support.h"
#include "tiny_types.h"

namespace sublet::test {
namespace {

size_t size_of(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view("(),;").find(c) != std::string_view::npos; }, ' ');
  std::istringstream words(text);
  return static_cast<size_t>(std::distance(std::istream_iterator<std::string>(words), {}));
}

TEST(TypeSimplify, APolarTypeStaysEquivalent) {
  int smaller = 0;
  int rounds = 0;
  EXPECT_TRUE(rc::check([&] {
    if (++rounds > 600) return;
    const std::string type =
        random_type({"abc"}) +
        *rc::gen::element<std::string>("", "", " when 'a <: 'b", " when 'a list <: 'b, 'c <: 'a -> int");
    const Answer answer = simplify(type);
    RC_LOG() << type << "\n" << answer.text;
    RC_ASSERT_FALSE(answer.report.has_errors());
    RC_ASSERT(subsumes(type, answer.text).holds && subsumes(answer.text, type).holds);
    RC_ASSERT(size_of(answer.text) <= size_of(type));
    RC_ASSERT(simplify(answer.text).text == answer.text);
    smaller += size_of(answer.text) < size_of(type) ? 1 : 0;
  }));
  EXPECT_GT(smaller, 100);
}

// With `|` and `&` anywhere there is no subsumption test. So a type is a set of three things, which are an
// int, a bool and something else, and a scheme is the functions between such sets that it can be used as.
constexpr size_t kSets = 8;

size_t set_of(const Tiny& type, const Choice& choice) {
  if (type.head == "|") return set_of(type.parts[0], choice) | set_of(type.parts[1], choice);
  if (type.head == "&") return set_of(type.parts[0], choice) & set_of(type.parts[1], choice);
  static const Choice constants = {{"bot", 0}, {"int", 1}, {"bool", 2}, {"top", kSets - 1}};
  return (type.head[0] == '\'' ? choice : constants).at(type.head);
}

std::bitset<kSets * kSets> meaning_of(const TinyScheme& scheme) {
  std::bitset<kSets * kSets> all;
  const auto is_within = [](size_t part, size_t whole) { return (part & ~whole) == 0; };
  any_choice(scheme.variables(), kSets, [&](const Choice& choice) {
    for (const auto& [lower, upper] : scheme.constraints) {
      if (!is_within(set_of(lower, choice), set_of(upper, choice))) return false;
    }
    const size_t parameter = set_of(scheme.body.parts[0], choice);
    const size_t result = set_of(scheme.body.parts[1], choice);
    for (size_t pair = 0; pair < all.size(); ++pair)
      all[pair] = all[pair] || (is_within(pair / kSets, parameter) && is_within(result, pair % kSets));
    return false;
  });
  return all;
}

Tiny combination(Dice& dice, int depth) {
  if (depth == 0 || dice.one_in(3))
    return {dice.one_of({"'a", "'a", "'b", "'b", "'c", "'c", "int", "int", "bool", "top", "bot"})};
  return {dice.one_of({"|", "&"}), {combination(dice, depth - 1), combination(dice, depth - 1)}};
}

TEST(TypeSimplify, ConnectivesInAnyPositionKeepTheirMeaning) {
  Dice dice(1);
  int smaller = 0;
  for (int round = 0; round < 600; ++round) {
    TinyScheme scheme{{"->", {combination(dice, 2), combination(dice, 2)}}};
    for (size_t count = dice.below(3); count > 0; --count) {
      const auto lower = combination(dice, 1);
      scheme.constraints.emplace_back(lower, combination(dice, 1));
    }
    const Answer answer = simplify(scheme.text());
    SCOPED_TRACE(scheme.text() + "\n" + answer.text);
    if (answer.report.has_errors()) {
      // Only in sets do `int` and `bool` have nothing in common.
      ASSERT_TRUE(meaning_of(scheme).none() || scheme.constraints_text().find('&') != std::string::npos);
      continue;
    }
    ASSERT_EQ(meaning_of(TinyScheme::parse(answer.text)), meaning_of(scheme));
    ASSERT_LE(size_of(answer.text), size_of(scheme.text()));
    ASSERT_EQ(simplify(answer.text).text, answer.text);
    smaller += size_of(answer.text) < size_of(scheme.text()) ? 1 : 0;
  }
  EXPECT_GT(smaller, 300);
}

}  // namespace
}  // namespace sublet::test
