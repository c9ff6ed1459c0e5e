#pragma once

#include <optional>
#include <string_view>

#include "syntax/token.h"

namespace sublet::syntax {

/// Gives ANTLR the bytes of a text where they lie. Its own stream copies them, and throws on Latin-1.
class ByteStream final : public antlr4::CharStream {
 public:
  void reset(std::string_view text, size_t at) {
    text_ = text;
    at_ = at;
  }
  [[nodiscard]] std::string_view text() const { return text_; }

  void consume() override { ++at_; }
  size_t LA(ssize_t offset) override;
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return at_; }
  void seek(size_t index) override { at_ = index; }
  size_t size() override { return text_.size(); }
  [[nodiscard]] std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  [[nodiscard]] std::string toString() const override { return {}; }

 private:
  std::string_view text_;
  size_t at_ = 0;
};

/// Runs the generated lexer, and drops blanks and comments. It never fails: bad text is a token too.
class Scanner {
 public:
  Scanner() : lexer_(&bytes_) {}

  /// Reads `text` from `begin` on.
  void reset(std::string_view text, uint32_t begin);
  Token next();

 private:
  Token match();
  [[nodiscard]] bool skip_quoted(Token opening);
  /// The first token of the comment that is never closed, if there is one.
  [[nodiscard]] std::optional<Token> skip_comment(Token opening);
  [[nodiscard]] Token check_escapes(Token literal) const;

  ByteStream bytes_;
  SubletLexer lexer_;
};

}  // namespace sublet::syntax
