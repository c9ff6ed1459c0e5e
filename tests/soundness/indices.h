#pragma once

#include <array>
#include <string>
#include <string_view>

#include "terms.h"

namespace sublet::test {

/// A type, with a value of it and a use. It is what a GADT's constructor or a module's type stands for.
struct Index {
  std::string type;
  std::string value;
  /// A statement that gets stuck unless `$X` is of the type.
  std::string statement;

  [[nodiscard]] std::string use(std::string_view text) const;
};

using Indices = std::array<Index, 2>;

/// They are unrelated, or the same, or one is a subtype of the other.
Indices draw_indices(Dice& dice, TermWriter& terms);

/// With `by` in the place of each `mark`.
std::string replaced(std::string text, std::string_view mark, std::string_view by);

}  // namespace sublet::test
