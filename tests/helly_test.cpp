// Sequeira's algorithms against brute force, over small random posets.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "dice.h"
#include "support.h"
#include "tiny_types.h"

namespace sublet::test {
namespace {

/// Its points are t0, t1, …, and a set of them is a mask.
class Poset {
 public:
  Poset(Dice& dice, size_t size) {
    while (above_.size() < size) {
      const size_t point = add();
      std::string parents;
      for (size_t parent = 0; parent < point; ++parent) {
        // Two layers give the most holes.
        if (!dice.one_in(parent * 2 < size && point * 2 >= size ? 2 : 5)) continue;
        put_below(point, parent);
        parents += fmt::format("{} t{}", parents.empty() ? " <:" : " &", parent);
      }
      declarations_ += fmt::format("type t{}{}\n", point, parents);
    }
  }

  static Poset helly(Dice& dice, size_t size) {
    for (;;) {
      if (Poset poset(dice, size); poset.is_helly()) return poset;
    }
  }

  size_t add() {
    above_.push_back(1U << above_.size());
    return above_.size() - 1;
  }
  void put_below(size_t lower, size_t upper) {
    for (size_t point = 0; point < size(); ++point)
      above_[point] |= is_below(point, lower) ? above_[upper] : 0;
  }
  [[nodiscard]] size_t size() const { return above_.size(); }
  [[nodiscard]] bool is_below(size_t lower, size_t upper) const { return (above_[lower] >> upper & 1U) != 0; }
  [[nodiscard]] const std::string& declarations() const { return declarations_; }
  [[nodiscard]] Options options(TypeSystem system = TypeSystem::Helly) const {
    return {.system = system, .with = SourceText{"order.ml", declarations_}};
  }

  /// A disc is what zigzags of some length reach from a point. Discs that meet in pairs must all meet.
  [[nodiscard]] bool is_helly() const {
    std::set<uint32_t> discs;
    for (size_t start = 0; start < 2 * size(); ++start) {
      uint32_t disc = 1U << start / 2;
      for (size_t length = 0; length <= size(); ++length)
        discs.insert(disc = step(disc, (start + length) % 2 == 0));
    }
    std::vector<uint32_t> chosen;
    return !has_hole(discs, chosen, UINT32_MAX);
  }

  /// A variable is its number in `choice`.
  static size_t point(const Tiny& atom, const Choice& choice) {
    return atom.head[0] == 't' ? std::stoul(atom.head.substr(1)) : choice.at(atom.head);
  }
  [[nodiscard]] bool satisfies(const TinyScheme& scheme, const Choice& choice) const {
    return std::ranges::all_of(scheme.constraints, [&](const auto& sides) {
      return is_below(point(sides.first, choice), point(sides.second, choice));
    });
  }

 private:
  [[nodiscard]] uint32_t step(uint32_t from, bool upwards) const {
    uint32_t to = 0;
    for (size_t pair = 0; pair < size() * size(); ++pair) {
      const size_t a = pair / size();
      const size_t b = pair % size();
      if ((from >> a & 1U) != 0 && (upwards ? is_below(a, b) : is_below(b, a))) to |= 1U << b;
    }
    return to;
  }

  static bool has_hole(const std::set<uint32_t>& discs, std::vector<uint32_t>& chosen, uint32_t common) {
    for (auto disc = discs.upper_bound(chosen.empty() ? 0 : chosen.back()); disc != discs.end(); ++disc) {
      if ((common & *disc) == common ||
          std::ranges::any_of(chosen, [&](uint32_t other) { return (other & *disc) == 0; }))
        continue;
      chosen.push_back(*disc);
      if ((common & *disc) == 0 || has_hole(discs, chosen, common & *disc)) return true;
      chosen.pop_back();
    }
    return false;
  }

