#include "cursor.h"

#include <algorithm>

#include "mistakes.h"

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
  for (size_t i = edits.size(); i-- > 0;) {
    if (edits[i].place.path.ends_with(path)) text = replaced(text, edits[i].place, edits[i].text);
  }
  return text;
}

}  // namespace sublet::test
