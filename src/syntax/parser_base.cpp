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
    case T::FLOAT_SIGN:
    case T::PLUS_EQUAL:
    case T::ADD_OPERATOR: return Precedence::Add;
    case T::STAR:
    case T::PERCENT:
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
  last_extension_ = 0;
  has_noted_extension_ = false;
  builder_.reset(tree, source);
  source_ = source;
  names_ = &names;
  diagnostics_ = &diagnostics;
  structure_first_token_ = 0;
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
  if (token.is(T::SUFFIXED_NUMBER)) unsupported("numbers with such a suffix");
  const Kind kind = token.is(T::INT)     ? Kind::Integer
                    : token.is(T::FLOAT) ? Kind::Float
                    : token.is(T::CHAR)  ? Kind::Character
                                         : Kind::String;
  builder_.leaf(kind, {}, token.begin, token.end);
}

void ParserBase::name_by_label() {
  const Token& token = tokens_.previous();
  const std::string_view text = tokens_.text(token);
  builder_.current().name = names_->intern(text.substr(1, text.size() - 2));
  builder_.current().name_begin = token.begin + 1;
  if (token.is(T::OPTIONAL_LABEL)) flag(Flag::Optional);
}

void ParserBase::close_unit() {
  builder_.current().name = names_->intern("()");
  flag(Flag::Parenthesized);
  close(Kind::Constructor);
}

void ParserBase::close_index(std::string_view name) {
  builder_.current().name = names_->intern(name);
  close(Kind::Index);
}

// The `M.N` of `a.M.N.%(i)` was begun as the path of a label.
void ParserBase::qualify_index() {
  if (!at(T::DOT_OPERATOR)) fail_at_operator();
  qualifier();
  builder_.dissolve();
}

void ParserBase::close_user_index() {
  const bool several = builder_.child_count() > 1;
  if (several) {
    close(Kind::Array);
  } else {
    builder_.dissolve();
  }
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

// With no parameter, it is just its body.
void ParserBase::close_functor() { builder_.child_count() > 1 ? close(Kind::Functor) : builder_.dissolve(); }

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
  if (std::exchange(let_awaits_body_, false)) prefix(Kind::LetIn);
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

}  // namespace sublet::syntax
