#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "syntax/scanner.h"

namespace sublet::syntax {

/// The parser's tokens, for one top-level item at a time. It fuses or renames the
/// scanner's tokens by what follows them (see `tokens` in SubletLexer.g4).
class TokenBuffer final : public antlr4::TokenStream {
 public:
  explicit TokenBuffer(Names& names) : names_(names) {}

  void reset(std::string_view text, uint32_t begin, bool after_separator = true);
  [[nodiscard]] uint32_t reach() const { return scanner_.reach(); }
  /// Forgets the tokens that are read, but for the last.
  void forget_read();

  Token& at(size_t index) {
    while (index >= tokens_.size()) tokens_.push_back(next_token());
    return tokens_[index];
  }
  Token& current() { return tokens_[at_]; }
  [[nodiscard]] const Token& previous() const { return tokens_[at_ - 1]; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(const Token& token) const {
    return text_.substr(token.begin, token.end - token.begin);
  }
  NameId name(const Token& token) { return token.name ? token.name : names_.intern(text(token)); }

  void consume() override { at(++at_); }
  size_t LA(ssize_t offset) override {
    const uint32_t type =
        offset == 1 ? current().type : at(at_ + static_cast<size_t>(offset > 0 ? offset - 1 : offset)).type;
    return type == kEndOfFile ? antlr4::IntStream::EOF : type;
  }
  size_t index() override { return at_; }
  void seek(size_t index) override { at(at_ = index); }
  size_t size() override { return tokens_.size(); }
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}

  // ANTLR keeps token objects only for parse trees and its own messages, and we use neither.
  antlr4::Token* LT(ssize_t /*offset*/) override { return &placeholder_; }
  [[nodiscard]] antlr4::Token* get(size_t /*index*/) const override { return &placeholder_; }
  [[nodiscard]] antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  [[nodiscard]] std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  /// The scanner's next token, with a quote and the name after it as one.
  Token scan();
  const Token& peek(size_t distance = 0);
  Token take();
  /// Makes one token of `first` and the next `count`.
  Token fuse(Token first, size_t count, uint32_t type, NameId name);
  /// The next token as the parser is to see it.
  Token next_token();
  Token fuse_parenthesis(Token opening);
  Token fuse_index_operator(Token opening);
  /// Makes one token of `opening` and the name of an attribute or an extension, such as `a.b`, if one
  /// follows.
  std::optional<Token> fuse_dotted_name(Token opening, uint32_t type);

  Names& names_;
  std::string_view text_;
  Scanner scanner_;
  /// What followed a quote, and was no name.
  std::optional<Token> unquoted_;
  std::deque<Token> ahead_;
  std::vector<Token> tokens_;
  size_t at_ = 0;
  mutable antlr4::CommonToken placeholder_{antlr4::Token::INVALID_TYPE};
};

}  // namespace sublet::syntax
