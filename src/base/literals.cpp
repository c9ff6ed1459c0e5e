#include "base/literals.h"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cstdlib>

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

/// An escape that gives a number: `\065`, `\x41`, `\o101` or `\u{41}`.
struct NumericEscape {
  uint32_t code;
  /// Without the backslash.
  size_t length;
  bool is_scalar;
};

std::optional<NumericEscape> numeric_escape(std::string_view text) {
  const bool is_scalar = text.starts_with("u{");
  const size_t first = is_scalar ? 2 : text.starts_with('x') || text.starts_with('o') ? 1 : 0;
  const size_t count = text.starts_with('x') ? 2 : 3;
  const std::string_view digits = text.substr(first, is_scalar ? text.size() : count);
  // It stays so if the number is larger still.
  uint32_t code = UINT32_MAX;
  const int base = is_scalar ? 16 : first > 0 ? base_of(text[0]) : 10;
  const size_t read =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, base).ptr - digits.data();
  if (is_scalar ? read == 0 || !digits.substr(read).starts_with('}') : read != count) return std::nullopt;
  return NumericEscape{code, first + read + (is_scalar ? 1 : 0), is_scalar};
}

/// Appends what the escape at the start of `text` stands for, and gives its length. The backslash is gone.
size_t read_escape(std::string_view text, std::string& bytes) {
  if (text[0] == '\n' || text[0] == '\r')
    return std::min(text.find_first_not_of(" \t", text.find('\n') + 1), text.size());
  if (const std::optional<NumericEscape> escape = numeric_escape(text)) {
    if (escape->is_scalar) {
      append_utf8(bytes, escape->code);
    } else {
      bytes += static_cast<char>(escape->code);
    }
    return escape->length;
  }
  constexpr std::string_view kLetters = "ntbr \\\"'";
  constexpr std::string_view kMeanings = "\n\t\b\r \\\"'";
  const size_t letter = kLetters.find(text[0]);
  bytes += letter == std::string_view::npos ? '\\' : kMeanings[letter];
  return letter == std::string_view::npos ? 0 : 1;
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
  // Not every C++ library has `from_chars` for it.
  static auto* const plain = newlocale(LC_ALL_MASK, "C", nullptr);
  return strtod_l(((digits.base == 16 ? "0x" : "") + digits.text).c_str(), nullptr, plain);
}

std::string string_value(std::string_view literal) {
  const size_t delimiter = literal.starts_with('{') ? literal.find('|') + 1 : 1;
  std::string_view text = literal.substr(delimiter, literal.size() - 2 * delimiter);
  if (literal.starts_with('{')) return std::string(text);
  std::string bytes;
  for (size_t at = text.find('\\'); at < text.size() - 1 && !text.empty(); at = text.find('\\')) {
    bytes += text.substr(0, at);
    text.remove_prefix(at + 1);
    text.remove_prefix(read_escape(text, bytes));
  }
  return bytes += text;
}

bool is_out_of_range(std::string_view text) {
  const std::optional<NumericEscape> escape = numeric_escape(text);
  if (!escape) return false;
  if (!escape->is_scalar) return escape->code > UINT8_MAX;
  constexpr std::string_view kLongest = "u{10FFFF}";
  const bool is_surrogate = escape->code >= 0xD800 && escape->code < 0xE000;
  return escape->length > kLongest.size() || escape->code > 0x10FFFF || is_surrogate;
}

}  // namespace sublet
