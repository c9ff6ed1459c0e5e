// The start and end of an item, and what becomes of one that has a syntax error or an unsupported feature.

#include <fmt/format.h>

#include <algorithm>

#include "syntax/parser_base.h"
#include "syntax/recovery.h"
#include "syntax/syntax_errors.h"

namespace sublet::syntax {

ParserBase::ItemMark ParserBase::begin_item() {
  const size_t outer = std::exchange(item_first_token_, tokens_.index());
  return {builder_.checkpoint(), tokens_.index(), outer, size32(features_), depth_, blocks_};
}

void ParserBase::end_item(const ItemMark& item) {
  const Token& next = tokens_.current();
  const bool ends_here = next.starts_item() || (blocks_ > 0 && next.is(T::END)) ||
                         next.is(kEndOfFile, T::SEMISEMI, T::UNCLOSED_COMMENT, T::COMMENT_UNCLOSED_STRING);
  if (!ends_here) fail(T::SEMISEMI);
  if (features_.size() > item.features) replace_item(item);
  item_first_token_ = item.outer_first_token;
  just_recovered_ = false;
  classify_let();
}

void ParserBase::replace_item(const ItemMark& item) {
  for (auto feature = features_.begin() + item.features; feature != features_.end(); ++feature) {
    report(*diagnostics_, Code::Unsupported, feature->span,
           fmt::format("Sublet does not support {} yet", feature->name))
        .hint(tokens_.text()[feature->span.begin] == ':' && feature->name.starts_with("labelled")
                  ? "if this is meant to annotate a parameter, it needs parentheses: `(x : int)`"
                  : "");
  }
  features_.resize(item.features);
  builder_.restore(item.checkpoint);
  builder_.open(tokens_.at(item.first_token).begin);
  add_defined_names(tokens_, item.first_token, builder_);
  close(Kind::Broken);
}

void ParserBase::recover_item(const ItemMark& item) {
  item_first_token_ = item.first_token;
  Diagnostic diagnostic;
  try {
    throw;
  } catch (SyntaxError& error) {
    // The structures around it would pass the limit too.
    if (error.diagnostic.code == Code::Limit && item.blocks > 0) throw;
    diagnostic = std::move(error.diagnostic);
  } catch (const antlr4::RecognitionException&) {
    diagnostic = explain_syntax_error({tokens_, source_, item.first_token, _ctx->getRuleIndex(), kEndOfFile});
  }
  depth_ = item.depth;
  blocks_ = item.blocks;
  payloads_ = 0;
  separator_expected_ = false;
  const size_t failure = tokens_.index();
  skip_item(item);
  if (tokens_.index() < failure && diagnostic.code == Code::Syntax)
    diagnostic = explain_unfinished(tokens_, source_);
  // The grammar knows an unsupported feature only roughly, so the error may be ours.
  if (features_.size() == item.features) diagnostics_->push_back(std::move(diagnostic));
  replace_item(item);
  item_first_token_ = item.outer_first_token;
  just_recovered_ = true;
  classify_let();
}

void ParserBase::skip_item(const ItemMark& item) {
  tokens_.seek(find_next_item(tokens_, item.first_token, blocks_ > 0));
}

void ParserBase::begin_let_item(const ItemMark& item) {
  if (!tokens_.at(item.first_token - 1).is(T::SEMISEMI, T::STRUCT) && !just_recovered_) {
    fail_at_previous(
        "this `let` starts a new definition, so it cannot have an `in`",
        "if it belongs to the code above, end that with `;` or `in`; if not, start it with `let () =`");
  }
  extend();
}

void ParserBase::end_let_item() {
  close(Kind::LetIn);
  wrap(Kind::ExpressionItem);
}

void ParserBase::unsupported(std::string_view feature) {
  const Span span = span_of(tokens_.previous());
  const uint32_t item_begin = tokens_.at(item_first_token_).begin;
  const bool known = std::any_of(features_.begin(), features_.end(), [&](const Feature& other) {
    return other.name == feature && other.span.begin >= item_begin;
  });
  if (!known) features_.push_back({feature, span});
}

}  // namespace sublet::syntax
