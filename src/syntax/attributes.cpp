// What is kept of attributes, and how their payloads and those of extension nodes are read and forgotten.

#include <algorithm>

#include "base/literals.h"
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
  const size_t kept = std::ranges::find(kKeptAttributes, name) - kKeptAttributes.begin();
  if (kept < kKeptAttributes.size()) node.attributes |= static_cast<uint8_t>(1U << kept);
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

/// Its name has just been read.
void ParserBase::note_attribute() {
  const Token attribute = tokens_.previous();
  const bool stands_alone = attribute.is(T::FLOATING_ATTRIBUTE);
  if (!stands_alone && tokens_.index() >= 2) {
    if (const Token before = tokens_.at(tokens_.index() - 2); before.end != attribute_end_)
      attribute_follows_keyword_ =
          (before.is_keyword() && !before.is_closer()) || before.is(T::DEFINE, T::BANG, T::EXTENSION_NAME);
  }
  const std::string_view name = (*names_)[attribute.name];
  const bool is_sublets = name == "sublet.warning";
  if ((!is_sublets && name != "warning" && name != "ocaml.warning") || !at(T::STRING)) return;
  const Token text = tokens_.current();
  WarningAttribute own{.begin = attribute.begin,
                       .is_sublets = is_sublets,
                       .setting = string_value(tokens_.text().substr(text.begin, text.end - text.begin))};
  if (stands_alone || attribute_follows_keyword_ || !builder_.has_finished_node())
    return unplaced_.push_back({std::move(own), stands_alone});
  const Node& node = builder_.last();
  if (node.kind == Kind::BodyEnd) own.reach = WarningAttribute::Reach::Body;
  own.begin = node.begin;
  own.end = attribute.begin;
  builder_.tree().warning_attributes.push_back(std::move(own));
}

// Each is for the smallest construct around it. In a group, it is for the member that follows.
void ParserBase::place_warning_attributes() {
  using Reach = WarningAttribute::Reach;
  Tree& tree = builder_.tree();
  for (auto& [attribute, stands_alone] : unplaced_) {
    const uint32_t place = attribute.begin;
    const auto around = std::ranges::find_if(
        tree.nodes, [&](const Node& node) { return node.begin <= place && place < node.end; });
    if (around == tree.nodes.end()) {
      if (!stands_alone) continue;
      attribute.reach = Reach::Rest;
    } else {
      const Ast owner(tree, NodeId{static_cast<uint32_t>(around - tree.nodes.begin())});
      Span reach = owner.span();
      const bool is_group = owner.is(Kind::Let) || owner.is(Kind::Modules) || owner.is(Kind::Classes);
      for (uint32_t i = is_group ? owner.size() : 0; i > 0 && owner[i - 1].span().begin > place; --i)
        reach = owner[i - 1].span();
      attribute.begin = stands_alone ? place : reach.begin;
      attribute.end = reach.end;
      if (around + 1 == tree.nodes.end() && around->end == tokens_.previous().end &&
          tokens_.previous().is(T::BODY_START))
        attribute.reach = Reach::Body;
    }
    tree.warning_attributes.push_back(std::move(attribute));
  }
  unplaced_.clear();
}

TreeBuilder::Checkpoint ParserBase::begin_payload() {
  if (payloads_ == 0 && tokens_.previous().is(T::ATTRIBUTE, T::ITEM_ATTRIBUTE, T::FLOATING_ATTRIBUTE))
    note_attribute();
  nest();
  ++payloads_;
  return builder_.checkpoint();
}

void ParserBase::end_payload(TreeBuilder::Checkpoint before) {
  builder_.discard_since(before);
  --payloads_;
  attribute_end_ = tokens_.previous().end;
  unnest();
}

}  // namespace sublet::syntax
