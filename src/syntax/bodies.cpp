// `module M = struct`, the items of the structure and its `end` may be handed over one by one.

#include "base/limits.h"
#include "syntax/parser.h"
#include "syntax/parser_base.h"
#include "syntax/scanner.h"

namespace sublet::syntax {

std::optional<uint32_t> end_of_block(std::string_view text, uint32_t begin) {
  Scanner scanner;
  scanner.reset(text, begin);
  uint32_t depth = 0;
  for (Token token = scanner.next(); !token.is(kEndOfFile); token = scanner.next()) {
    if (token.opens_block()) ++depth;
    if (token.is(T::END) && --depth == 0) return token.end;
  }
  return std::nullopt;
}

void ParserBase::allow_split(const ItemMark& item) {
  const bool is_handed_over = item.checkpoint.started == 0 && !item.is_in_payload;
  if (splits_ && is_handed_over && bodies_ < Limits::kSplitModules) split_depth_ = depth_ + 1;
}

// Without its `end`, all the rest of the text would seem to be in it, and errors would follow.
void ParserBase::classify_struct() {
  if (depth_ != split_depth_) return;
  split_depth_ = 0;
  if (!at(T::STRUCT) || following().is(T::ATTRIBUTE, T::ITEM_ATTRIBUTE) || !features_.empty()) return;
  if (bodies_ > 0 || end_of_block(tokens_.text(), tokens_.current().begin))
    return retag(T::STRUCT, T::BODY_START);
  // So an edit anywhere after it parses it again.
  for (size_t at = tokens_.index(); !tokens_.at(at).is(kEndOfFile);) ++at;
}

void ParserBase::start_body() {
  leaf(Kind::BodyStart);
  ++bodies_;
  ++blocks_;
  ++depth_;
}

void ParserBase::end_body() {
  leaf(Kind::BodyEnd);
  --bodies_;
  --blocks_;
  --depth_;
}

// Whatever is wrong after it, the module has ended.
void ParserBase::recover_body_end(const ItemMark& item) {
  const Token end = tokens_.at(item.first_token);
  ItemMark outside = item;
  outside.depth = outside.blocks = bodies_;
  recover_item(outside);
  builder_.restore(item.checkpoint);
  builder_.leaf(Kind::BodyEnd, {}, end.begin, end.end);
}

}  // namespace sublet::syntax
