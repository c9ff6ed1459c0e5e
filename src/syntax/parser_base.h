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

  [[nodiscard]] bool has_just_recovered() const { return just_recovered_; }
  /// See `Parser::Splitting`.
  void begin_text(bool splits, uint32_t bodies) {
    just_recovered_ = false;
    additions_ = 0;
    splits_ = splits;
    blocks_ = depth_ = bodies_ = bodies;
  }
  /// See `Parser::expect_extensions`.
  void expect_extensions() { expects_extensions_ = true; }
  /// How many modules have had their BodyStart, and not yet their BodyEnd.
  [[nodiscard]] uint32_t open_bodies() const { return bodies_; }
  /// For a text that ends in such a module, after an error.
  void end_body();
  /// Gets ready for the next top-level item.
  void start(Tree& tree, SourceId source, Names& names, Diagnostics& diagnostics);
  /// False if the item left no tree, as `[@@@a]` does.
  [[nodiscard]] bool finish() {
    place_warning_attributes();
    return builder_.finish();
  }
  /// Whether the text so far has syntax that Sublet adds to OCaml's.
  [[nodiscard]] bool has_additions() const { return additions_ > 0; }
  void classify_let() { retag(T::LET, T::DEFINE); }
  /// Fails at the current token. `expected` is the one token that would do, if there is just one.
  [[noreturn]] void fail(uint32_t expected = kEndOfFile);

  antlr4::Token* match(size_t type) override {
    if (tokens_.LA(1) != type) fail(static_cast<uint32_t>(type));
    return consume();
  }
  antlr4::Token* consume() override {
    tokens_.consume();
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

  [[nodiscard]] bool at(uint32_t type) { return tokens_.current().type == type; }

  // Nodes
  [[nodiscard]] TreeBuilder::Checkpoint checkpoint() const { return builder_.checkpoint(); }
  void open() { builder_.open(tokens_.previous().begin); }
  void open_next() { builder_.open(tokens_.current().begin); }
  void extend() { builder_.extend(); }
  void close(Kind kind) { builder_.close(kind, tokens_.previous().end); }
  void name() {
    builder_.current().name = tokens_.name(tokens_.previous());
    builder_.current().name_begin = tokens_.previous().begin;
  }
  void flag(Flag flag) { builder_.current().flags |= static_cast<uint32_t>(flag); }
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
  /// Gives the current node the name in `~l:` or `?l:`.
  void name_by_label();
  /// The name of `~x` is both the label and what is labelled.
  void pun(Kind kind) {
    name();
    leaf(kind);
  }
  void close_group() { builder_.close_group(tokens_.previous().end); }
  void close_unit();
  void close_index(std::string_view name);
  void qualify_index();
  void close_user_index();
  void annotate() { builder_.annotate(tokens_.previous().end); }
  void ascribe();
  void close_functor();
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
  void end_block() { builder_.end_block(at(T::BAR)); }
  /// An attribute applies to all of `a + b` and of `a :: b`, but only to the `b` of `a @ b`.
  void end_attributed() { builder_.reduce_tighter_than(Precedence::Append); }
  void otherwise();
  void next_arm();
  void nest();
  void unnest() { --depth_; }

  // Tokens whose meaning depends on where the parser is, in lookahead.cpp
  void expect_separator() { separator_expected_ = true; }
  void classify_semicolon() {
    if (tokens_.current().is(T::SEMI, T::LAST_SEMI)) classify_any_semicolon();
  }
  void end_at_semicolon() { retag(T::SEMI, T::SEPARATOR); }
  void classify_binding(bool may_pun);
  void classify_constructor();
  void classify_effect();
  void classify_label() {
    if (at(T::LIDENT) && following().is(T::COLON)) tokens_.current().type = T::LABEL_NAME;
  }
  [[nodiscard]] bool at_class_parameter_type();
  [[nodiscard]] bool at_functor_parameter();

  // What a rule takes and OCaml does not, in restrictions.cpp
  void need(uint32_t type) {
    if (!at(type)) fail(type);
  }
  /// Only a `;` may stand before `closer`.
  void need_last(uint32_t closer);
  /// Fails at a token of this type, as `fail(expected)` does.
  void forbid(uint32_t type, uint32_t expected) {
    if (at(type)) fail(expected);
  }
  void to_label();
  void close_application();
  void assignment();
  void refutation();
  void begin_argument();
  void end_argument();
  void need_simple_pattern();
  void check_handler();
  void variance_mark();
  void check_declaration();
  void check_rebinding();
  void check_package();
  void check_abstraction(TreeBuilder::Checkpoint before);
  void check_module_substitution();
  void end_method();
  void need_application();
  void await_arrow() {
    builder_.pending_label() = tokens_.previous().end;
    prefix(Kind::Labelled);
  }
  void arrow();
  void end_arrows() {
    if (builder_.pending_label() != 0) fail_at_label();
  }
  void addition() { ++additions_; }
  /// These two take back the addition that the last type counted as, where OCaml has its like.
  void allow_record();
  void allow_quantifier();

  // Attributes, in attributes.cpp
  void attach_to_current() { attach(builder_.current()); }
  void attach_to_last() { attach(builder_.last()); }
  void end_item_attribute();
  void open_declaration();
  TreeBuilder::Checkpoint begin_payload();
  void end_payload(TreeBuilder::Checkpoint before);

  // Items, in items.cpp
  struct ItemMark {
    TreeBuilder::Checkpoint checkpoint;
    size_t first_token;
    size_t outer_first_token;
    uint32_t features;
    uint32_t depth;
    uint32_t blocks;
    bool is_in_payload;
    bool outer_in_signature;
    /// An expression may stand here.
    bool may_be_phrase;
  };
  void begin_structure();
  ItemMark begin_item(bool in_signature = false);
  ItemMark begin_specification() { return begin_item(true); }
  void end_item(const ItemMark& item);
  void end_of_input() {
    if (!tokens_.current().is(kEndOfFile)) fail(T::SEMISEMI);
  }
  /// Called while the exception that abandoned the item is being handled.
  void recover_item(const ItemMark& item);
  /// Only a `let` of values can do without its `in`.
  void end_local() {
    if (builder_.last().kind != Kind::Let) need(T::IN);
  }
  void begin_let_item(const ItemMark& item);
  void unsupported(std::string_view feature);

  // What a preprocessor replaces, in extensions.cpp
  void extension_node();
  /// The `%e` of `match%e`.
  void extend_keyword();

  // Modules that are split, in bodies.cpp
  void allow_split(const ItemMark& item);
  void classify_struct();
  void start_body();
  void recover_body_end(const ItemMark& item);

 private:
  struct Feature {
    std::string_view name;
    Span span;
  };

  void retag(uint32_t from, uint32_t to) {
    if (tokens_.current().type == from) tokens_.current().type = to;
  }
  [[nodiscard]] Token following() { return tokens_.at(tokens_.index() + 1); }
  void classify_any_semicolon();
  [[nodiscard]] Span span_of(const Token& token) const { return {source_, token.begin, token.end}; }
  [[noreturn]] void fail_at_previous(std::string message, std::string hint);
  [[noreturn]] void fail_at_operator();
  [[noreturn]] void fail_at_label();
  [[noreturn]] void refuse(const Node& node, std::string message, std::string hint,
                           Code code = Code::Syntax) const;
  /// Whether the last node is of this kind, with no parenthesis or attribute after it.
  [[nodiscard]] bool has_just_read(Kind kind);
  void attach(Node& node);
  void note_attribute();
  void place_warning_attributes();
  void note_preprocessed(Span span);
  /// False if only all of the item can stand for them.
  bool replace_extended(const ItemMark& item);
  void replace_item(const ItemMark& item);
  void leave_item(const ItemMark& item);

  TokenBuffer& tokens_;
  TreeBuilder builder_;
  SourceId source_;
  Names* names_ = nullptr;
  Diagnostics* diagnostics_ = nullptr;
  /// The unsupported features met in the items that are open.
  std::vector<Feature> features_;
  /// The warning attributes of this item whose constructs had not ended when they were met.
  struct Unplaced {
    WarningAttribute attribute;
    bool stands_alone;
  };
  std::vector<Unplaced> unplaced_;
  /// The end of the last attribute, and whether it came after a keyword, as in `let[@a]`.
  uint32_t attribute_end_ = 0;
  bool attribute_follows_keyword_ = false;
  size_t item_first_token_ = 0;
  /// The first token of the latest structure.
  size_t structure_first_token_ = 0;
  uint32_t depth_ = 0;
  /// How many constructors of the current pattern wait for the end of their argument.
  uint32_t arguments_ = 0;
  /// How many attributes and extension nodes are open.
  uint32_t payloads_ = 0;
  /// How many `struct` and `sig` are open.
  uint32_t blocks_ = 0;
  /// How many of those were opened by earlier items.
  uint32_t bodies_ = 0;
  /// A structure at this `depth_` is all of the module that the item defines.
  uint32_t split_depth_ = 0;
  uint32_t additions_ = 0;
  /// The start of the last extension node that is kept in its place, or 0.
  uint32_t last_extension_ = 0;
  bool expects_extensions_ = false;
  bool has_noted_extension_ = false;
  bool splits_ = false;
  bool in_signature_ = false;
  bool separator_expected_ = false;
  /// The next expression is the body of the `let` that is started.
  bool let_awaits_body_ = false;
  bool just_recovered_ = false;
};

}  // namespace sublet::syntax
