#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/dictionary.h"
#include "base/limits.h"

namespace sublet {

/// "no argument", "1 argument", "2 arguments".
std::string counted(size_t count, std::string_view noun);
/// "first" for 0.
std::string ordinal(size_t index);
/// In backquotes, and cut if it is long. A tag has a backquote of its own and gets no more.
std::string backquoted(std::string_view text);
/// "a, b and c", cut after a few.
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// Finds, among the names that it is shown, the one that a misspelt name most likely means: that with the
/// fewest insertions, deletions, substitutions and swaps of neighbours, and of those the first in the
/// alphabet. Case is free.
class Speller {
 public:
  explicit Speller(std::string_view misspelt);
  void consider(std::string_view candidate);
  using Filter = std::function<bool(std::string_view)>;
  /// All of its names, or those that `is_wanted`.
  void consider(const Dictionary& candidates, const Filter& is_wanted = {});
  /// Empty if none is near.
  [[nodiscard]] const std::string& best() const { return best_; }
  /// "did you mean `x`?", or nothing.
  [[nodiscard]] std::string hint(std::string_view prefix = {}) const;
  /// The names and the letters that it has looked at.
  [[nodiscard]] uint64_t steps() const { return steps_; }

 private:
  size_t set_letter(size_t index, char letter);
  void offer(size_t length, const Filter& is_wanted);
  void search(const Dictionary& candidates, uint32_t parent, size_t depth, size_t reach,
              const Filter& is_wanted);

  std::string_view misspelt_;
  std::string best_;
  /// That of the best, or until there is one the greatest that counts as near.
  size_t distance_;
  uint64_t steps_ = 0;
  /// The start of a candidate, and the distance of each of its prefixes from each prefix of the misspelt
  /// name.
  std::array<char, Limits::kSpeltNameBytes> letters_{};
  std::array<std::array<uint8_t, Limits::kSpeltNameBytes + 2>, Limits::kSpeltNameBytes + 1> distances_{};
};

}  // namespace sublet
