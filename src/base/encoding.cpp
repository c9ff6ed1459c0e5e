#include "base/encoding.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <optional>
#include <span>
#include <system_error>

#include "base/limits.h"

namespace sublet {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  const char* name;
};

/// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr std::array<Encoding, 4> kMarkedEncodings = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                       {"\xFF\xFE"sv, "UTF-16LE"},
                                                       {"\xFE\xFF"sv, "UTF-16BE"}}};
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// None if the bytes are not valid in that encoding.
std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1)
    throw std::system_error(errno, std::generic_category(), encoding);
  // Two bytes become at most three.
  std::string text(bytes.size() / 2 * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// One NUL may stand in a string or a comment, but text is not full of control characters.
bool is_text(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, Limits::kTextSampleBytes);
  const auto controls = static_cast<size_t>(std::count_if(sample.begin(), sample.end(), [](char c) {
    return static_cast<unsigned char>(c) < 0x20 && "\t\n\f\r\x1B"sv.find(c) == std::string_view::npos;
  }));
  return controls <= 2 || controls * 20 <= sample.size();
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
  const std::span encodings(kMarkedEncodings);
  const auto marked =
      std::ranges::find_if(encodings, [&](const Encoding& known) { return bytes.starts_with(known.mark); });
  if (marked != encodings.end()) {
    std::optional<std::string> text = to_utf8(std::move(bytes), marked->name);
    if (!text) {
      return refuse(
          Code::Encoding,
          fmt::format("this file starts with the byte-order mark of {}, but is not valid in that encoding",
                      marked->name),
          "save it as UTF-8");
    }
    bytes = std::move(*text);
  }
  if (bytes.starts_with(kUtf8Mark)) bytes.erase(0, kUtf8Mark.size());
  // A program starts with an ASCII character, and in UTF-16 one of its two bytes is zero.
  if (bytes.size() > 1 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return refuse(Code::Encoding, "this file seems to be UTF-16 without a byte-order mark",
                  "save it as UTF-8, or as UTF-16 with a byte-order mark");
  }
  if (!is_text(bytes)) return refuse(Code::Encoding, "this is a binary file, not source text", "");
  for (size_t at = bytes.find('\r'); at != std::string::npos;) {
    const size_t after = std::min(bytes.find_first_not_of('\r', at), bytes.size());
    if (after == bytes.size() || bytes[after] != '\n') bytes.replace(at, after - at, after - at, '\n');
    at = bytes.find('\r', after);
  }
  return bytes;
}

}  // namespace sublet
