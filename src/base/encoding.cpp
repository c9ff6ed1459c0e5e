#include "base/encoding.h"

#include <algorithm>
#include <optional>

#include "base/limits.h"
#include "base/unicode.h"

namespace sublet {
namespace {

using namespace std::string_view_literals;

enum class ByteOrder : uint8_t { Little, Big };

constexpr size_t kSampleBytes = 4096;

/// By its mark or, without one, by the zero half of each ASCII character.
std::optional<ByteOrder> utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return ByteOrder::Little;
  if (bytes.starts_with("\xFE\xFF")) return ByteOrder::Big;
  const size_t units = std::min(bytes.size(), kSampleBytes) / 2;
  size_t little = 0;
  size_t big = 0;
  for (size_t i = 0; i < units; ++i) {
    const bool first = bytes[2 * i] != 0;
    const bool second = bytes[2 * i + 1] != 0;
    if (first && !second) ++little;
    if (!first && second) ++big;
  }
  if (2 * little > units) return ByteOrder::Little;
  if (2 * big > units) return ByteOrder::Big;
  return std::nullopt;
}

std::optional<std::string> from_utf16(std::string_view bytes, ByteOrder order) {
  if (bytes.size() % 2 != 0) return std::nullopt;
  const size_t high = order == ByteOrder::Big ? 0 : 1;
  const auto unit = [&](size_t at) -> char32_t {
    return static_cast<unsigned char>(bytes[at + high]) * 0x100U +
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >= 0xD800 && code < 0xE000) {
      at += 2;
      if (code >= 0xDC00 || at >= bytes.size() || unit(at) < 0xDC00 || unit(at) >= 0xE000)
        return std::nullopt;
      code = 0x10000 + (code - 0xD800) * 0x400 + (unit(at) - 0xDC00);
    }
    append_utf8(text, code);
  }
  return text;
}

/// One NUL may stand in a string or a comment. A file that is not text is full of control characters.
bool looks_binary(std::string_view text) {
  const std::string_view sample = text.substr(0, kSampleBytes);
  const auto controls = static_cast<size_t>(std::count_if(sample.begin(), sample.end(), [](char c) {
    return static_cast<unsigned char>(c) < 0x20 && "\t\n\f\r\x1B"sv.find(c) == std::string_view::npos;
  }));
  return controls > 2 && controls * 20 > sample.size();
}

}  // namespace

std::string decode(std::string bytes, SourceId source, Diagnostics& diagnostics) {
  const auto refuse = [&](Code code, std::string message, std::string hint) {
    report(diagnostics, code, {source, 0, 0}, std::move(message)).hint(std::move(hint));
    return std::string();
  };
  if (bytes.size() > Limits::kSourceBytes) {
    return refuse(Code::Limit, "this file is larger than the limit of 64 MiB", "split it into several files");
  }
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return refuse(Code::Encoding, "this file is in UTF-32", "save it as UTF-8");
  }
  if (const std::optional<ByteOrder> order = utf16_order(bytes)) {
    std::optional<std::string> text = from_utf16(bytes, *order);
    if (!text) return refuse(Code::Encoding, "this file is damaged UTF-16, or binary", "save it as UTF-8");
    bytes = std::move(*text);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (looks_binary(bytes)) return refuse(Code::Encoding, "this is a binary file, not source text", "");
  for (size_t at = bytes.find('\r'); at != std::string::npos;) {
    const size_t after = std::min(bytes.find_first_not_of('\r', at), bytes.size());
    if (after == bytes.size() || bytes[after] != '\n') bytes.replace(at, after - at, after - at, '\n');
    at = bytes.find('\r', after);
  }
  return bytes;
}

}  // namespace sublet
