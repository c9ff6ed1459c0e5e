// Subtyping between nested quantified types, against the rules of Sequeira's section 5.1. Where no type is
// declared below another, unification decides those.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "dice.h"
#include "sublet/render.h"
#include "support.h"
#include "tiny_types.h"

namespace sublet::test {
namespace {

// A head `.` is a quantifier, whose parts are its variable and its body.

std::string text_of(const Tiny& type) {
  if (type.parts.empty()) return type.head;
  if (type.head == ".") return fmt::format("({}. {})", type.parts[0].head, text_of(type.parts[1]));
  return fmt::format("({} -> {})", text_of(type.parts[0]), text_of(type.parts[1]));
}

bool has_quantifier(const Tiny& type) {
  return type.head == "." || std::ranges::any_of(type.parts, has_quantifier);
}

Tiny replaced(Tiny type, const std::string& variable, const Tiny& by) {
  for (Tiny& part : type.parts) part = replaced(part, variable, by);
  return type.head == variable ? by : type;
}

/// An unknown is `?n`, and may only mention the constants `!m` that are older than its level.
class Reference {
 public:
  bool is_below(Tiny lower, Tiny upper) {
    lower = found(lower);
    upper = found(upper);
    if (upper.head == ".")
      return is_below(lower, replaced(upper.parts[1], upper.parts[0].head, made('!', levels_.size())));
    if (lower.head == ".")
      return is_below(replaced(lower.parts[1], lower.parts[0].head, made('?', levels_.size())), upper);
    if (lower.parts.empty() && lower.head == upper.head) return true;
    if (lower.head[0] == '?') return bind(lower, upper) && is_below(lower, upper);
    if (upper.head[0] == '?') return bind(upper, lower) && is_below(lower, upper);
    return lower.head == "->" && upper.head == "->" && is_below(upper.parts[0], lower.parts[0]) &&
           is_below(lower.parts[1], upper.parts[1]);
  }

 private:
  Tiny made(char kind, size_t level) {
    Tiny type{kind + std::to_string(levels_.size())};
    levels_[type.head] = level;
    return type;
  }
  Tiny found(const Tiny& type) { return meanings_.contains(type.head) ? found(meanings_[type.head]) : type; }
  bool occurs(const Tiny& unknown, const Tiny& type) {
    const Tiny top = found(type);
    return top.head == unknown.head ||
           std::ranges::any_of(top.parts, [&](const Tiny& part) { return occurs(unknown, part); });
  }
  /// To the top of `type`.
  bool bind(const Tiny& unknown, const Tiny& type) {
    const size_t level = levels_[unknown.head];
    if (occurs(unknown, type) || (type.head[0] == '!' && levels_[type.head] > level)) return false;
    if (type.head[0] == '?') levels_[type.head] = std::min(levels_[type.head], level);
    meanings_[unknown.head] = type.parts.empty() ? type : Tiny{"->", {made('?', level), made('?', level)}};
    return true;
  }

  std::map<std::string, size_t> levels_;
  std::map<std::string, Tiny> meanings_;
};

class Drawer {
 public:
  explicit Drawer(Dice& dice) : dice_(dice) {}

  Tiny type(int depth, bool has_quantifiers) {
    if (depth == 0 || dice_.one_in(5))
      return {scope_.empty() || dice_.one_in(5) ? dice_.one_of({"int", "bool"})
                                                : scope_[dice_.below(scope_.size())]};
    if (has_quantifiers && dice_.one_in(3)) return quantified([&] { return type(depth, true); });
    Tiny parameter = type(depth - 1, has_quantifiers);
    return {"->", {std::move(parameter), type(depth - 1, has_quantifiers)}};
  }
  Tiny quantified(const std::function<Tiny()>& body) {
    const Tiny variable{scope_.emplace_back(fmt::format("'v{}", names_++))};
    Tiny result{".", {variable, body()}};
    scope_.pop_back();
    return result;
  }
  /// Alike but for some instances and some leaves, so that one is often below the other.
  Tiny relative(const Tiny& other) {
    if (other.parts.empty()) return dice_.one_in(8) ? type(0, false) : other;
    if (other.head == "->") {
      Tiny parameter = relative(other.parts[0]);
      return {"->", {std::move(parameter), relative(other.parts[1])}};
    }
    const auto body = [&](const Tiny& instance) {
      return relative(replaced(other.parts[1], other.parts[0].head, instance));
    };
    if (dice_.one_in(4)) return body(type(1, false));
    return quantified([&] { return body(dice_.one_in(3) ? type(1, false) : Tiny{scope_.back()}); });
  }

 private:
  Dice& dice_;
  std::vector<std::string> scope_;
  int names_ = 0;
};

enum class Reply : uint8_t { Yes, No, Unsupported };

Reply reply(const Tiny& lower, const Tiny& upper, TypeSystem system) {
  const Answer answer = subsumes(text_of(lower), text_of(upper), {.system = system});
  if (!answer.report.has_errors()) return answer.holds ? Reply::Yes : Reply::No;
  EXPECT_THAT(codes(answer.report), testing::Each(testing::StartsWith("unsupported")));
  return Reply::Unsupported;
}

TEST(Quantifiers, WhatTheRulesDeriveIsNeverDenied) {
  Dice dice(1);
  std::array<int, 3> seen{};
  for (size_t round = number_asked_for("SUBLET_PROGRAMS", 2000); round > 0; --round) {
    Drawer drawer(dice);
    Tiny lower = drawer.type(3, true);
    Tiny upper = drawer.relative(lower);
    if (dice.one_in(2)) std::swap(lower, upper);
    if (!has_quantifier(lower) || !Reference().is_below(lower, upper)) continue;
    for (const TypeSystem system : {TypeSystem::Helly, TypeSystem::Sub}) {
      const Reply given = reply(lower, upper, system);
      ASSERT_NE(given, Reply::No) << system_name(system) << "\n" << text_of(lower) << "\n" << text_of(upper);
      ++seen.at(static_cast<size_t>(given));
    }
  }
  EXPECT_GT(seen[0], 500);
  EXPECT_GT(seen[0], 20 * seen[2]);
}

// Where no variable could stand for a quantified type, `helly` derives no more than the rules.
TEST(Quantifiers, HellyDecidesThoseOfAParameter) {
  Dice dice(2);
  std::array<int, 3> seen{};
  for (size_t round = number_asked_for("SUBLET_PROGRAMS", 2000); round > 0; --round) {
    Drawer drawer(dice);
    const auto body = [&] { return drawer.type(2, false); };
    const Tiny lower = drawer.quantified([&] {
      Tiny parameter = drawer.quantified([&] { return dice.one_in(2) ? drawer.quantified(body) : body(); });
      return Tiny{"->", {std::move(parameter), drawer.type(0, false)}};
    });
    const Tiny upper = drawer.relative(lower);
    const Reply given = reply(lower, upper, TypeSystem::Helly);
    ASSERT_NE(given, Reference().is_below(lower, upper) ? Reply::No : Reply::Yes) << text_of(lower) << "\n"
                                                                                  << text_of(upper);
    ++seen.at(static_cast<size_t>(given));
  }
  EXPECT_GT(std::min(seen[0], seen[1]), 300);
  EXPECT_GT(seen[0], 10 * seen[2]);
}

}  // namespace
}  // namespace sublet::test