  std::vector<uint32_t> above_;
  std::string declarations_;
};

Tiny atom(Dice& dice, const Poset& poset, size_t variables) {
  return {dice.one_in(3) ? fmt::format("t{}", dice.below(poset.size()))
                         : fmt::format("'{:c}", 'a' + dice.below(variables))};
}

/// `'a -> 'b`, with constraints between atoms.
TinyScheme atomic_scheme(Dice& dice, const Poset& poset, size_t variables, size_t constraints) {
  TinyScheme scheme{{"->", {{"'a"}, {"'b"}}}};
  while (scheme.constraints.size() < constraints) {
    const Tiny lower = atom(dice, poset, variables);
    const Tiny upper = atom(dice, poset, variables);
    if (lower.head != upper.head && (lower.head[0] != 't' || upper.head[0] != 't'))
      scheme.constraints.emplace_back(lower, upper);
  }
  return scheme;
}

/// The functions between points that the scheme can be used as.
std::set<std::pair<size_t, size_t>> instances(const Poset& poset, const TinyScheme& scheme) {
  std::set<std::pair<size_t, size_t>> all;
  any_choice(scheme.variables(), poset.size(), [&](const Choice& choice) {
    for (size_t pair = 0; pair < poset.size() * poset.size() && (pair > 0 || poset.satisfies(scheme, choice));
         ++pair) {
      if (poset.is_below(pair / poset.size(), Poset::point(scheme.body.parts[0], choice)) &&
          poset.is_below(Poset::point(scheme.body.parts[1], choice), pair % poset.size()))
        all.emplace(pair / poset.size(), pair % poset.size());
    }
    return false;
  });
  return all;
}

Tiny substituted(Tiny type, const std::function<Tiny(const std::string&)>& meaning) {
  for (Tiny& part : type.parts) part = substituted(part, meaning);
  return type.head[0] == '\'' ? meaning(type.head) : type;
}

bool is_subtype(const Poset& poset, const Tiny& lower, const Tiny& upper) {
  if (lower.parts.empty() && upper.parts.empty())
    return poset.is_below(Poset::point(lower, {}), Poset::point(upper, {}));
  return lower.head == upper.head && is_subtype(poset, lower.parts.back(), upper.parts.back()) &&
         (lower.head == "list" || is_subtype(poset, upper.parts[0], lower.parts[0]));
}

bool holds(const Poset& poset, const TinyScheme& problem,
           const std::function<Tiny(const std::string&)>& meaning) {
  return std::ranges::all_of(problem.constraints, [&](const auto& sides) {
    return is_subtype(poset, substituted(sides.first, meaning), substituted(sides.second, meaning));
  });
}

/// Whether it has a solution. One that is given must hold.
bool solves(const Poset& poset, const TinyScheme& problem) {
  const Answer answer = solve(problem.constraints_text(), poset.options());
  EXPECT_FALSE(answer.report.has_errors());
  std::map<std::string, Tiny> solution;
  std::istringstream lines(answer.text);
  for (std::string line; answer.holds && std::getline(lines, line);)
    solution[line.substr(0, 2)] = substituted(TinyScheme::parse(line.substr(line.find('=') + 1)).body,
                                              [](const std::string&) { return Tiny{"t0"}; });
  EXPECT_TRUE(!answer.holds || holds(poset, problem, [&](const std::string& variable) {
    return solution.at(variable);
  })) << answer.text;
  return answer.holds;
}

TEST(Helly, TheCheckOfTheOrderIsRight) {
  Dice dice(1);
  std::array<int, 2> seen{};
  for (int round = 0; round < 1500; ++round) {
    const Poset poset(dice, 4 + dice.below(5));
    const std::vector<std::string> found = codes(poset.declarations(), {.system = TypeSystem::Helly});
    ASSERT_EQ(found.empty(), poset.is_helly()) << poset.declarations();
    EXPECT_THAT(found, testing::Each(testing::StartsWith("order:")));
    ++seen.at(found.empty() ? 0 : 1);
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(200)));
}

TEST(Helly, AtomicConstraintsAreSolvedExactlyWhenTheyCanBe) {
  Dice dice(2);
  std::array<int, 2> seen{};
  for (int round = 0; round < 600; ++round) {
    const Poset poset = Poset::helly(dice, 6);
    const TinyScheme problem = atomic_scheme(dice, poset, 4, 3 + dice.below(4));
    SCOPED_TRACE(poset.declarations() + problem.constraints_text());
    const bool expected = any_choice(problem.variables(), poset.size(),
                                     [&](const Choice& choice) { return poset.satisfies(problem, choice); });
    ASSERT_EQ(solves(poset, problem), expected);
    ++seen.at(expected ? 1 : 0);
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(100)));
}

