#include "base/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "base/limits.h"

namespace sublet {
namespace {

constexpr size_t kFarthestSpelling = 3;

char in_lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

std::string counted(size_t count, std::string_view noun) {
  if (count == 0) return fmt::format("no {}", noun);
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string ordinal(size_t index) {
  static constexpr std::array<std::string_view, 6> kWords = {"first",  "second", "third",
                                                             "fourth", "fifth",  "sixth"};
  static constexpr std::array<std::string_view, 4> kEndings = {"th", "st", "nd", "rd"};
  if (index < kWords.size()) return std::string(kWords[index]);
  const size_t number = index + 1;
  const bool regular = number % 10 > 3 || number % 100 / 10 == 1;
  return fmt::format("{}{}", number, kEndings[regular ? 0 : number % 10]);
}

std::string backquoted(std::string_view text) {
  const std::string shown = text.size() > Limits::kQuoteLength
                                ? fmt::format("{}...", text.substr(0, Limits::kQuoteLength))
                                : std::string(text);
  return text.starts_with('`') ? shown : fmt::format("`{}`", shown);
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  const size_t shown = items.size() > Limits::kListItemsShown ? Limits::kListItemsShown - 1 : items.size();
  std::string text;
  for (size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
    text += items[i];
  }
  if (shown < items.size()) text += fmt::format(" {} {} more", conjunction, items.size() - shown);
  return text;
}

Speller::Speller(std::string_view misspelt)
    : misspelt_(misspelt), distance_(std::min(misspelt.size() / 3, kFarthestSpelling)) {
  std::iota(distances_[0].begin(), distances_[0].end(), 0);
}

/// Gives the least distance of a name that starts with the letters up to this one. Only prefixes of about one
/// length can be near, so the others are not compared.
size_t Speller::set_letter(size_t index, char letter) {
  ++steps_;
  letters_[index] = letter;
  const size_t length = index + 1;
  const auto& above = distances_[index];
  auto& row = distances_[length];
  const size_t first = length > kFarthestSpelling ? length - kFarthestSpelling : 1;
  const size_t last = std::min(length + kFarthestSpelling, misspelt_.size());
  row[first - 1] = static_cast<uint8_t>(length);
  row[last + 1] = kFarthestSpelling + 1;
  size_t least = length;
  for (size_t j = first; j <= last; ++j) {
    int distance =
        std::min(std::min(above[j], row[j - 1]) + 1,
                 above[j - 1] + (in_lower_case(letter) == in_lower_case(misspelt_[j - 1]) ? 0 : 1));
    if (index > 0 && j > 1 && letter == misspelt_[j - 2] && letters_[index - 1] == misspelt_[j - 1])
      distance = std::min(distance, distances_[index - 1][j - 2] + 1);
    row[j] = static_cast<uint8_t>(distance);
    least = std::min<size_t>(least, row[j]);
  }
  return least;
}

/// The candidate is the letters that have been set.
void Speller::offer(size_t length, const Filter& is_wanted) {
  if (length + distance_ < misspelt_.size()) return;
  const std::string_view candidate(letters_.data(), length);
  const size_t distance = distances_[length][misspelt_.size()];
  const bool is_better =
      distance < distance_ || (distance == distance_ && (best_.empty() || candidate < best_));
  if (!is_better || candidate == misspelt_ || (is_wanted && !is_wanted(candidate))) return;
  distance_ = distance;
  best_ = candidate;
}

void Speller::consider(std::string_view candidate) {
  ++steps_;
  const auto [shorter, longer] = std::minmax({misspelt_.size(), candidate.size()});
  if (longer > Limits::kSpeltNameBytes || longer - shorter > distance_) return;
  for (size_t i = 0; i < candidate.size(); ++i) {
    if (set_letter(i, candidate[i]) > distance_) return;
  }
  offer(candidate.size(), {});
}

void Speller::search(const Dictionary& candidates, uint32_t parent, size_t depth, size_t reach,
                     const Filter& is_wanted) {
  for (uint32_t id = candidates[parent].first_child; id != 0; id = candidates[id].next_sibling) {
    const Dictionary::Node& node = candidates[id];
    if (node.longest + reach < misspelt_.size() || node.shortest > misspelt_.size() + reach ||
        set_letter(depth, node.letter) > reach)
      continue;
    if (node.ends_name) offer(depth + 1, is_wanted);
    search(candidates, id, depth + 1, reach, is_wanted);
  }
}

// Each further edit multiplies the branches that are searched, and most mistakes are a single one.
void Speller::consider(const Dictionary& candidates, const Filter& is_wanted) {
  ++steps_;
  if (candidates.empty() || misspelt_.size() > Limits::kSpeltNameBytes) return;
  for (size_t reach = std::min<size_t>(distance_, 1); reach <= distance_; ++reach)
    search(candidates, 0, 0, reach, is_wanted);
}

std::string Speller::hint(std::string_view prefix) const {
  if (best_.empty()) return {};
  return fmt::format("did you mean {}?", backquoted(fmt::format("{}{}", prefix, best_)));
}

}  // namespace sublet
