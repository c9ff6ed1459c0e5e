#pragma once

#include "edit/incremental.h"

namespace sublet {

/// The item at a place, as a question needs it. If it is not finished, this is a copy that is.
struct ItemDraft {
  /// It has the scope of this item.
  size_t index = 0;
  syntax::Tree tree;
  /// The place that is asked about, in the text of the tree.
  Span place;
  /// Then there may be no item of that index.
  bool is_copy = false;
};

/// Stands for the name that is being typed. No program has it.
constexpr std::string_view kLowerMarker = "_sought'";
constexpr std::string_view kUpperMarker = "Sought_'";

std::optional<ItemDraft> draft_at(Incremental& source, Position position);
/// With a marker in the place of the name at an offset of `Incremental::offset_at`, even if that is empty.
/// None where no name can stand, as in a comment.
std::optional<ItemDraft> draft_with_marker(Incremental& source, uint32_t offset);

}  // namespace sublet
