#include "base/literals.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "base/unicode.h"

namespace sublet {
namespace {

int base_of(char letter) { return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10; }

/// A number without its underscores, and without a prefix such as `0x`.
struct Digits {
  explicit Digits(std::string_view literal) : text(literal) {
    base = text.size() > 1 ? base_of(static_cast<char>(text[1] | ' ')) : 10;
    if (base != 10) text.erase(0, 2);
    std::erase(text, '_');
  }
  [[nodiscard]] const char* end() const { return text.data() + text.size(); }

  std::string text;
  int base;
};

/// Appends what the escape at the start of `text` stands for, and gives its length. The backslash is gone.
size_t read_escape(std::string_view text, std::string_view controls, std::string& bytes) {
  const char kind = text[0];
  if (kind == '\n' || kind == '\r')
    return std::min(text.find_first_not_of(" \t", text.find('\n') + 1), text.size());
  const bool is_scalar = text.starts_with("u{");
  const size_t first = is_scalar ? 2 : kind == 'x' || kind == 'o' ? 1 : 0;
  const size_t end = is_scalar ? text.find('}') : first + (kind == 'x' ? 2 : 3);
  uint32_t code = 0;
  if (first < end && end <= text.size() &&
      std::from_chars(&text[first], text.data() + end, code,
                      is_scalar   ? 16
                      : first > 0 ? base_of(kind)
                                  : 10)
              .ptr == text.data() + end) {
    if (is_scalar) {
      append_utf8(bytes, code);
      return end + 1;
    }
    bytes += static_cast<char>(code);
    return end;
  }
  const size_t control = std::string_view("ntbr").find(kind);
  bytes += control == std::string_view::npos ? kind : controls[control];
  return 1;
}

}  // namespace

std::optional<int64_t> integer_value(std::string_view literal, bool negated) {
  const char suffix = literal.back();
  const uint32_t bits = suffix == 'l' ? 32 : suffix == 'L' || suffix == 'n' ? 64 : 63;
  const Digits digits(literal);
  uint64_t value = 0;
  if (std::from_chars(digits.text.data(), digits.end(), value, digits.base).ec != std::errc())
    return std::nullopt;
  if (digits.base == 10 ? value > uint64_t{1} << (bits - 1) : bits < 64 && value >> bits != 0)
    return std::nullopt;
  const uint32_t unused = 64 - bits;
  return static_cast<int64_t>((negated ? -value : value) << unused) >> unused;
}

double float_value(std::string_view literal) {
  const Digits digits(literal);
  double value = 0;
  const auto format = digits.base == 16 ? std::chars_format::hex : std::chars_format::general;
  if (std::from_chars(digits.text.data(), digits.end(), value, format).ec == std::errc()) return value;
  return literal.find('-') == std::string_view::npos ? std::numeric_limits<double>::infinity() : 0;
}

std::string string_value(std::string_view literal, std::string_view controls) {
  const size_t delimiter = literal.starts_with('{') ? literal.find('|') + 1 : 1;
  std::string_view text = literal.substr(delimiter, literal.size() - 2 * delimiter);
  if (literal.starts_with('{')) return std::string(text);
  std::string bytes;
  for (size_t at = text.find('\\'); at < text.size() - 1 && !text.empty(); at = text.find('\\')) {
    bytes += text.substr(0, at);
    text.remove_prefix(at + 1);
    text.remove_prefix(read_escape(text, controls, bytes));
  }
  return bytes += text;
}

}  // namespace sublet
