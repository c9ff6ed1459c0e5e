#include "base/source.h"

#include <algorithm>

#include "base/unicode.h"

namespace sublet {
namespace {

constexpr uint32_t kLandmarkBytes = 512;

/// Moves `offset` and `position` past one character.
void advance(std::string_view text, uint32_t& offset, Position& position) {
  position =
      text[offset] == '\n' ? Position{position.line + 1, 1} : Position{position.line, position.column + 1};
  offset += first_character(text.substr(offset)).bytes;
}

}  // namespace

const std::vector<uint32_t>& Source::line_starts() const {
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      line_starts_.push_back(static_cast<uint32_t>(at + 1));
    }
  }
  return line_starts_;
}

const std::vector<Source::Landmark>& Source::landmarks() const {
  if (landmarks_.empty()) {
    Landmark here{0, {}};
    landmarks_.push_back(here);
    while (here.offset < text_.size()) {
      advance(text_, here.offset, here.position);
      if (here.offset - landmarks_.back().offset >= kLandmarkBytes) landmarks_.push_back(here);
    }
  }
  return landmarks_;
}

uint32_t Source::line_of(uint32_t offset) const {
  const std::vector<uint32_t>& starts = line_starts();
  return static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

uint32_t Source::line_start(uint32_t line) const { return line_starts()[line - 1]; }

std::string_view Source::line_text(uint32_t line) const {
  const uint32_t begin = line_start(line);
  const uint32_t end = line < line_starts().size() ? line_start(line + 1) - 1 : size32(text_);
  std::string_view result = text().substr(begin, end - begin);
  if (result.ends_with('\r')) result.remove_suffix(1);
  return result;
}

Position Source::position(uint32_t offset) const {
  const std::vector<Landmark>& known = landmarks();
  Landmark here =
      *std::prev(std::upper_bound(known.begin(), known.end(), offset,
                                  [](uint32_t at, const Landmark& mark) { return at < mark.offset; }));
  while (here.offset < std::min(offset, size32(text_))) advance(text_, here.offset, here.position);
  return here.position;
}

}  // namespace sublet
