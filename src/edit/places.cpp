#include "edit/places.h"

#include <algorithm>
#include <cctype>

#include "base/unicode.h"

#include "types/class_type.h"

namespace sublet {

uint32_t offset_of(const Source& source, Position position) {
  const uint32_t last_line = source.line_of(size32(source.text()));
  if (position.line > last_line) return size32(source.text());
  const uint32_t line = std::max(position.line, 1U);
  const std::string_view text = source.line_text(line);
  uint32_t bytes = 0;
  for (uint32_t column = 1; column < position.column && bytes < text.size(); ++column)
    bytes += first_character(text.substr(bytes)).bytes;
  return source.line_start(line) + bytes;
}

Span name_within(const Program& program, Span definition, NameId name) {
  const std::string_view text = program.sources.text(definition);
  const std::string_view word = without_class_prefix(program.names[name]);
  const auto is_letter = [&](size_t at) {
    return at < text.size() &&
           (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_' || text[at] == '\'');
  };
  for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    if (is_operator(word) || (!is_letter(at - 1) && !is_letter(at + word.size())))
      return {definition.source, definition.begin + static_cast<uint32_t>(at),
              definition.begin + static_cast<uint32_t>(at + word.size())};
  }
  return definition;
}

}  // namespace sublet
