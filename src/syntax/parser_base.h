#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "base/diagnostic.h"
#include "syntax/context_stack.h"
#include "syntax/token_buffer.h"
#include "syntax/tree_builder.h"

namespace sublet::syntax {

/// What the actions of SubletParser.g4 call. An action that needs a token takes the one just read.
class ParserBase : public antlr4::Parser {
 public:
  /// `input` must be a TokenBuffer.
  explicit ParserBase(antlr4::TokenStream* input);

  /// Gets ready for the next top-level item.
  [[nodiscard]] bool has_just_recovered() const { return just_recovered_; }
  void forget_recovery() { just_recovered_ = false; }
  void start(Tree& tree, SourceId source, Names& names, Diagnostics& diagnostics);
  void finish() { builder_.finish(); }
  void classify_let() { retag(T::LET, T::DEFINE); }
  /// Fails at the current token. `expected` is the one token that would do, if there is just one.
  [[noreturn]] void fail(uint32_t expected = kEndOfFile);

  antlr4::Token* match(size_t type) override {
    if (tokens_.LA(1) != type) fail(static_cast<uint32_t>(type));
    return consume();
  }
  antlr4::Token* consume() override {
    tokens_.consume();
    if (tokens_.previous().feature != nullptr) unsupported(tokens_.previous().feature);
    return nullptr;
  }
  void enterRule(antlr4::ParserRuleContext* context, size_t state, size_t /*rule*/) override {
    setState(state);
    _ctx = context;
  }
  void enterOuterAlt(antlr4::ParserRuleContext* /*context*/, size_t /*alternative*/) override {}

 protected:
  // These two hide ANTLR's from the generated parser.
  // NOLINTNEXTLINE(readability-identifier-naming)
  void exitRule() {
    setState(_ctx->invokingState);
    _tracker.release(std::exchange(_ctx, static_cast<antlr4::ParserRuleContext*>(_ctx->parent)));
  }
  ContextStack _tracker;

  // Nodes
  void open() { builder_.open(tokens_.previous().begin); }
  void open_next() { builder_.open(tokens_.current().begin); }
  void extend() { builder_.extend(); }
  void close(Kind kind) {
    builder_.current().attributes = tokens_.current().attributes;
    builder_.close(kind, tokens_.previous().end);
  }
  void name() {
    builder_.current().name = tokens_.name(tokens_.previous());
    builder_.current().name_begin = tokens_.previous().begin;
  }
  void flag(Flag flag) { builder_.current().flags |= static_cast<uint16_t>(flag); }
  void close_named(Kind kind) {
    name();
    close(kind);
  }
  void wrap(Kind kind) {
    extend();
    close(kind);
  }
  void leaf(Kind kind) {
    const Token& token = tokens_.previous();
    builder_.leaf(kind, tokens_.name(token), token.begin, token.end);
  }
  void qualifier() { leaf(Kind::Qualifier); }
  void literal();
  void close_group() { builder_.close_group(tokens_.previous().end); }
  void close_unit();
  void close_index(std::string_view name);
  void close_user_index();
  void annotate() { builder_.annotate(tokens_.previous().end); }
  void ascribe();
  void to_label();
  void variance_mark();
  void begin_payload();
  void end_payload();
  void open_block();
  void close_block(Kind kind);

  // Operators
  void begin_expression();
  void begin_operators();
  void end_operators();
  void prefix(Kind kind) { builder_.prefix(kind); }
  void infix();
  void separate(Kind kind) { builder_.separate(kind); }
  void postfix(Kind kind) {
    builder_.extend_phrase();
    close_named(kind);
  }
  void assignment() { builder_.assignment(); }
  void otherwise();
  void next_arm();
  void nest();
  void unnest() { --depth_; }

  // Tokens whose meaning depends on where the parser is
  void expect_separator() { separator_expected_ = true; }
  void classify_semicolon() {
    if (tokens_.current().is(T::SEMI) && builder_.ends_at_semicolon()) retag(T::SEMI, T::SEPARATOR);
  }
  void end_at_semicolon() { retag(T::SEMI, T::SEPARATOR); }
  void classify_binding();
  void classify_nil() { retag(T::NIL, T::CONSTRUCTOR); }

  // Items, in items.cpp
  struct ItemMark {
    TreeBuilder::Checkpoint checkpoint;
    size_t first_token;
    size_t outer_first_token;
    uint32_t features;
    uint32_t depth;
    uint32_t blocks;
  };
  ItemMark begin_item();
  void end_item(const ItemMark& item);
  void end_of_input() {
    if (!tokens_.current().is(kEndOfFile)) fail(T::SEMISEMI);
  }
  /// Called while the exception that abandoned the item is being handled.
  void recover_item(const ItemMark& item);
  void skip_item(const ItemMark& item);
  void begin_let_item(const ItemMark& item);
  void end_let_item();
  void unsupported(std::string_view feature);

 private:
  struct Feature {
    std::string_view name;
    Span span;
  };

  void retag(uint32_t from, uint32_t to) {
    if (tokens_.current().type == from) tokens_.current().type = to;
  }
  [[nodiscard]] Span span_of(const Token& token) const { return {source_, token.begin, token.end}; }
  [[noreturn]] void fail_at_previous(std::string message, std::string hint);
  [[noreturn]] void fail_at_operator();
  void replace_item(const ItemMark& item);

  TokenBuffer& tokens_;
  TreeBuilder builder_;
  SourceId source_;
  Names* names_ = nullptr;
  Diagnostics* diagnostics_ = nullptr;
  /// The unsupported features met in the items that are open.
  std::vector<Feature> features_;
  size_t item_first_token_ = 0;
  uint32_t depth_ = 0;
  /// How many constructors of the current pattern wait for the end of their argument.
  uint32_t payloads_ = 0;
  /// How many `struct` and `sig` are open.
  uint32_t blocks_ = 0;
  bool separator_expected_ = false;
  bool just_recovered_ = false;
};

}  // namespace sublet::syntax
