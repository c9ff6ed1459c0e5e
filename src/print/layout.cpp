#include "print/layout.h"

#include <algorithm>

namespace sublet {

void Layout::begin(uint32_t indent) {
  open_.push_back(static_cast<uint32_t>(marks_.size()));
  marks_.push_back({Mark::Kind::Begin, size(), indent, 0});
}

void Layout::end() {
  marks_[open_.back()].end = size();
  open_.pop_back();
  marks_.push_back({Mark::Kind::End, size(), 0, 0});
}

void Layout::clear() {
  text_.clear();
  marks_.clear();
  open_.clear();
}

void Layout::render(std::string& out, uint32_t width, uint32_t column) const {
  if (uint64_t{column} + size() <= width) {
    out += text_;
    return;
  }
  struct Group {
    bool broken;
    uint32_t indent;
  };
  // Room for what follows a group up to the next break, such as ` ->` or `) list`.
  constexpr uint32_t kTrailing = 3;
  std::vector<Group> groups = {{false, 0}};
  uint32_t written = 0;
  for (const Mark& mark : marks_) {
    if (mark.at > written) {
      out.append(text_, written, mark.at - written);
      column += mark.at - written;
      written = mark.at;
    }
    if (mark.kind == Mark::Kind::Begin) {
      // Deep types stop moving right, or their size would be the square of their depth.
      groups.push_back({column + (mark.end - mark.at) + (mark.end < size() ? kTrailing : 0) > width,
                        std::min(column + mark.indent, width / 2)});
    } else if (mark.kind == Mark::Kind::End) {
      groups.pop_back();
    } else if (groups.back().broken) {
      column = groups.back().indent;
      out += '\n';
      out.append(column, ' ');
      ++written;
    }
  }
  out.append(text_, written);
}

}  // namespace sublet
