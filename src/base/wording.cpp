#include "base/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "base/limits.h"

namespace sublet {
namespace {

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Insertions, deletions, substitutions and swaps of neighbours. Case is free.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<size_t, Limits::kSpeltNameBytes + 1>, 3>
      rows;  // NOLINT(*-member-init): filled before use
  for (size_t j = 0; j <= b.size(); ++j) rows[0][j] = j;
  for (size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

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
    : misspelt_(misspelt), distance_(1 + std::min<size_t>(misspelt.size() / 3, 3)) {}

void Speller::consider(std::string_view candidate) {
  const auto [shorter, longer] = std::minmax({misspelt_.size(), candidate.size()});
  if (longer > Limits::kSpeltNameBytes || longer - shorter > distance_ || candidate == misspelt_) return;
  const size_t distance = edit_distance(misspelt_, candidate);
  if (distance < distance_ || (distance == distance_ && !best_.empty() && candidate < best_)) {
    distance_ = distance;
    best_ = candidate;
  }
}

std::string Speller::hint(std::string_view prefix) const {
  if (best_.empty()) return {};
  return fmt::format("did you mean {}?", backquoted(fmt::format("{}{}", prefix, best_)));
}

}  // namespace sublet
