// What is kept of attributes, and how their payloads and those of extension nodes are read and forgotten.

#include <algorithm>

#include "syntax/parser_base.h"

namespace sublet::syntax {

void ParserBase::attach(Node& node) {
  const Token& attribute = tokens_.previous();
  std::string_view name = (*names_)[attribute.name];
  if (name == "pure" && attribute.is(T::ITEM_ATTRIBUTE)) node.flags |= static_cast<uint32_t>(Flag::Pure);
  if (expects_extensions_ && payloads_ == 0 && (name == "deriving" || name.ends_with(".deriving"))) {
    node.flags |= static_cast<uint32_t>(Flag::Derives);
    note_preprocessed(span_of(attribute));
  }
  constexpr std::string_view kBuiltIn = "ocaml.";
  if (name.starts_with(kBuiltIn)) name.remove_prefix(kBuiltIn.size());
  if (name == "remove_aliases") node.flags |= static_cast<uint32_t>(Flag::Unaliased);
  const auto* kept = std::ranges::find(kKeptAttributes, name);
  if (kept != kKeptAttributes.end())
    node.attributes |= static_cast<uint8_t>(1U << (kept - kKeptAttributes.begin()));
}

// A message about `[@@pure]` points at the definition with its mark.
void ParserBase::end_item_attribute() {
  if (builder_.last().has(Flag::Pure) || builder_.last().has(Flag::Derives))
    builder_.last().end = tokens_.previous().end;
}

// Those of `type[@immediate] t` are met before the declaration begins.
void ParserBase::open_declaration() {
  const uint8_t attributes = std::exchange(builder_.current().attributes, 0);
  open_next();
  builder_.current().attributes = attributes;
}

TreeBuilder::Checkpoint ParserBase::begin_payload() {
  nest();
  ++payloads_;
  return builder_.checkpoint();
}

void ParserBase::end_payload(TreeBuilder::Checkpoint before) {
  builder_.discard_since(before);
  --payloads_;
  unnest();
}

}  // namespace sublet::syntax
