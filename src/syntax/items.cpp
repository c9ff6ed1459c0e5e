// The start and end of an item, and what becomes of one that has a syntax error or an unsupported feature.

#include <fmt/format.h>

#include <algorithm>

#include "syntax/parser_base.h"
#include "syntax/recovery.h"
#include "syntax/syntax_errors.h"

namespace sublet::syntax {

void ParserBase::begin_structure() {
  structure_first_token_ = tokens_.index();
  classify_let();
}

ParserBase::ItemMark ParserBase::begin_item(bool in_signature) {
  const size_t first = tokens_.index();
  return {
      .checkpoint = builder_.checkpoint(),
      .first_token = first,
      .outer_first_token = std::exchange(item_first_token_, first),
      .features = size32(features_),
      .depth = depth_,
      .blocks = blocks_,
      .is_in_payload = payloads_ > 0,
      .outer_in_signature = std::exchange(in_signature_, in_signature),
      .may_be_phrase = tokens_.previous().is(T::SEMISEMI, T::BODY_START) || first == structure_first_token_};
}

void ParserBase::end_item(const ItemMark& item) {
  const Token next = tokens_.current();
  const bool ends_here = next.starts_item() || (blocks_ > 0 && next.is(T::END)) ||
                         tokens_.previous().is(T::BODY_START) ||
                         next.is(kEndOfFile, T::SEMISEMI, T::UNCLOSED_COMMENT, T::COMMENT_UNCLOSED_STRING) ||
                         (item.is_in_payload && next.is(T::RBRACKET)) ||
                         (next.is(T::HASH) && tokens_.at(item.first_token).is(T::HASH));
  if (!ends_here) fail(T::SEMISEMI);
  if (features_.size() > item.features || !replace_extended(item)) replace_item(item);
  just_recovered_ = false;
  leave_item(item);
}

void ParserBase::leave_item(const ItemMark& item) {
  item_first_token_ = item.outer_first_token;
  in_signature_ = item.outer_in_signature;
  classify_let();
}

void ParserBase::replace_item(const ItemMark& item) {
  for (auto feature = features_.begin() + item.features; feature != features_.end(); ++feature) {
    if (expects_extensions_) {
      note_preprocessed(feature->span);
      continue;
    }
    report(*diagnostics_, Code::Unsupported, feature->span,
           fmt::format("{} are for a preprocessor, and this file has none", feature->name))
        .hint(feature->name.starts_with("numbers") ? "a name cannot start with a digit"
                                                   : "in a dune project, `(preprocess (pps …))` names one");
  }
  const Token keyword = tokens_.at(item.first_token);
  const bool may_define_more =
      expects_extensions_ && features_.size() > item.features && keyword.is(T::TYPE, T::MODULE, T::EXCEPTION);
  features_.resize(item.features);
  builder_.restore(item.checkpoint);
  builder_.open(keyword.begin);
  if (may_define_more) builder_.leaf(Kind::Open, {}, keyword.begin, keyword.end);
  add_defined_names(tokens_, item.first_token, builder_);
  close(Kind::Broken);
}

void ParserBase::recover_item(const ItemMark& item) {
  // The item that has the attribute is given up.
  if (item.is_in_payload) throw;
  item_first_token_ = item.first_token;
  Diagnostic diagnostic;
  try {
    throw;
  } catch (SyntaxError& error) {
    // The structures around it would pass the limit too.
    if (error.diagnostic.code == Code::Limit && item.blocks > bodies_) throw;
    diagnostic = std::move(error.diagnostic);
  } catch (const antlr4::RecognitionException&) {
    diagnostic = explain_syntax_error({tokens_, source_, item.first_token, _ctx->getRuleIndex(), kEndOfFile});
  }
  depth_ = item.depth;
  blocks_ = item.blocks;
  split_depth_ = 0;
  arguments_ = 0;
  payloads_ = 0;
  separator_expected_ = false;
  let_awaits_body_ = false;
  const size_t failure = tokens_.index();
  tokens_.seek(find_next_item(tokens_, item.first_token, blocks_ > 0));
  if (tokens_.index() < failure && diagnostic.code == Code::Syntax)
    diagnostic = explain_unfinished(tokens_, source_);
  diagnostics_->push_back(std::move(diagnostic));
  // What looked like a feature may be a part of the mistake.
  features_.resize(item.features);
  replace_item(item);
  just_recovered_ = true;
  leave_item(item);
}

void ParserBase::begin_let_item(const ItemMark& item) {
  if (!item.may_be_phrase && !just_recovered_) {
    fail_at_previous(
        "this `let` starts a new definition, so it cannot have an `in`",
        "if it belongs to the code above, end that with `;` or `in`; if not, start it with `let () =`");
  }
  extend();
  let_awaits_body_ = true;
}

void ParserBase::unsupported(std::string_view feature) {
  if (payloads_ > 0) return;
  const Span span = span_of(tokens_.previous());
  const uint32_t item_begin = tokens_.at(item_first_token_).begin;
  const bool known = std::any_of(features_.begin(), features_.end(), [&](const Feature& other) {
    return other.name == feature && other.span.begin >= item_begin;
  });
  if (!known) features_.push_back({feature, span});
}

}  // namespace sublet::syntax
