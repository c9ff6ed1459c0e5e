#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sublet::lsp {

/// The base protocol: messages with a `Content-Length` header, on two file descriptors.
class Channel {
 public:
  Channel(int input, int output) : input_(input), output_(output) {}

  /// None at the end of the input. A message whose header is no use is empty, and the next is found after it.
  std::optional<std::string> receive();
  /// Whether `receive` has something to read within that time, which is endless if it is negative.
  [[nodiscard]] bool is_ready(int milliseconds) const;
  /// False if the client has gone.
  [[nodiscard]] bool send(std::string_view body) const;

 private:
  bool fill();
  std::optional<std::string> read_line();

  int input_;
  int output_;
  std::string buffer_;
  size_t at_ = 0;
};

}  // namespace sublet::lsp
