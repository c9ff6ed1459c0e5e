#include "cursor.h"

#include <algorithm>

namespace sublet::test {

Cursor::Cursor(std::string marked) : Cursor(marked, marked.find('@')) {
  text = marked.erase(marked.find('@'), 1);
}

Cursor::Cursor(std::string text, size_t offset) : text(std::move(text)) {
  const std::string_view before = std::string_view(this->text).substr(0, offset);
  line += static_cast<uint32_t>(std::ranges::count(before, '\n'));
  column += static_cast<uint32_t>(offset - (before.rfind('\n') + 1));
}

std::string edited(std::string text, std::span<const Edit> edits, const std::string& path) {
  const auto offset = [&](uint32_t line, uint32_t column) {
    size_t start = 0;
    for (; line > 1; --line) start = text.find('\n', start) + 1;
    return start + column - 1;
  };
  for (size_t i = edits.size(); i-- > 0;) {
    const Place& place = edits[i].place;
    if (!place.path.ends_with(path)) continue;
    const size_t begin = offset(place.line, place.column);
    text.replace(begin, offset(place.end_line, place.end_column) - begin, edits[i].text);
  }
  return text;
}

}  // namespace sublet::test
