#pragma once

#include <span>

#include "sublet/report.h"

namespace sublet::test {

/// An ASCII text, and a place in it.
struct Cursor {
  /// The place is where the text has an `@`.
  explicit Cursor(std::string marked);
  Cursor(std::string text, size_t offset);

  std::string text;
  uint32_t line = 1;
  uint32_t column = 1;
};

/// With those of the edits that are for this path. They are in order.
std::string edited(std::string text, std::span<const Edit> edits, const std::string& path = "a.ml");

}  // namespace sublet::test
