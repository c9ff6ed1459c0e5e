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

bool is_letter_at(std::string_view text, size_t offset) {
  return offset < text.size() && (std::isalnum(static_cast<unsigned char>(text[offset])) != 0 ||
                                  text[offset] == '_' || text[offset] == '\'');
}

uint32_t start_of_word(std::string_view text, uint32_t offset) {
  while (is_letter_at(text, size_t{offset} - 1)) --offset;
  return offset;
}

uint32_t end_of_word(std::string_view text, uint32_t offset) {
  while (is_letter_at(text, offset)) ++offset;
  return offset;
}

size_t find_word(std::string_view text, std::string_view word) {
  size_t at = text.find(word);
  while (at != std::string_view::npos && !is_operator(word) &&
         (is_letter_at(text, at - 1) || is_letter_at(text, at + word.size())))
    at = text.find(word, at + 1);
  return at;
}

Span name_within(const Program& program, Span definition, NameId name) {
  const std::string_view word = without_class_prefix(program.names[name]);
  const size_t at = find_word(program.sources.text(definition), word);
  if (at == std::string_view::npos) return definition;
  const uint32_t begin = definition.begin + static_cast<uint32_t>(at);
  return {definition.source, begin, begin + size32(word)};
}

Span name_ending(const Sources& sources, Span path, std::string_view word) {
  std::string_view text = sources.text(path);
  if (!word.ends_with(')')) text = text.substr(0, text.find_last_not_of(" \t\r\n)") + 1);
  if (!text.ends_with(word) || (is_letter_at(word, 0) && is_letter_at(text, text.size() - word.size() - 1)))
    return {};
  return {path.source, path.begin + size32(text) - size32(word), path.begin + size32(text)};
}

std::vector<syntax::Ast> nodes_around(const syntax::Tree& tree, Span place) {
  std::vector<syntax::Ast> nodes = {syntax::Ast(tree)};
  for (std::optional<syntax::Ast> inner;; nodes.push_back(*std::exchange(inner, std::nullopt))) {
    for (const syntax::Ast child : nodes.back()) {
      if (child.span().contains(place) && (!inner || inner->span().end == place.begin)) inner = child;
    }
    if (!inner) return nodes;
  }
}

}  // namespace sublet
