#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sublet {

/// Text with places where a line may break. A group is on one line if it fits; otherwise all of its own
/// breaks are taken, and what follows them lines up with the start of the group.
class Layout {
 public:
  static constexpr uint32_t kOneLine = UINT32_MAX;

  void text(std::string_view piece) { text_ += piece; }
  /// A space, or a line break.
  void space() {
    marks_.push_back({Mark::Kind::Break, size(), 0, 0});
    text_ += ' ';
  }
  /// `indent` is added to the lines after its first.
  void begin(uint32_t indent = 0);
  void end();

  /// All of it on one line.
  [[nodiscard]] std::string_view flat() const { return text_; }
  void clear();
  /// Appends the text, which starts at `column`.
  void render(std::string& out, uint32_t width, uint32_t column = 0) const;

 private:
  struct Mark {
    enum class Kind : uint8_t { Begin, End, Break };
    Kind kind;
    uint32_t at;
    /// Of a Begin.
    uint32_t indent;
    uint32_t end;
  };
  [[nodiscard]] uint32_t size() const { return static_cast<uint32_t>(text_.size()); }

  std::string text_;
  std::vector<Mark> marks_;
  std::vector<uint32_t> open_;
};

}  // namespace sublet
