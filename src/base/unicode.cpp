#include "base/unicode.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>

namespace sublet {

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                      static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (bytes <= 0) return {lead, 1};
  return {static_cast<char32_t>(code), static_cast<uint32_t>(bytes)};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto count = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + count);
}

namespace {

template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Character character = first_character(text);
    visit(character.code);
    text.remove_prefix(character.bytes);
  }
}

}  // namespace

std::string to_valid_utf8(std::string_view text) {
  std::string result;
  for_each_character(text, [&](char32_t code) { append_utf8(result, code); });
  return result;
}

std::string printable(char32_t code) {
  const auto number = static_cast<uint32_t>(code);
  switch (utf8proc_category(static_cast<utf8proc_int32_t>(code))) {
    case UTF8PROC_CATEGORY_CC: return fmt::format("\\x{:02X}", number);
    case UTF8PROC_CATEGORY_CF:  // These include the marks that reverse the direction of text.
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: return fmt::format("\\u{{{:04X}}}", number);
    default: break;
  }
  std::string text;
  append_utf8(text, code);
  return text;
}

std::string printable(std::string_view text) {
  std::string result;
  for_each_character(text, [&](char32_t code) { result += printable(code); });
  return result;
}

uint32_t display_width(std::string_view text) {
  uint32_t width = 0;
  for_each_character(text, [&](char32_t code) {
    width += static_cast<uint32_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
  });
  return width;
}

}  // namespace sublet
