// What becomes of extension nodes in a text that a preprocessor rewrites. Each stands for anything, and as
// little as possible of what is around it goes with it.

#include <algorithm>
#include <utility>

#include "syntax/parser_base.h"

namespace sublet::syntax {

void ParserBase::note_preprocessed(Span span) {
  if (!std::exchange(has_noted_extension_, true)) report(*diagnostics_, Code::Unchecked, span, "");
}

void ParserBase::extension_node() {
  if (!expects_extensions_) return unsupported("extension nodes");
  if (payloads_ > 0) return;
  note_preprocessed(span_of(tokens_.previous()));
  last_extension_ = tokens_.previous().end;
}

void ParserBase::extend_keyword() {
  const bool starts_expression =
      tokens_.at(tokens_.index() - 2)
          .is(T::LET, T::DEFINE, T::IF, T::MATCH, T::TRY, T::FUNCTION, T::FUN, T::ASSERT, T::WHILE, T::FOR);
  if (!starts_expression) return unsupported("extension nodes");
  extension_node();
  flag(Flag::Extended);
}

bool ParserBase::replace_extended(const ItemMark& item) {
  if (item.is_in_payload || last_extension_ <= tokens_.at(item.first_token).begin) return true;
  const auto is_object = [](const Node& node) {
    return node.kind == Kind::Object || node.kind == Kind::Class;
  };
  const std::span<const Node> nodes = builder_.nodes_since(item.checkpoint);
  if (nodes.empty()) return true;
  if (std::ranges::any_of(nodes, is_object) ||
      (nodes.back().kind == Kind::Let && nodes.back().has(Flag::Extended)))
    return false;
  builder_.break_extended(item.checkpoint);
  return true;
}

}  // namespace sublet::syntax
