#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace sublet {

/// "no argument", "1 argument", "2 arguments".
std::string counted(size_t count, std::string_view noun);
/// "first" for 0.
std::string ordinal(size_t index);
/// In backquotes, and cut if it is long. A tag has a backquote of its own and gets no more.
std::string backquoted(std::string_view text);
/// "a, b and c", cut after a few.
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// Finds, among the names that it is shown, the one that a misspelt name most likely means.
class Speller {
 public:
  explicit Speller(std::string_view misspelt);
  void consider(std::string_view candidate);
  /// Empty if none is near.
  [[nodiscard]] const std::string& best() const { return best_; }
  /// "did you mean `x`?", or nothing.
  [[nodiscard]] std::string hint(std::string_view prefix = {}) const;

 private:
  std::string_view misspelt_;
  std::string best_;
  size_t distance_;
};

}  // namespace sublet
