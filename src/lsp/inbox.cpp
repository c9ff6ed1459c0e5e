#include "lsp/inbox.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <csignal>

#include "base/unicode.h"

namespace sublet::lsp {
namespace {

constexpr size_t kReadAhead = 1000;
constexpr int kWatchMilliseconds = 1000;

bool is_alive(int process) { return process > 0 && (kill(process, 0) == 0 || errno == EPERM); }

enum class Half : uint8_t { None, High, Low };

/// Of the escape that the text starts with.
Half half_of_escape(std::string_view text) {
  constexpr size_t kBytes = 6;
  uint32_t unit = 0;
  if (!text.starts_with("\\u") || text.size() < kBytes) return Half::None;
  std::from_chars(text.data() + 2, text.data() + kBytes, unit, 16);
  return unit >> 10U == 0xD800U >> 10U ? Half::High : unit >> 10U == 0xDC00U >> 10U ? Half::Low : Half::None;
}

}  // namespace

std::string with_valid_characters(std::string_view text) {
  constexpr std::string_view kReplacement = "\\uFFFD";
  constexpr size_t kEscape = kReplacement.size();
  std::string out;
  for (size_t at = text.find_first_of("\\\xED"); at != std::string_view::npos;
       at = text.find_first_of("\\\xED")) {
    out += text.substr(0, at);
    text.remove_prefix(at);
    const Half half = half_of_escape(text);
    const bool is_pair = half == Half::High && half_of_escape(text.substr(kEscape)) == Half::Low;
    // Some clients write a surrogate as if it were a character.
    const bool is_raw =
        text[0] == '\xED' && text.size() > 2 && static_cast<uint8_t>(text[1]) >> 5U == 0xA0U >> 5U;
    const size_t bytes = is_pair              ? 2 * kEscape
                         : half != Half::None ? kEscape
                         : is_raw             ? 3
                         : text[0] == '\\'    ? 2
                                              : 1;
    out += is_raw || (half != Half::None && !is_pair) ? kReplacement : text.substr(0, bytes);
    text.remove_prefix(std::min(bytes, text.size()));
  }
  return to_valid_utf8(out.append(text));
}

void Inbox::read_one() {
  const std::optional<std::string> text = channel_.receive();
  has_ended_ = !text;
  if (!text) return;
  nlohmann::json& message = messages_.emplace_back(nlohmann::json::parse(*text, nullptr, false));
  if (message.is_discarded()) message = nlohmann::json::parse(with_valid_characters(*text), nullptr, false);
}

bool Inbox::has_more() {
  while (!has_ended_ && messages_.size() < kReadAhead && channel_.is_ready(0)) read_one();
  return !messages_.empty();
}

std::optional<nlohmann::json> Inbox::next() {
  while (!has_more() && !has_ended_) {
    if (!channel_.is_ready(process_ > 0 ? kWatchMilliseconds : -1) && process_ > 0)
      has_ended_ = !is_alive(process_);
  }
  if (messages_.empty()) return std::nullopt;
  std::optional<nlohmann::json> message(std::in_place, std::move(messages_.front()));
  messages_.pop_front();
  return message;
}

bool Inbox::is_cancelled(const nlohmann::json& id) const {
  const nlohmann::json::json_pointer cancelled("/params/id");
  return std::ranges::any_of(messages_, [&](const nlohmann::json& message) {
    return message.contains("method") && message["method"] == "$/cancelRequest" &&
           message.contains(cancelled) && message[cancelled] == id;
  });
}

void Inbox::watch_process(int process) {
  if (process_ == 0 && is_alive(process)) process_ = process;
}

}  // namespace sublet::lsp
