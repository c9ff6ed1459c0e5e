#pragma once

#include <deque>
#include <nlohmann/json.hpp>

#include "lsp/channel.h"

namespace sublet::lsp {

/// The messages of a client. It reads ahead, to know which requests have been cancelled.
class Inbox {
 public:
  explicit Inbox(Channel& channel) : channel_(channel) {}

  /// None at the end of the input, or once the watched process has ended. One that is no JSON is discarded.
  std::optional<nlohmann::json> next();
  /// Whether `next` has a message at once.
  bool has_more();
  [[nodiscard]] bool is_cancelled(const nlohmann::json& id) const;
  /// A process that cannot be seen from here, as from inside a container, is not watched.
  void watch_process(int process);

 private:
  void read_one();

  Channel& channel_;
  std::deque<nlohmann::json> messages_;
  bool has_ended_ = false;
  int process_ = 0;
};

/// JSON text with U+FFFD for each surrogate that has no partner, and no other byte that is not UTF-8. Every
/// character keeps its width in UTF-16.
std::string with_valid_characters(std::string_view text);

}  // namespace sublet::lsp
