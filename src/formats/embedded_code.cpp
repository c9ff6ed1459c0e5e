#include "formats/embedded_code.h"

#include <algorithm>
#include <cctype>

namespace sublet {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

bool continues_word(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'';
}

size_t past(std::string_view text, std::string_view end, size_t from) {
  const size_t found = text.find(end, from);
  return found == kNowhere ? text.size() : found + end.size();
}

/// The length of the token that a text starts with.
size_t token_size(std::string_view text) {
  constexpr size_t kLongestEscape = 6;
  if (text.empty()) return 0;
  if (is_word(text)) return std::find_if_not(text.begin(), text.end(), continues_word) - text.begin();
  if (text[0] == '"') {
    size_t at = 1;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    return std::min(at + 1, text.size());
  }
  if (text.starts_with("'\\") && text.substr(0, kLongestEscape + 1).find('\'', 3) != kNowhere)
    return past(text, "'", 3);
  if (text[0] == '\'' && text.size() > 2 && text[2] == '\'') return 3;
  const size_t bar = text[0] == '{' ? text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", 1) : kNowhere;
  if (bar != kNowhere && text[bar] == '|')
    return past(text, "|" + std::string(text.substr(1, bar - 1)) + "}", bar + 1);
  return 1;
}

size_t comment_size(std::string_view text) {
  size_t at = 2;
  for (size_t depth = 1; depth > 0 && at < text.size();) {
    const std::string_view rest = text.substr(at);
    const bool is_bracket = rest.starts_with("(*") || rest.starts_with("*)");
    if (is_bracket) depth = rest[0] == '(' ? depth + 1 : depth - 1;
    at += is_bracket ? 2 : token_size(rest);
  }
  return at;
}

}  // namespace

bool is_word(std::string_view token) {
  return !token.empty() && token[0] != '\'' && continues_word(token[0]);
}

void Rewriting::copy(std::string_view piece) {
  write(piece, piece);
  passages.back().is_copy = true;
}

void Rewriting::write(std::string_view own, std::string_view cause) {
  const auto begin = static_cast<uint32_t>(cause.data() - original_.data());
  passages.push_back({size32(text), begin, begin + size32(cause)});
  text += own;
}

void CodeCursor::skip_blanks(bool is_code) {
  for (const bool as_in_c = has_c_comments_ && !is_code;;) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n\f"), rest_.size()));
    const size_t comment = rest_.starts_with("(*")              ? comment_size(rest_)
                           : as_in_c && rest_.starts_with("/*") ? past(rest_, "*/", 2)
                           : as_in_c && rest_.starts_with("//") ? past(rest_, "\n", 2)
                                                                : 0;
    if (comment == 0) return;
    rest_.remove_prefix(comment);
  }
}

std::string_view CodeCursor::rest() {
  skip_blanks(false);
  return rest_;
}

std::string_view CodeCursor::peek() {
  skip_blanks(false);
  return rest_.substr(0, rest_.starts_with('{') ? 1 : token_size(rest_));
}

std::string_view CodeCursor::next() {
  const std::string_view token = peek();
  rest_.remove_prefix(token.size());
  return token;
}

bool CodeCursor::take(std::string_view token) {
  if (is_word(token) ? peek() != token : !rest().starts_with(token)) return false;
  rest_.remove_prefix(token.size());
  return true;
}

std::optional<std::string_view> CodeCursor::braced() {
  const std::string_view start = rest_;
  for (size_t depth = 1; depth > 0;) {
    skip_blanks(true);
    if (rest_.empty()) return std::nullopt;
    const std::string_view token = rest_.substr(0, token_size(rest_));
    depth = token == "{" ? depth + 1 : token == "}" ? depth - 1 : depth;
    rest_.remove_prefix(token.size());
  }
  return start.substr(0, start.size() - rest_.size() - 1);
}

std::optional<std::string_view> CodeCursor::until(std::string_view end) {
  const std::string_view start = rest_;
  for (skip_blanks(true); !rest_.starts_with(end); skip_blanks(true)) {
    if (rest_.empty()) return std::nullopt;
    // Neither closes the type of a token.
    rest_.remove_prefix(rest_.starts_with("->") || rest_.starts_with("[>") ? 2 : token_size(rest_));
  }
  rest_.remove_prefix(end.size());
  return start.substr(0, start.size() - rest_.size() - end.size());
}

}  // namespace sublet
