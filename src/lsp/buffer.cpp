#include "lsp/buffer.h"

#include <algorithm>

#include "base/unicode.h"

namespace sublet::lsp {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr uint32_t kBytesOfAPair = 4;

}  // namespace

Buffer::Buffer(std::string text) : text_(std::move(text)) { find_lines(0, text_.size(), line_starts_); }

void Buffer::find_lines(size_t begin, size_t end, std::vector<size_t>& starts) const {
  for (size_t at = begin; at < end; ++at) {
    if (text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n')) starts.push_back(at + 1);
  }
}

template <class IsThere>
Buffer::Step Buffer::walk(uint32_t line, IsThere is_there) const {
  Step step{line < line_starts_.size() ? line_starts_[line] : text_.size()};
  while (step.bytes < text_.size() && text_[step.bytes] != '\n' && text_[step.bytes] != '\r') {
    const Character next = first_character(std::string_view(text_).substr(step.bytes));
    const bool is_mark = step.bytes == 0 && next.code == kByteOrderMark;
    if (is_there(step, is_mark)) break;
    step = {step.bytes + next.bytes, step.units + (next.bytes == kBytesOfAPair ? 2 : 1),
            step.column + (is_mark ? 0 : 1)};
  }
  return step;
}

size_t Buffer::offset_of(Point point) const {
  return walk(point.line, [&](const Step& step, bool) { return step.units >= point.character; }).bytes;
}

uint32_t Buffer::column_of(Point point) const {
  return walk(point.line, [&](const Step& step, bool) { return step.units >= point.character; }).column;
}

Point Buffer::point_of(uint32_t line, uint32_t column) const {
  return {line - 1, walk(line - 1, [&](const Step& step, bool is_mark) {
                      return !is_mark && step.column >= column;
                    }).units};
}

// An edit may change one half of a surrogate pair. Each half becomes a character, so that later positions
// hold.
void Buffer::split_pair_at(Point point) {
  const Step after = walk(point.line, [&](const Step& step, bool) { return step.units >= point.character; });
  if (after.units > point.character) replace_bytes(after.bytes - kBytesOfAPair, after.bytes, "\uFFFD\uFFFD");
}

void Buffer::replace(Point begin, Point end, std::string_view text) {
  split_pair_at(begin);
  split_pair_at(end);
  replace_bytes(std::min(offset_of(begin), offset_of(end)), std::max(offset_of(begin), offset_of(end)), text);
}

void Buffer::replace_bytes(size_t from, size_t to, std::string_view text) {
  text_.replace(from, to - from, text);
  // A CR just before the edit may gain or lose its LF.
  const size_t changed = std::max<size_t>(from, 1) - 1;
  const auto first = std::ranges::upper_bound(line_starts_, changed);
  const auto last = std::ranges::upper_bound(line_starts_, to);
  std::for_each(last, line_starts_.end(), [&](size_t& start) { start = start + text.size() - (to - from); });
  std::vector<size_t> starts;
  find_lines(changed, from + text.size(), starts);
  line_starts_.insert(line_starts_.erase(first, last), starts.begin(), starts.end());
}

}  // namespace sublet::lsp