TEST(Helly, NoSmallSolutionOfStructuredConstraintsIsMissed) {
  Dice dice(3);
  std::array<int, 2> seen{};
  for (int round = 0; round < 400; ++round) {
    const Poset poset = Poset::helly(dice, 4);
    std::vector<Tiny> small;
    for (size_t i = 0; i < poset.size(); ++i) {
      const Tiny base = small.emplace_back(Tiny{fmt::format("t{}", i)});
      small.push_back({"list", {base}});
      for (size_t j = 0; j < poset.size(); ++j) small.push_back({"->", {base, {fmt::format("t{}", j)}}});
    }
    TinyScheme problem{{"t0"}};
    const std::string form = dice.one_of({"list", "->"});
    for (size_t count = 2 + dice.below(2); count > 0; --count) {
      Tiny built{form, {atom(dice, poset, 2)}};
      if (form == "->") built.parts.push_back(atom(dice, poset, 2));
      auto& [lower, upper] = problem.constraints.emplace_back(Tiny{dice.one_of({"'a", "'a", "'b"})},
                                                              dice.one_in(3) ? atom(dice, poset, 2) : built);
      if (dice.one_in(2)) std::swap(lower, upper);
    }
    SCOPED_TRACE(poset.declarations() + problem.constraints_text());
    const bool is_solved = solves(poset, problem);
    ASSERT_TRUE(is_solved || !any_choice(problem.variables(), small.size(), [&](const Choice& choice) {
                  return holds(poset, problem,
                               [&](const std::string& variable) { return small[choice.at(variable)]; });
                }));
    ++seen.at(is_solved ? 1 : 0);
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(30)));
}

// What is entailed holds in the poset itself. If the poset stays Helly when the specific type's variables are
// added to it as points, the question is satisfiability there (section 3.1).
TEST(Helly, EntailmentIsRight) {
  Dice dice(4);
  std::array<int, 2> seen{};
  for (int round = 0; round < 1000; ++round) {
    const Poset poset = Poset::helly(dice, 4);
    const TinyScheme general = atomic_scheme(dice, poset, 3, 1 + dice.below(2));
    const TinyScheme specific = atomic_scheme(dice, poset, 2, 1 + dice.below(3));
    const auto can = instances(poset, general);
    const auto must = instances(poset, specific);
    if (can.empty() || must.empty()) continue;
    SCOPED_TRACE(poset.declarations() + general.text() + "\n" + specific.text());
    const Answer answer = subsumes(general.text(), specific.text(), poset.options());
    ASSERT_FALSE(answer.report.has_errors());
    ASSERT_TRUE(!answer.holds || std::ranges::includes(can, must));
    Poset larger = poset;
    const Choice points = {{"'a", larger.add()}, {"'b", larger.add()}};
    for (const auto& [lower, upper] : specific.constraints)
      larger.put_below(Poset::point(lower, points), Poset::point(upper, points));
    if (!larger.is_helly()) continue;
    ASSERT_EQ(answer.holds, instances(larger, general).contains({points.at("'a"), points.at("'b")}));
    ++seen.at(answer.holds ? 1 : 0);
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(50)));
}

TEST(Helly, ContractionKeepsEveryInstance) {
  Dice dice(5);
  int contracted = 0;
  for (int round = 0; round < 400; ++round) {
    const Poset poset = Poset::helly(dice, 5);
    const TinyScheme scheme = atomic_scheme(dice, poset, 4, 2 + dice.below(5));
    const auto expected = instances(poset, scheme);
    if (expected.empty()) continue;
    const std::string printed =
        last_type("val f : " + scheme.text() + " [@@pure] let g = f", poset.options());
    ASSERT_EQ(instances(poset, TinyScheme::parse(printed)), expected)
        << poset.declarations() << scheme.text() << "\n"
        << printed;
    contracted += TinyScheme::parse(printed).variables().size() < scheme.variables().size() ? 1 : 0;
  }
  EXPECT_GT(contracted, 100);
}

}  // namespace
}  // namespace sublet::test
