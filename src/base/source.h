#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/id.h"

namespace sublet {

using SourceId = Id<struct SourceTag>;

/// Byte offsets into a source. The end is exclusive.
struct Span {
  SourceId source;
  uint32_t begin = 0;
  uint32_t end = 0;

  explicit operator bool() const { return static_cast<bool>(source); }
  [[nodiscard]] bool contains(Span inner) const {
    return source == inner.source && begin <= inner.begin && inner.end <= end;
  }
  friend bool operator==(const Span&, const Span&) = default;
};

/// Both start at 1, and columns count characters.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
};

class Source {
 public:
  Source(std::string path, std::string text) : path_(std::move(path)), text_(std::move(text)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] uint32_t line_of(uint32_t offset) const;
  [[nodiscard]] uint32_t line_start(uint32_t line) const;
  /// Without its line ending.
  [[nodiscard]] std::string_view line_text(uint32_t line) const;
  [[nodiscard]] Position position(uint32_t offset) const;

 private:
  /// A place whose position is known. Long lines have several, so that no lookup walks far.
  struct Landmark {
    uint32_t offset;
    Position position;
  };
  const std::vector<uint32_t>& line_starts() const;
  const std::vector<Landmark>& landmarks() const;

  std::string path_;
  std::string text_;
  // Both are made on first use: most runs never ask for a position.
  mutable std::vector<uint32_t> line_starts_;
  mutable std::vector<Landmark> landmarks_;
};

class Sources {
 public:
  SourceId add(std::string path, std::string text) {
    sources_.emplace_back(std::move(path), std::move(text));
    return SourceId{size32(sources_) - 1};
  }
  const Source& operator[](SourceId id) const { return sources_[id.index]; }
  [[nodiscard]] std::string_view text(Span span) const {
    return (*this)[span.source].text().substr(span.begin, span.end - span.begin);
  }

 private:
  std::deque<Source> sources_;
};

}  // namespace sublet
