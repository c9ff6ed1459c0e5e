#include "syntax/parser_base.h"

#include <fmt/format.h>

#include "syntax/syntax_errors.h"

namespace sublet::syntax {
namespace {

/// Gives up the item at its first error. ANTLR's own repairs invent tokens, and errors follow from them.
class GiveUp final : public antlr4::ANTLRErrorStrategy {
 public:
  void reset(antlr4::Parser* /*parser*/) override {}
  antlr4::Token* recoverInline(antlr4::Parser* parser) override { static_cast<ParserBase*>(parser)->fail(); }
  void recover(antlr4::Parser* /*parser*/, std::exception_ptr /*error*/) override {}
  void sync(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*error*/) override {
    static_cast<ParserBase*>(parser)->fail();
  }
};

Precedence precedence_of(const Token& token) {
  switch (token.type) {
    case T::COLON_EQUAL: return Precedence::Assign;
    case T::OR_OPERATOR: return Precedence::Or;
    case T::AMPERSAND:
    case T::AND_OPERATOR: return Precedence::And;
    case T::APPEND_OPERATOR: return Precedence::Append;
    case T::CONS: return Precedence::Cons;
    case T::PLUS:
    case T::MINUS:
    case T::PLUS_EQUAL:
    case T::ADD_OPERATOR: return Precedence::Add;
    case T::STAR:
    case T::MULTIPLY_OPERATOR: return Precedence::Multiply;
    case T::POWER_OPERATOR: return Precedence::Power;
    default: return Precedence::Compare;
  }
}

}  // namespace

ParserBase::ParserBase(antlr4::TokenStream* input)
    : Parser(input), tokens_(*static_cast<TokenBuffer*>(input)) {
  setBuildParseTree(false);
  removeErrorListeners();
  _errHandler = std::make_shared<GiveUp>();
}

void ParserBase::start(Tree& tree, SourceId source, Names& names, Diagnostics& diagnostics) {
  tokens_.forget_read();
  builder_.reset(tree, source);
  source_ = source;
  names_ = &names;
  diagnostics_ = &diagnostics;
}

void ParserBase::fail(uint32_t expected) {
  throw SyntaxError{
      explain_syntax_error({tokens_, source_, item_first_token_, _ctx->getRuleIndex(), expected})};
}

void ParserBase::fail_at_previous(std::string message, std::string hint) {
  Diagnostic diagnostic{Code::Syntax, span_of(tokens_.previous()), std::move(message), {}, {}};
  throw SyntaxError{diagnostic.hint(std::move(hint))};
}

void ParserBase::literal() {
  const Token& token = tokens_.previous();
  const Kind kind = token.is(T::INT)     ? Kind::Integer
                    : token.is(T::FLOAT) ? Kind::Float
                    : token.is(T::CHAR)  ? Kind::Character
                                         : Kind::String;
  builder_.leaf(kind, {}, token.begin, token.end);
}

void ParserBase::close_unit() {
  builder_.current().name = names_->intern("()");
  close(Kind::Constructor);
}

void ParserBase::close_index(std::string_view name) {
  builder_.current().name = names_->intern(name);
  close(Kind::Index);
}

void ParserBase::close_user_index() {
  Node& index = builder_.last();
  const bool several = index.kind == Kind::Sequence && !index.has(Flag::Parenthesized);
  if (several) index.kind = Kind::Array;
  const std::string_view closing = tokens_.text(tokens_.previous());
  const char opening = closing == ")" ? '(' : closing == "]" ? '[' : '{';
  close_index(
      fmt::format("{}{}{}{}", (*names_)[builder_.current().name], opening, several ? ";.." : "", closing));
}

// `module M : S = E` is `module M = (E : S)`.
void ParserBase::ascribe() {
  builder_.swap_last_two();
  open();
  builder_.regroup(2);
  close(Kind::Ascription);
}

void ParserBase::to_label() {
  Node& node = builder_.last();
  if (node.kind != Kind::Variable || node.has(Flag::Parenthesized)) {
    throw SyntaxError{{Code::Syntax,
                       {source_, node.begin, node.end},
                       "a record needs the name of a field here",
                       {},
                       {"a record is written `{ x = 1; y = 2 }`, and a changed copy `{ r with x = 1 }`"}}};
  }
  node.kind = Kind::Label;
}

void ParserBase::variance_mark() {
  const std::string_view mark = tokens_.text(tokens_.previous());
  if (mark.find('+') != std::string_view::npos) flag(Flag::Covariant);
  if (mark.find('-') != std::string_view::npos) flag(Flag::Contravariant);
}

void ParserBase::begin_payload() {
  const Node& head = builder_.last();
  if ((head.kind != Kind::Constructor && head.kind != Kind::Tag) || head.has(Flag::Parenthesized)) {
    Diagnostic diagnostic{
        Code::Syntax, span_of(tokens_.current()), "a pattern cannot go on like this", {}, {}};
    throw SyntaxError{
        diagnostic.hint("only a constructor takes an argument, and just one: `C (a, b)`. Is an `->`, an `=` "
                        "or a `,` missing?")};
  }
  // Brackets count for themselves, and `Some (Some x)` is two levels.
  if (++payloads_ > deepest_nesting()) nested_too_deeply(span_of(tokens_.previous()));
  extend();
}

void ParserBase::end_payload() {
  --payloads_;
  close(Kind::Apply);
}

void ParserBase::open_block() {
  open();
  ++blocks_;
}

void ParserBase::close_block(Kind kind) {
  --blocks_;
  close(kind);
}

void ParserBase::nest() {
  if (++depth_ > deepest_nesting()) nested_too_deeply(span_of(tokens_.previous()));
}

void ParserBase::begin_expression() {
  nest();
  builder_.begin_phrase(std::exchange(separator_expected_, false));
}

void ParserBase::begin_operators() {
  nest();
  builder_.begin_phrase(false);
}

void ParserBase::end_operators() {
  builder_.end_phrase();
  unnest();
}

void ParserBase::infix() {
  const Token& token = tokens_.previous();
  builder_.infix(tokens_.name(token), precedence_of(token), token.begin);
}

void ParserBase::otherwise() {
  if (!builder_.otherwise()) fail_at_operator();
}

void ParserBase::next_arm() {
  if (!builder_.next_arm()) fail_at_operator();
}

void ParserBase::fail_at_operator() {
  tokens_.seek(tokens_.index() - 1);
  fail();
}

void ParserBase::classify_binding() {
  if (!tokens_.current().is(T::LIDENT, T::OPERATOR_NAME)) return;
  const Token next = tokens_.at(tokens_.index() + 1);
  const bool has_parameter =
      (next.ends_phrase() && !next.is_closer()) ||
      next.is(T::LPAREN, T::LBRACKET, T::LBRACE, T::ARRAY_OPEN, T::QUALIFIER, T::BACKQUOTE, T::HASH, T::MINUS,
              T::PLUS, T::LABEL, T::TILDE, T::QUESTION);
  if (has_parameter) tokens_.current().type = T::FUNCTION_NAME;
}

}  // namespace sublet::syntax
