#include "lsp/channel.h"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

#include "base/descriptors.h"
#include "base/limits.h"

namespace sublet::lsp {
namespace {

constexpr std::string_view kLengthField = "content-length:";

/// The field may follow the rest of a message that was longer than it said.
std::optional<size_t> length_in(std::string line) {
  std::ranges::transform(line, line.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  const size_t field = line.rfind(kLengthField);
  if (field == std::string::npos) return std::nullopt;
  const size_t begin = std::min(line.find_first_not_of(" \t", field + kLengthField.size()), line.size());
  const char* const end = line.data() + line.find_last_not_of(" \t") + 1;
  size_t length = 0;
  const auto [stop, error] = std::from_chars(std::min(std::as_const(line).data() + begin, end), end, length);
  return error == std::errc() && stop == end && length <= Limits::kEditorMessageBytes ? std::optional(length)
                                                                                      : std::nullopt;
}

}  // namespace

bool Channel::fill() {
  buffer_.erase(0, std::exchange(at_, 0));
  return read_some(input_, buffer_) > 0;
}

std::optional<std::string> Channel::read_line() {
  size_t searched = 0;
  while (buffer_.find('\n', at_ + searched) == std::string::npos) {
    searched = buffer_.size() - at_;
    if (!fill()) return std::nullopt;
  }
  const size_t end = buffer_.find('\n', at_ + searched);
  std::string line = buffer_.substr(at_, end - at_);
  at_ = end + 1;
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

std::optional<std::string> Channel::receive() {
  std::optional<size_t> length;
  for (bool has_header = false;;) {
    const std::optional<std::string> line = read_line();
    if (!line) return std::nullopt;
    if (line->empty() && has_header) break;
    has_header = !line->empty();
    if (const std::optional<size_t> given = length_in(*line)) length = given;
  }
  while (buffer_.size() - at_ < length.value_or(0)) {
    if (!fill()) return std::nullopt;
  }
  at_ += length.value_or(0);
  return buffer_.substr(at_ - length.value_or(0), length.value_or(0));
}

bool Channel::is_ready(int milliseconds) const {
  pollfd input{input_, POLLIN, 0};
  return buffer_.find_first_not_of("\r\n", at_) != std::string::npos || poll(&input, 1, milliseconds) > 0;
}

bool Channel::send(std::string_view body) const {
  return write_all(output_, fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body)) == 0;
}

}  // namespace sublet::lsp
