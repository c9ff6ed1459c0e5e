#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sublet::lsp {

/// As the protocol has it: both count from 0, and `character` in UTF-16 code units.
struct Point {
  uint32_t line = 0;
  uint32_t character = 0;

  friend auto operator<=>(const Point&, const Point&) = default;  // NOLINT(modernize-use-nullptr)
};

/// A text in UTF-8 that is addressed by Points. One past the end of a line, or of the text, means that end.
class Buffer {
 public:
  explicit Buffer(std::string text = {});

  [[nodiscard]] const std::string& text() const { return text_; }
  void replace(Point begin, Point end, std::string_view text);

  // Sublet's own columns count characters from 1, and leave out a byte-order mark.
  [[nodiscard]] uint32_t column_of(Point point) const;
  [[nodiscard]] Point point_of(uint32_t line, uint32_t column) const;

 private:
  struct Step {
    size_t bytes = 0;
    uint32_t units = 0;
    uint32_t column = 1;
  };
  template <class IsThere>
  Step walk(uint32_t line, IsThere is_there) const;
  void split_pair_at(Point point);
  void replace_bytes(size_t from, size_t to, std::string_view text);
  [[nodiscard]] size_t offset_of(Point point) const;
  /// Appends the starts of lines that lie after `begin`, up to and including `end`.
  void find_lines(size_t begin, size_t end, std::vector<size_t>& starts) const;

  std::string text_;
  std::vector<size_t> line_starts_ = {0};
};

}  // namespace sublet::lsp
