#pragma once

#include <memory>
#include <mutex>
#include <optional>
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
  /// The empty places at its two ends.
  [[nodiscard]] Span start() const { return {source, begin, begin}; }
  [[nodiscard]] Span finish() const { return {source, end, end}; }
  friend bool operator==(const Span&, const Span&) = default;
};

/// Both start at 1, and columns count characters.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
};

/// Several threads may read one.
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

  /// In a text that is rewritten from another: a part of it, and the part of the original that it stands for.
  struct Passage {
    uint32_t offset;
    uint32_t begin;
    uint32_t end;
    bool is_copy = false;
  };
  /// The text that the user has written, which is this one unless it is rewritten.
  [[nodiscard]] const Source& original() const { return original_ ? original_->original() : *this; }
  /// The same place in that.
  [[nodiscard]] Span in_original(Span span) const;
  /// The other way. None if that part of the original is not copied.
  [[nodiscard]] std::optional<uint32_t> from_original(uint32_t offset) const;
  /// Whether it starts in text that the user has written.
  [[nodiscard]] bool is_users(Span span) const;

 private:
  friend class Sources;
  /// A place whose position is known. Long lines have several, so that no lookup walks far.
  struct Landmark {
    uint32_t offset;
    Position position;
  };
  const std::vector<uint32_t>& line_starts() const;
  const std::vector<Landmark>& landmarks() const;

  std::string path_;
  std::string text_;
  std::shared_ptr<const Source> original_;
  std::vector<Passage> passages_;
  // Both are made on first use: most runs never ask for a position.
  mutable std::vector<uint32_t> line_starts_;
  mutable std::vector<Landmark> landmarks_;
  mutable std::once_flag has_line_starts_;
  mutable std::once_flag has_landmarks_;
};

using PieceId = Id<struct PieceTag>;

class Sources {
 public:
  SourceId add(std::string path, std::string text);
  /// The same source as another set has.
  SourceId share(const Sources& owner, SourceId id);
  void replace(SourceId id, std::string text);
  /// The same, but places are still shown in the text that it had.
  void rewrite(SourceId id, std::string text, std::vector<Source::Passage> passages);
  /// From now on, places in it are shown in the text that `original` has now.
  void show_in(SourceId id, SourceId original, std::vector<Source::Passage> passages);
  const Source& operator[](SourceId id) const {
    require(id.index < sources_.size(), "a place that is shown is in some source");
    return *sources_[id.index];
  }
  [[nodiscard]] std::string_view text(Span span) const {
    return (*this)[span.source].text().substr(span.begin, span.end - span.begin);
  }
  /// With the pairs of parentheses that stand right around it.
  [[nodiscard]] Span with_parentheses(Span span) const;
  [[nodiscard]] uint32_t size() const { return size32(sources_); }

  // Text that is edited moves, and spans are kept all over the program. So each piece of it is copied to the
  // end of one source that only grows, and the spans point there.
  PieceId add_piece(Span place);
  void move_piece(PieceId piece, uint32_t begin) { pieces_[piece.index].begin = begin; }
  [[nodiscard]] Span stored(PieceId piece) const { return pieces_[piece.index].stored; }
  /// Where the text of a span is now.
  [[nodiscard]] Span actual(Span span) const;
  /// The same, in the text that the user has written.
  [[nodiscard]] Span as_written(Span span) const {
    span = actual(span);
    return (*this)[span.source].in_original(span);
  }

 private:
  struct Piece {
    Span stored;
    SourceId source;
    uint32_t begin;
  };

  std::vector<std::shared_ptr<Source>> sources_;
  SourceId store_;
  std::vector<Piece> pieces_;
};

}  // namespace sublet
