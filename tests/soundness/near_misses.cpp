#include "near_misses.h"

#include <fmt/format.h>

#include <utility>

namespace sublet::test {
namespace {

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.push_back(text.substr(0, at));
    text.remove_prefix(at + separator.size());
  }
  parts.push_back(text);
  return parts;
}

std::string with_one_mistake_or_none(std::string_view text, Dice& dice) {
  const std::vector<std::string_view> places = split(text, "<<");
  const size_t mistaken = places.size() > 1 && dice.one_in(2) ? 1 + dice.below(places.size() - 1) : 0;
  std::string chosen(places[0]);
  for (size_t i = 1; i < places.size(); ++i) {
    const std::vector<std::string_view> sides = split(places[i], ">>");
    const std::vector<std::string_view> choices = split(sides[0], " // ");
    chosen += choices[i == mistaken ? 1 + dice.below(choices.size() - 1) : 0];
    chosen += sides[1];
  }
  return chosen;
}

}  // namespace

void add_near_miss(std::string_view text, const Indices& indices, Dice& dice, TermWriter& terms,
                   std::vector<std::string>& items) {
  std::string whole = replaced(with_one_mistake_or_none(text, dice), "#", std::to_string(terms.new_number()));
  whole = replaced(std::move(whole), "@", "#");
  for (const size_t i : {0, 1}) {
    whole = replaced(std::move(whole), i == 0 ? "$T" : "$t", indices[i].type);
    whole = replaced(std::move(whole), i == 0 ? "$V" : "$v", indices[i].value);
    whole =
        replaced(std::move(whole), i == 0 ? "$U" : "$u", fmt::format("(fun y -> {})", indices[i].use("y")));
  }
  for (const std::string_view line : split(whole, "\n")) {
    if (!line.empty()) items.emplace_back(line);
  }
}

}  // namespace sublet::test
